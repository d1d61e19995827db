package org.ruinsheet.engine.internal.distribution;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.averages.LawMoments;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.dispatch.Guards;
import org.ruinsheet.engine.internal.dispatch.Remedies;
import org.ruinsheet.engine.internal.dispatch.Solvers;
import org.ruinsheet.engine.internal.kernel.Aggregator;
import org.ruinsheet.engine.internal.kernel.Lumps;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.kernel.PeriodLoss;
import org.ruinsheet.engine.internal.kernel.Tables;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.measure.Measure;
import org.ruinsheet.engine.internal.measure.Measures;
import org.ruinsheet.engine.internal.measure.Spread;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Payoff;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Refinement;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.ByPeriod;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** A law without a closed form, such as a compound law, to Auto's accuracy. */
public final class Unrounded implements Distribution {
    private static final int FIRST_CELLS = 1 << 11;
    private static final int MOST_EXACT = 1 << 21;

    private final Law law;
    private final Accuracy accuracy;
    private final Lumps lumps;

    public Unrounded(Law law, Accuracy accuracy) {
        this.law = law;
        this.accuracy = accuracy;
        lumps = Lumps.of(new PeriodLoss(law, Cession.NONE), 1);
    }

    @Override
    public double[] cdf(double[] amounts) {
        double[] cdf = onePeriod(
                law,
                Arrays.stream(amounts).mapToObj(x -> new double[] {x}).toList(),
                Event.ANY,
                false,
                accuracy.tolerance());
        Arrays.setAll(cdf, i -> amounts[i] < 0 ? outerParts().cdf(amounts[i]) : cdf[i]);
        return cdf;
    }

    /**
     * Survival over one period without premium, from reserves at each point: under {@link Event#ANY} that is P(X ≤ x).
     *
     * @param ruin whether the complement needs the relative accuracy
     */
    static double[] onePeriod(Law law, List<double[]> points, Event event, boolean ruin, double tolerance) {
        if (points.isEmpty()) {
            return new double[0];
        }
        Periodic model = new Periodic(
                ByPeriod.always(law), null, ByPeriod.always(Collections.nCopies(law.parts(), 0.0)), null, null, null);
        List<Funding> fundings = points.stream()
                .map(point ->
                        Funding.of(Arrays.stream(point).map(x -> Math.max(0, x)).toArray()))
                .toList();
        Question question = new Question(
                fundings, List.of(new Horizon.Time(1)), Events.checked(event, law.parts()), List.of(), ruin);
        return Remedies.of(model, fundings.size(), question.horizons(), Payoff.Cost.RUIN)
                .offering(
                        new Method.Auto(tolerance), by -> Solvers.of(model, by).survival(question))
                .stream()
                .mapToDouble(survival -> Guards.probability(survival).value())
                .toArray();
    }

    @Override
    public double[] mass(double[] amounts) {
        double top = Arrays.stream(amounts).max().orElseThrow();
        return isExact(top)
                ? Arrays.stream(lattice(exactSpan(), top, Work.start()).mass(amounts))
                        .map(mass -> Math.max(0, mass))
                        .toArray()
                : Arrays.stream(amounts).map(lumps.period()::massAt).toArray();
    }

    /** The density of the continuous part. */
    public double[] density(double[] amounts) {
        if (lumps.grain() > 0) {
            throw noDensity();
        }
        double top = Math.max(Arrays.stream(amounts).max().orElseThrow(), 1e-6 * LatticeLaw.above(law, 0.5));
        double first = lumps.alignedSpan(top / FIRST_CELLS);
        double scale = Math.min(top, LatticeLaw.above(law, 0.5));
        return converged(
                accuracy,
                (level, work) -> {
                    double span = Math.scalb(first, -level);
                    Spread spread = measure(lattice(span, top + 4 * span, work)).spread();
                    return Arrays.stream(amounts)
                            .map(x -> {
                                // Read from the right, since the density may jump at an atom.
                                double cell = Decimals.floor(x, span) + 1.0;
                                double near = spread.density(cell * span);
                                return x < 0
                                        ? outerParts().spread().density(x)
                                        : near + (near - spread.density((cell + 1) * span)) * (cell - x / span);
                            })
                            .toArray();
                },
                (i, value) -> accuracy.ofAmount(value, 1e-3 / scale));
    }

