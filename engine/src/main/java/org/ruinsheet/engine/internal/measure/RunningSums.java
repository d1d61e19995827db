package org.ruinsheet.engine.internal.measure;

/** Sums from either end, compensated (Kahan), since plain sums of a million masses put a quantile one claim off. */
final class RunningSums {
    private final double[] before;
    private final double[] from;

    RunningSums(double[] terms) {
        int count = terms.length;
        before = new double[count + 1];
        from = new double[count + 1];
        double lostBefore = 0;
        double lostFrom = 0;
        for (int i = 0, j = count - 1; i < count; i++, j--) {
            double term = terms[i] - lostBefore;
            before[i + 1] = before[i] + term;
            lostBefore = (before[i + 1] - before[i]) - term;
            term = terms[j] - lostFrom;
            from[j] = from[j + 1] + term;
            lostFrom = (from[j] - from[j + 1]) - term;
        }
    }

    double before(int index) {
        return before[index];
    }

    double from(int index) {
        return from[index];
    }
}
