package org.ruinsheet.workbooks.templates;

import static org.ruinsheet.workbooks.kit.SheetBuilder.given;
import static org.ruinsheet.workbooks.kit.SheetBuilder.optional;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ruinsheet.workbooks.kit.Allowed;
import org.ruinsheet.workbooks.kit.Axis;
import org.ruinsheet.workbooks.kit.Format;
import org.ruinsheet.workbooks.kit.Range;
import org.ruinsheet.workbooks.kit.SheetBuilder;

/** The inputs and model text that the workbooks in continuous time share. */
final class ContinuousBook {
    static final String SOURCE = "A dissertation on joint survival, part of which is Kaishev and Dimitrova (2006)";

    private ContinuousBook() {}

    static void claimInputs(SheetBuilder sheet) {
        sheet.heading("The claims");
        sheet.input("claim_rate", "Expected claims per year", 1, Allowed.POSITIVE, "They arrive as a Poisson process.");
        sheet.input("claim_mean", "Mean claim", 1, Allowed.POSITIVE, "Their sizes have an exponential law.");
        sheet.input(
                "other_severity",
                "Another law of sizes instead",
                null,
                Allowed.TEXT,
                "Optional model text, such as Pareto(shape=3, scale=2).");
        sheet.input(
                "other_arrivals",
                "Other arrivals instead",
                null,
                Allowed.TEXT,
                "Optional model text, such as ErlangWaits(shape=2, rate=2).");
    }

    static void horizonInputs(SheetBuilder sheet, double horizon) {
        sheet.heading("Horizon and method");
        sheet.input(
                "horizon",
                "Horizon",
                horizon,
                Allowed.POSITIVE,
                "In years. Premium comes in steadily, and ruin is checked at every claim.");
        sheet.input(
                "other_method",
                "Another method than Auto",
                null,
                Allowed.TEXT,
                "Optional model text, such as Auto(tolerance=0.001), which is faster.");
    }

    /** Names {@code severity}, {@code method} and {@code model}, which has these further keys and values. */
    static void terms(SheetBuilder sheet, Object... more) {
        sheet.terms("exponential_law", "The exponential law of sizes", "\"Exponential\"", "mean", given("claim_mean"));
        sheet.named(
                "severity", "The law of sizes in use", "=IF(other_severity=\"\",exponential_law,other_severity)", 100);
        Stream<Object> claims =
                Stream.of("rate", "=" + rate(), "arrivals", given("other_arrivals"), "severity", "=severity");
        sheet.terms(
                "model",
                "The model",
                "\"Continuous\"",
                Stream.concat(claims, Stream.of(more)).toArray());
        sheet.heading("The method");
        sheet.named("method", "The method", "=IF(other_method=\"\",\"Auto\",other_method)", 1);
    }

    /** A formula's text for a model of the same claims, with these further keys and values. */
    static String modelWith(Object... more) {
        StringBuilder text = new StringBuilder("RUIN.MAKE(\"Continuous\",\"rate\"," + rate() + ",\"arrivals\","
                + optional("other_arrivals") + ",\"severity\",severity");
        for (int i = 0; i < more.length; i += 2) {
            text.append(",\"").append(more[i]).append("\",").append(more[i + 1]);
        }
        return text + ")";
    }

    private static String rate() {
        return "IF(OR(other_arrivals<>\"\",claim_rate=\"\"),\"\",claim_rate)";
    }

    /**
     * Adds an optional input for a table's step, and returns the step in use.
     *
     * @param amount divided by {@code parts} and rounded to one digit, it is the step unless one is given; where it is
     *     blank or zero, the median claim or failing that 1 stands in
     */
    static Range step(SheetBuilder sheet, String name, String label, String amount, int parts, String note) {
        sheet.input(name, label, null, Allowed.POSITIVE, note);
        String median = "RUIN.VAR(severity,0.5)";
        String rough = "IF(N(" + amount + ")>0," + amount + ",IF(" + median + ">0," + median + ",1))/" + parts;
        return sheet.output(
                name + "_used",
                label + " in use",
                "=IF(" + name + "=\"\",ROUND(" + rough + ",-INT(LOG10(" + rough + ")))," + name + ")",
                Format.AMOUNT,
                "");
    }

    /** Headings that are multiples of an amount. */
    static Axis multiples(Object amount, double... factors) {
        return Axis.of(Arrays.stream(factors)
                .mapToObj(factor -> "=" + product(factor, amount))
                .toArray());
    }

    /** Repeats some of the headings that stand elsewhere. */
    static Axis some(Range source, int... positions) {
        return Axis.of(
                Arrays.stream(positions).mapToObj(i -> "=" + source.at(i)).toArray());
    }

    /** A formula's text for a product without binary noise, so that 3 times 0.1 lies on a lattice with 0.3. */
    static String product(Object factor, Object amount) {
        return "ROUND(" + factor + "*" + amount + ",12)";
    }

    /** A formula's text for an amount in a sentence. */
    static String amount(Object amount) {
        return "IF(ABS(" + amount + ")>=1000,FIXED(" + amount + ",0),ROUND(" + amount + ",IF(ABS(" + amount
                + ")<0.1,5,IF(ABS(" + amount + ")<10,3,2))))";
    }

    /** A formula's text for the words that open an answer. */
    static String within() {
        return "\"Within \"&horizon&IF(horizon=1,\" year\",\" years\")";
    }
}