    public static RuinException noDensity() {
        return new RuinException("law is discrete, so it has no density; use RUIN.PMF.");
    }

    @Override
    public double quantile(double level) {
        return fromQuantile(level, (lattice, quantile) -> quantile);
    }

    @Override
    public double tailMean(double level) {
        double mean = LawMoments.mean(law);
        return fromQuantile(level, (lattice, quantile) -> lattice.tailMean(level, quantile, mean));
    }

    private double fromQuantile(double level, ToDoubleBiFunction<LatticeLaw, Double> result) {
        Checks.that(level <= 1 - 1e-8, "level, for a law without a closed form,", "at most 0.99999999", level);
        Checks.that(law.lowest() >= 0, "The least value of a mixture with a compound law", "0 or more", law.lowest());
        if (lumps.period().massAt(0) >= level) {
            return result.applyAsDouble(new LatticeLaw(Line.EMPTY, 1), 0.0);
        }
        double top = above(level);
        if (isExact(top)) {
            LatticeLaw lattice = lattice(exactSpan(), top, Work.start());
            return result.applyAsDouble(lattice, lattice.quantile(level));
        }
        double first = lumps.alignedSpan(top / FIRST_CELLS);
        return converged(
                accuracy,
                (k, work) -> {
                    LatticeLaw lattice = lattice(Math.scalb(first, -k), top, work);
                    return new double[] {
                        result.applyAsDouble(lattice, measure(lattice).quantile(level))
                    };
                },
                (i, value) -> accuracy.ofAmount(value, 0) / 10)[0];
    }

    /** An amount that is above the quantile, but within a small factor of it. */
    private double above(double level) {
        double top = LatticeLaw.above(law, level);
        for (int round = 0; round < 200 && top > Double.MIN_NORMAL && top < 1e300; round++) {
            double quantile = lattice(top / 512, top, Work.start()).quantile(level);
            if (quantile >= top / 8 && quantile <= 0.9 * top) {
                return top;
            }
            top = Double.isFinite(quantile) ? 1.5 * quantile + top / 128 : 4 * top;
        }
        throw new RuinException("level " + Numbers.exact(level) + " gives a quantile beyond the range of numbers.");
    }

    static double[] converged(
            Accuracy accuracy, BiFunction<Integer, Work, double[]> values, Refinement.Tolerance tolerance) {
        try {
            return Refinement.converge(
                            (level, work) -> {
                                double[] found = values.apply(level, work);
                                return new Refinement.Level(found, new double[found.length], false, "");
                            },
                            tolerance,
                            Work.start())
                    .stream()
                    .mapToDouble(each -> Math.max(0, each.value()))
                    .toArray();
        } catch (Overload overload) {
            throw new RuinException(
                    "method: Auto cannot keep its accuracy for this law, since it would need " + overload.reason()
                            + ". Use Lattice with a span, or Simulation."
                            + overload.looserTolerance(accuracy.tolerance()),
                    overload);
        }
    }

    private boolean isExact(double top) {
        return lumps.grain() > 0 && top / lumps.grain() <= MOST_EXACT;
    }

    private double exactSpan() {
        return Double.isFinite(lumps.grain()) ? lumps.grain() : 1;
    }

    private Measure measure(LatticeLaw lattice) {
        return Tables.smoothed(lattice.masses(), lattice.span(), lumps.kept(lattice.span()));
    }

    private LatticeLaw lattice(double span, double top, Work work) {
        return LatticeLaw.of(law, Mesh.approximating(LatticeLaw.axis(span, top)), Aggregator.FAST, work);
    }

    /** The law with each compound part put at zero, which is right for negative amounts. */
    private Measure outerParts() {
        return Measures.of(law, 0, (inner, top) -> Measure.of(Atoms.at(0, 1)));
    }
}
