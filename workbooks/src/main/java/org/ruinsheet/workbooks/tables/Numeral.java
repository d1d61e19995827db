package org.ruinsheet.workbooks.tables;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A number as someone wrote it, read both ways.
 *
 * @param withPoint its value if the decimal mark is a point; NaN if it cannot be
 * @param withComma its value if the decimal mark is a comma; NaN if it cannot be
 * @param currency the sign or code beside it, or empty
 */
record Numeral(double withPoint, double withComma, String currency) {
    private static final int MAX_LENGTH = 400;
    private static final String CURRENCY =
            "([A-Z]{0,2}\\p{Sc}|[A-Z]{3}|(?i:d?kr\\.?|s?fr\\.?|zł|kč|ft|lei|rs\\.?|r|руб\\.?|円|元|원))?";
    private static final Pattern DRESSED = Pattern.compile("([-+(]?) ?" + CURRENCY
            + " ?([-+(]?) ?([.,]?[0-9][0-9.,' ]*?(?:[eE][-+]?[0-9]+)?)(?:[.,]-)? ?(%?)([-)]?) ?" + CURRENCY + "(\\)?)");
    private static final Set<String> CODES = java.util.Currency.getAvailableCurrencies().stream()
            .map(java.util.Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());

    /** Null if the text is no number either way. */
    static @Nullable Numeral of(String text) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        Numeral plain = read(text, 1, "");
        if (plain != null) {
            return plain;
        }
        // A leading apostrophe and ="..." are the ways in which spreadsheets keep a number as text.
        String bare = java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2019', '\'');
        bare = bare.startsWith("=\"") && bare.endsWith("\"") && bare.length() > 2
                ? bare.substring(2, bare.length() - 1)
                : bare;
        Matcher parts = DRESSED.matcher(squeezed(bare.startsWith("'") ? bare.substring(1) : bare));
        if (!parts.matches()) {
            return null;
        }
        String currency = Objects.toString(parts.group(2), "") + Objects.toString(parts.group(7), "");
        String signs = parts.group(1) + parts.group(3) + parts.group(6) + parts.group(8);
        boolean unknownCode = currency.length() == 3
                && currency.chars().allMatch(c -> c >= 'A' && c <= 'Z')
                && !CODES.contains(currency);
        if (unknownCode || !List.of("", "+", "-", "()").contains(signs)) {
            return null;
        }
        int divisor = (parts.group(5).isEmpty() ? 1 : 100) * ((signs.isEmpty() || signs.equals("+")) ? 1 : -1);
        return read(parts.group(4).strip(), divisor, currency);
    }

    /** Accounting formats pad the gap between the currency and the digits. */
    private static String squeezed(String text) {
        return text.contains("  ") ? text.replaceAll(" +", " ") : text;
    }

    private static @Nullable Numeral read(String digits, int divisor, String currency) {
        double point = read(digits, '.', divisor);
        double comma = read(digits, ',', divisor);
        return (Double.isNaN(point) && Double.isNaN(comma)) ? null : new Numeral(point, comma, currency);
    }

    /** Digits in groups of three (or two, as in India), then perhaps the mark, decimals and an exponent. */
    private static double read(String text, char mark, int divisor) {
        StringBuilder plain = new StringBuilder(text.length());
        int position = 0;
        int group = 0;
        char separator = 0;
        for (; position < text.length() && text.charAt(position) != mark; position++) {
            char next = text.charAt(position);
            if (isDigit(next)) {
                plain.append(next);
                group++;
            } else if (".,' ".indexOf(next) < 0) {
                break;
            } else if (separator == 0
                    ? (group >= 1 && group <= 3 && text.charAt(0) != '0')
                    : (next == separator && (group == 3 || (group == 2 && next == ',')))) {
                separator = next;
                group = 0;
            } else {
                return Double.NaN;
            }
        }
        if (separator != 0 && group != 3) {
            return Double.NaN;
        }
        for (; position < text.length(); position++) {
            char next = text.charAt(position);
            if (!isDigit(next) && next != mark && "eE+-".indexOf(next) < 0) {
                return Double.NaN;
            }
            plain.append(next == mark ? '.' : next);
        }
        return parse(plain.toString(), divisor);
    }

    private static double parse(String plain, int divisor) {
        if (plain.isEmpty() || !(isDigit(plain.charAt(0)) || plain.charAt(0) == '.')) {
            return Double.NaN;
        }
        try {
            // A percentage is shifted in decimal, so that 7% is exactly the double 0.07.
            double value = Math.abs(divisor) == 1
                    ? Double.parseDouble(plain)
                    : new BigDecimal(plain).scaleByPowerOfTen(-2).doubleValue();
            return Double.isFinite(value) ? Integer.signum(divisor) * value + 0.0 : Double.NaN;
        } catch (NumberFormatException | ArithmeticException e) {
            return Double.NaN;
        }
    }

    private static boolean isDigit(char letter) {
        return letter >= '0' && letter <= '9';
    }

    double value(DecimalMark mark) {
        return mark == DecimalMark.POINT ? withPoint : withComma;
    }

    /** The only mark with which this is a number, if there is only one. */
    @Nullable
    DecimalMark provenMark() {
        if (Double.isNaN(withPoint)) {
            return DecimalMark.COMMA;
        }
        return Double.isNaN(withComma) ? DecimalMark.POINT : null;
    }

    boolean isAmbiguous() {
        return provenMark() == null && withPoint != withComma;
    }
}
