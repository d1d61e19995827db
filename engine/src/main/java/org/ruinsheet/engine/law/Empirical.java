package org.ruinsheet.engine.law;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;

/**
 * The law that draws one of the given claims, with a chance in proportion to its weight. A claim has one amount for each
 * line of business. Two such laws are equal when they hold the same rows in the same order.
 */
public final class Empirical implements Law {
    /** 96 bits: among a million sets of claims, two share a fingerprint with a chance below 1e-17. */
    private static final int FINGERPRINT_BYTES = 12;

    private final double[][] columns;
    private final double @Nullable [] weights;
    private final double totalWeight;
    private final double lowest;
    private final String fingerprint;
    private final List<Empirical> marginals;

    private Empirical(double[][] columns, double @Nullable [] weights) {
        this.columns = columns;
        this.weights = weights;
        totalWeight =
                weights == null ? columns[0].length : Arrays.stream(weights).sum();
        Checks.positive("The sum of weights", totalWeight);
        lowest = Arrays.stream(columns)
                .flatMapToDouble(column -> IntStream.range(0, column.length)
                        .filter(row -> weights == null || weights[row] > 0)
                        .mapToDouble(row -> column[row]))
                .min()
                .orElseThrow();
        fingerprint = fingerprintOf(columns, weights);
        marginals = columns.length == 1
                ? List.of()
                : Arrays.stream(columns)
                        .map(column -> new Empirical(new double[][] {column}, weights))
                        .toList();
    }

    /** Equally likely claims of one line. */
    public static Empirical of(double... losses) {
        return ofColumns(new double[][] {losses}, null);
    }

    /**
     * Claims of one line or several.
     *
     * @param columns for each line, its amount in each claim
     * @param weights for each claim, how many it stands for; null for one each
     */
    public static Empirical ofColumns(double[][] columns, double @Nullable [] weights) {
        if (columns.length == 0 || columns[0].length == 0) {
            throw new RuinException("losses holds no amounts; give at least one claim.");
        }
        int claims = columns[0].length;
        double[] kept = weights == null ? null : checked("weights", weights, claims);
        return new Empirical(
                Arrays.stream(columns)
                        .map(column -> checked("losses", column, claims))
                        .toArray(double[][]::new),
                kept == null || Arrays.stream(kept).allMatch(weight -> weight == 1) ? null : kept);
    }

    /** The number of rows. */
    public int claims() {
        return columns[0].length;
    }

    @Override
    public int parts() {
        return columns.length;
    }

    @Override
    public double lowest() {
        return lowest;
    }

    /** One line's amount in one claim; both count from 0. */
    public double amount(int claim, int part) {
        return columns[part][claim];
    }

    /** A claim's weight as given; its probability is that over {@link #totalWeight()}. */
    public double weight(int claim) {
        return weights == null ? 1 : weights[claim];
    }

    /** Whether any weight differs from 1. */
    public boolean isWeighted() {
        return weights != null;
    }

    public double totalWeight() {
        return totalWeight;
    }

    /** A copy of one line's amounts. */
    public double[] amounts(int part) {
        return columns[part].clone();
    }

    /** Every claim's weight, in a new array. */
    public double[] weights() {
        return IntStream.range(0, claims()).mapToDouble(this::weight).toArray();
    }

    /** The law of one line, counted from 0. */
    public Empirical marginal(int part) {
        Objects.checkIndex(part, columns.length);
        return marginals.isEmpty() ? this : marginals.get(part);
    }

    /** The word by which model text names these claims: a letter, then the start of their SHA-256 hash. */
    public String fingerprint() {
        return fingerprint;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Empirical law && fingerprint.equals(law.fingerprint);
    }

    @Override
    public int hashCode() {
        return fingerprint.hashCode();
    }

    @Override
    public String toString() {
        return "Empirical[claims=" + claims() + ", data=" + fingerprint + "]";
    }

    private static double[] checked(String name, double[] values, int claims) {
        if (values.length != claims) {
            throw new RuinException(
                    name + " must have an entry for each of the " + claims + " claims, but has " + values.length + ".");
        }
        double[] copy = new double[claims];
        for (int row = 0; row < claims; row++) {
            // The sum turns a negative zero, whose bits differ, into zero.
            copy[row] = values[row] + 0.0;
            if (!(copy[row] >= 0 && Double.isFinite(copy[row]))) {
                Checks.nonNegative("Row " + (row + 1) + " of " + name, copy[row]);
            }
        }
        return copy;
    }

    /** Saved workbooks hold fingerprints, so what is hashed must never change. */
    private static String fingerprintOf(double[][] columns, double @Nullable [] weights) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        digest.update(ByteBuffer.allocate(8)
                .putInt(columns.length)
                .putInt(columns[0].length)
                .array());
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * columns[0].length);
        Stream.concat(Arrays.stream(columns), Stream.ofNullable(weights)).forEach(column -> {
            bytes.asDoubleBuffer().put(column);
            digest.update(bytes.array());
        });
        return "h" + HexFormat.of().formatHex(digest.digest(), 0, FINGERPRINT_BYTES);
    }
}
