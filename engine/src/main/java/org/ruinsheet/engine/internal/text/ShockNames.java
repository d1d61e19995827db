package org.ruinsheet.engine.internal.text;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.Arrivals;
import org.ruinsheet.engine.model.CommonShock;
import org.ruinsheet.engine.model.Shock;

/** The rows for lines of business with common shocks. */
final class ShockNames {
    private ShockNames() {}

    static List<Name> all() {
        return List.of(
                Name.of(
                        "Model",
                        CommonShock.class,
                        "rates, [shockRate], [severities], [premium], [loading], [shock], [shocks], [arrivals]",
                        "Lines with Poisson claims of their own, and shocks that strike them all. shock is the joint law of a"
                                + " shock's claims; if left out, independent draws from severities. Give premium or loading."
                                + " With arrivals, the rates only give each kind of event's share.",
                        ShockNames::commonShock),
                Name.of(
                        "Continuous term",
                        Shock.class,
                        "rate, lines, [severity]",
                        "An entry of shocks: it strikes these lines only. severity has a part for each of them; if left out,"
                                + " independent draws from their severities.",
                        k -> new Shock(k.number("rate"), k.list("lines", Keys::whole), law(k, "severity"))));
    }

    private static CommonShock commonShock(Keys k) {
        if (k.has("shock") && !k.has("shockRate")) {
            throw new RuinException("shock is given, but the key shockRate is missing; give both.");
        }
        return new CommonShock(
                k.numbers("rates"),
                k.number("shockRate", 0),
                k.has("severities") ? k.values("severities", Law.class) : List.of(),
                k.optional("premium", ContinuousNames::premiums),
                k.optional("loading", Keys::numbers),
                law(k, "shock"),
                k.has("shocks") ? k.values("shocks", Shock.class) : List.of(),
                k.optional("arrivals", (key, term) -> Binder.value(key, term, Arrivals.class)));
    }

    private static @Nullable Law law(Keys k, String key) {
        return k.has(key) ? k.value(key, Law.class) : null;
    }
}
