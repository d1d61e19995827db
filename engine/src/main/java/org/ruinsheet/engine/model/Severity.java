package org.ruinsheet.engine.model;

import java.util.List;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.law.Law;

/** The laws of successive claims. */
public sealed interface Severity {
    /** Every claim has this law. */
    static Severity of(Law law) {
        return new ByClaim(List.of(law));
    }

    /** How many amounts one claim holds. */
    int parts();

    /** A law for each claim in turn; the last repeats. */
    record ByClaim(List<Law> of) implements Severity {
        public ByClaim {
            of = Checks.nonEmpty("of", of);
            if (of.stream().map(Law::parts).distinct().count() > 1) {
                throw new RuinException("of must hold laws with the same number of parts.");
            }
        }

        @Override
        public int parts() {
            return of.get(0).parts();
        }
    }

    /**
     * Claim k is G_k / G_0, for independent gamma variables of rate 1 with shapes {@code shape[k]} and {@code shape0}.
     * The last shape repeats.
     */
    record InvertedDirichlet(double shape0, List<Double> shape) implements Severity {
        public InvertedDirichlet {
            Checks.positive("shape0", shape0);
            shape = Checks.nonEmpty("shape", shape);
            shape.forEach(each -> Checks.positive("shape", each));
        }

        @Override
        public int parts() {
            return 1;
        }
    }
}
