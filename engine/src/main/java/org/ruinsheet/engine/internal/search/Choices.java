package org.ruinsheet.engine.internal.search;

import java.util.Arrays;
import java.util.Optional;
import org.ruinsheet.engine.internal.numerics.Decimals;

/** The values that one amount of a search may take. */
sealed interface Choices {
    /** The end of a range's lower part, and the start of its upper part. */
    record Cut(double end, double start) {}

    /** Cuts a range in two, if it can be. */
    Optional<Cut> cut(double low, double high);

    /** Some amounts in rising order. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
    record Steps(double[] amounts) implements Choices {
        @Override
        public Optional<Cut> cut(double low, double high) {
            int first = place(low);
            int last = place(high);
            int end = Math.min(last - 1, place((low + amounts[last]) / 2));
            return first < last ? Optional.of(new Cut(amounts[end], amounts[end + 1])) : Optional.empty();
        }

        /** That of the last step which an amount reaches. */
        int place(double amount) {
            int found = Arrays.binarySearch(amounts, amount);
            return found >= 0 ? found : Math.max(0, -found - 2);
        }
    }

    /** The multiples of a span. */
    record Multiples(double span) implements Choices {
        @Override
        public Optional<Cut> cut(double low, double high) {
            long first = Decimals.floor(low, span);
            long last = Decimals.floor(high, span);
            long end = (first + last) / 2;
            return first < last ? Optional.of(new Cut(at(end), at(end + 1))) : Optional.empty();
        }

        private double at(long cell) {
            return Decimals.tidy(span * (double) cell);
        }
    }
}
