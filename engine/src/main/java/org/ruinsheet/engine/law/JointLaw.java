package org.ruinsheet.engine.law;

import java.util.List;

/** Several amounts, drawn together. Compound, Layer, Mixture and Empirical can have several parts too. */
public sealed interface JointLaw extends Law permits Independent, Comonotone, Joint, BivariatePareto {
    /** The laws that it ties together, in the order of its parts. */
    List<Law> of();

    @Override
    default int parts() {
        return of().stream().mapToInt(Law::parts).sum();
    }

    @Override
    default double lowest() {
        return of().stream().mapToDouble(Law::lowest).min().orElseThrow();
    }
}
