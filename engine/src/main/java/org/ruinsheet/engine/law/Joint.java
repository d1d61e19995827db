package org.ruinsheet.engine.law;

import java.util.List;

/** Amounts with the laws {@code of}, whose quantile levels follow a copula. */
public record Joint(List<Law> of, Copula copula) implements JointLaw {
    public Joint {
        of = Margins.single(of);
        copula.requireParts(of.size());
    }
}
