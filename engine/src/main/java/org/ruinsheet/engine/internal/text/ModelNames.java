package org.ruinsheet.engine.internal.text;

import java.util.List;
import java.util.function.BiFunction;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.ByPeriod;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.treaty.ExcessOfLoss;
import org.ruinsheet.engine.treaty.InOrder;
import org.ruinsheet.engine.treaty.QuotaShare;
import org.ruinsheet.engine.treaty.StopLoss;
import org.ruinsheet.engine.treaty.Tower;
import org.ruinsheet.engine.treaty.Treaty;

/** The rows for treaties and models. */
final class ModelNames {
    private static final String TREATY = "Treaty";
    private static final String MODEL = "Model";

    private ModelNames() {}

    static List<Name> all() {
        return List.of(
                Name.of(
                        TREATY,
                        StopLoss.class,
                        "retention, [limit]",
                        "The reinsurer pays a period's total loss above retention, up to limit, the layer's width.",
                        k -> new StopLoss(k.number("retention"), k.limit("limit"))),
                Name.of(
                        TREATY,
                        ExcessOfLoss.class,
                        "retention, [limit], [aggregateDeductible], [aggregateLimit], [reinstatements], [reinstatementRate]",
                        "The reinsurer pays each claim above retention, up to limit, the layer's width. The other terms"
                                + " apply to a period's recoveries. Reinstatements are free unless a rate is given.",
                        k -> new ExcessOfLoss(
                                k.number("retention"),
                                k.limit("limit"),
                                k.number("aggregateDeductible", 0),
                                k.limit("aggregateLimit"),
                                k.optional("reinstatements", Keys::whole),
                                k.number("reinstatementRate", 0))),
                Name.of(
                        TREATY,
                        QuotaShare.class,
                        "ceded",
                        "The reinsurer pays this share of every claim.",
                        k -> new QuotaShare(k.number("ceded"))),
                Name.of(
                        TREATY,
                        Tower.class,
                        "of",
                        "Layers that each see the gross claim, and are each a party.",
                        k -> new Tower(k.values("of", Treaty.class))),
                Name.of(
                        TREATY,
                        InOrder.class,
                        "of",
                        "Treaties that each see what the one before left, and are each a party.",
                        k -> new InOrder(k.values("of", Treaty.class))),
                Name.of(
                        MODEL,
                        Periodic.class,
                        "loss, [treaty], [premium], [loading], [reinsurerPremium], [reinsurerLoading]",
                        "Premium comes at a period's start; claims and the ruin check at its end. Give premium or loading,"
                                + " and with a treaty reinsurerPremium or reinsurerLoading.",
                        ModelNames::periodic),
                Name.of(
                        MODEL,
                        ByPeriod.class,
                        "of",
                        "Any value inside Periodic, period by period; the last entry repeats.",
                        k -> new ByPeriod<>(k.list("of", (key, term) -> term))));
    }

    private static Periodic periodic(Keys k) {
        BiFunction<String, Term, ByPeriod<List<Double>>> amounts =
                (key, term) -> Periods.read(key, term, Keys::numbers);
        return new Periodic(
                Periods.read("loss", k.term("loss"), (key, term) -> Binder.value(key, term, Law.class)),
                k.optional(
                        "treaty",
                        (key, all) -> Periods.read(key, all, (same, term) -> Binder.value(key, term, Treaty.class))),
                k.optional("premium", amounts),
                k.optional("loading", amounts),
                k.optional("reinsurerPremium", amounts),
                k.optional("reinsurerLoading", amounts));
    }
}
