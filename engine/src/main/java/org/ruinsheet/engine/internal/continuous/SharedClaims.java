package org.ruinsheet.engine.internal.continuous;

import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.averages.Averages;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.kernel.Aggregator;
import org.ruinsheet.engine.internal.kernel.Kernels;
import org.ruinsheet.engine.internal.kernel.Lumps;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.measure.Curve;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.law.Compound;
import org.ruinsheet.engine.law.Copula;
import org.ruinsheet.engine.law.CountLaw;
import org.ruinsheet.engine.law.Gamma;
import org.ruinsheet.engine.law.Gaussian;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.law.Layer;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Severity;

/** The claims of a {@link Continuous} model: gross laws, and each party's share of them. */
record SharedClaims(
        List<Law> laws, Cession cession, @Nullable DoubleFunction<Claims> mixture) implements Claims {
    static Claims of(Continuous model) {
        Cession cession = Cession.of(model.treaty(), null);
        if (model.severity() instanceof Severity.InvertedDirichlet law) {
            return new SharedClaims(
                    law.shape().stream()
                            .<Law>map(shape -> new BetaPrime(shape, law.shape0()))
                            .toList(),
                    cession,
                    score -> {
                        double rate = Math.max(1e-200, Math.exp(Frailty.logQuantile(law.shape0(), score)));
                        return new SharedClaims(
                                law.shape().stream()
                                        .<Law>map(shape -> new Gamma(shape, rate))
                                        .toList(),
                                cession,
                                null);
                    });
        }
        SharedClaims apart = new SharedClaims(((Severity.ByClaim) model.severity()).of(), cession, null);
        Copula copula = model.dependence();
        return copula == null || copula.equals(new Gaussian(0))
                ? apart
                : new SharedClaims(apart.laws, cession, score -> TiedClaims.of(apart, copula, score));
    }

    @Override
    public Cells cells(int kind, Mesh mesh, Work work) {
        return new Kernels(Aggregator.FAST, work).ofClaim(laws.get(kind), cession.shares(), mesh);
    }

    @Override
    public Lumps lumps(int parties, CountLaw count) {
        return Lumps.sum(laws.stream()
                .distinct()
                .map(law -> Lumps.of(new PeriodLoss(new Compound(count, law), cession), parties))
                .toList());
    }

    @Override
    public double mean(int parties) {
        Law law = laws.get(laws.size() - 1);
        Law risk = law.parts() > 1 ? Parts.total(law, parties) : law;
        Curve share = law.parts() > 1 ? Curve.IDENTITY : Cession.sum(cession.shares(), parties);
        // A negative claim counts as zero, which a proportional share's mean would overlook.
        return Averages.ofShare(risk.lowest() < 0 ? new Layer(risk, 0, Double.POSITIVE_INFINITY) : risk, share);
    }

    @Override
    public int kinds() {
        return laws.size();
    }

    @Override
    public double multiple(int party, int of) {
        if (cession.parties() == 1) {
            return 0;
        }
        Curve own = cession.shares().get(party);
        Curve other = cession.shares().get(of);
        double far = 2 * Math.max(own.lastKink(), other.lastKink()) + 1;
        double ratio = other.isZero() ? 0 : own.at(far) / other.at(far);
        return ratio > 0 && own.minus(other.times(ratio)).isZero() ? ratio : 0;
    }

    @Override
    public boolean isMixed() {
        return mixture != null;
    }

    @Override
    public Claims given(double score) {
        return mixture == null ? this : mixture.apply(score);
    }
}
