package org.ruinsheet.engine.law;

import java.util.List;

/** Amounts that all stand at the same quantile of their laws. With equal laws they are one amount. */
public record Comonotone(List<Law> of) implements JointLaw {
    public Comonotone {
        of = Margins.single(of);
    }
}
