package org.ruinsheet.engine.internal.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;

/** Helps a message say what the user probably meant. */
public final class Spelling {
    private static final int EXCERPT = 60;

    private Spelling() {}

    public static String excerpt(String text) {
        return text.length() <= EXCERPT ? text : text.substring(0, EXCERPT - 3) + "...";
    }

    /** The valid word that takes the fewest edits to reach, whatever the case. */
    public static String nearest(String word, Collection<String> valid) {
        String typed = excerpt(word).toLowerCase(Locale.ROOT);
        return Collections.min(valid, Comparator.comparingDouble(candidate -> {
            String lower = candidate.toLowerCase(Locale.ROOT);
            return distance(typed, lower) * (lower.contains(typed) || typed.contains(lower) ? 0.4 : 1);
        }));
    }

    /** Levenshtein's distance, with a swap of neighbours as one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
