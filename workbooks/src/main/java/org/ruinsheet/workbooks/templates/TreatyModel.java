package org.ruinsheet.workbooks.templates;

import static org.ruinsheet.workbooks.kit.SheetBuilder.optional;

import java.util.stream.Stream;

/** Formulas' text for the variants of the treaty-design model, and for a treaty in words. */
final class TreatyModel {
    private TreatyModel() {}

    /** The model with another layer and premium split, and any further keys and values. */
    static String with(Object retention, Object limit, Object reinsurerPremium, Object... more) {
        Stream<Object> terms = Stream.of(
                "treaty",
                "RUIN.MAKE(\"ExcessOfLoss\",\"retention\"," + retention + ",\"limit\"," + limit + ")",
                "premium",
                optional("premium"),
                "reinsurerPremium",
                reinsurerPremium);
        return ContinuousBook.modelWith(Stream.concat(terms, Stream.of(more)).toArray());
    }

    /** For a search, which sets the layer itself. It stays the same when the treaty in hand changes. */
    static String anyLayer(Object reinsurerPremium, Object... more) {
        return with(1, 1, reinsurerPremium, more);
    }

    static String ruin(String model) {
        return "RUIN.PROB(" + model + ",reserves,horizon,\"any\",method)";
    }

    /** Such as "0.4 xs 0.3". */
    static String words(Object retention, Object limit) {
        return "IF(" + limit + "=0,\"no cover\"," + ContinuousBook.amount(limit) + "&\" xs \"&"
                + ContinuousBook.amount(retention) + ")";
    }
}
