package org.ruinsheet.engine.internal.search;

import java.math.BigDecimal;
import java.math.MathContext;

/** Cleans the amounts that searches report. */
final class Amounts {
    private Amounts() {}

    /** The short decimal that an amount stands for, if only the noise of arithmetic on amounts of this size hides it. */
    static double tidy(double amount, double size) {
        double noise = 8 * Math.ulp(Math.max(Math.abs(size), Math.abs(amount)));
        if (Math.abs(amount) <= noise) {
            return 0;
        }
        double rounded = new BigDecimal(amount).round(new MathContext(11)).doubleValue();
        return Math.abs(rounded - amount) <= noise ? rounded : amount;
    }

    /** A round amount near a point of a grid. Where losses are whole amounts of money, whole reserves can share a solver's pass. */
    static double round(double amount, double step) {
        double unit = Math.pow(10, Math.floor(Math.log10(step / 10)));
        return unit >= 1 ? unit * Math.rint(amount / unit) : amount;
    }
}
