package org.ruinsheet.engine.internal.solvers.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import org.ruinsheet.engine.internal.cells.Barrier;
import org.ruinsheet.engine.internal.cells.Tails;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.richardson.Level;
import org.ruinsheet.engine.internal.rounding.Boundaries;
import org.ruinsheet.engine.internal.rounding.Mesh;

/** A frame on one of Auto's lattices, and the doubt about the atoms that it has placed. */
public final class RefinedScheme implements Scheme {
    static final double MOST_NEGLIGIBLE = 1e-5;

    /** A pass of its own must leave a reserve with this many times less doubt than a shared one. */
    private static final double WORTH_A_PASS = 4;

    /** A grain this much finer than the lattice changes no digit that is promised. */
    private static final double NO_GRAIN = 1e-6;

    private final Frame frame;
    private final List<Scale> scales;
    private final double negligible;
    private final boolean table;
    /** For each axis, by the place of a funding's ceilings. */
    private final double[][] doubts;

    /**
     * One axis.
     *
     * @param cap no period's loss above this matters, if a given mass beyond it may count as ruin
     * @param widens whether it may double in late periods
     */
    record Scale(Boundaries.Ruler ruler, DoubleUnaryOperator cap, boolean widens) {}

    /** A reading, and the mass that it may count wrongly. */
    private record Judged(Reading reading, double doubt) {}

    /** A table may ignore atoms of up to the {@code negligible} mass, and count them as doubt. */
    RefinedScheme(Frame frame, List<Scale> scales, double negligible) {
        this.frame = frame;
        this.scales = scales;
        this.negligible = negligible;
        doubts = new double[scales.size()][];
        Arrays.setAll(
                doubts,
                axis -> new double[frame.axes().get(axis).ceilings().distinct().size()]);
        table = frame.fundings()
                > 2
                        * frame.axes().get(0).ceilings().distinct().stream()
                                .map(Frame.Ceilings::checks)
                                .distinct()
                                .count();
    }

    /** That mass, where this much error is allowed. */
    static double negligible(double allowed) {
        return Math.min(MOST_NEGLIGIBLE, 0.05 * allowed);
    }

    /** The mass that an axis's barriers may count wrongly; known once the funding has been evaluated. */
    double doubt(int axis, int funding) {
        return scales.get(axis).ruler.isExact() ? 0 : doubts[axis][place(axis, funding)];
    }

    /** The same for each of so many results, which are in the order of the fundings. */
    double[] doubts(int axis, int results) {
        double[] each = new double[results];
        Arrays.setAll(
                each,
                i -> (frame.parts().size() > 1 ? 2 : 1) * doubt(axis, (int) ((long) i * frame.fundings() / results)));
        return each;
    }

    public boolean isExact() {
        return scales.stream().allMatch(scale -> scale.ruler.isExact());
    }

    String name() {
        return Mesh.named(scales.stream().mapToDouble(scale -> scale.ruler.span()));
    }

    /** The same for all axes together. */
    public double[] doubts(int results) {
        double[] all = new double[results];
        for (int axis = 0; axis < scales.size(); axis++) {
            Vectors.addScaled(all, 1, doubts(axis, results));
        }
        return all;
    }

    /** The results of this lattice, with their doubts. */
    Level result(double[] values) {
        return new Level(values, doubts(values.length), isExact(), name());
    }

    @Override
    public Mesh mesh(List<Integer> axes) {
        List<Mesh.Axis> result = new ArrayList<>();
        for (int axis : axes) {
            double span = scales.get(axis).ruler.span();
            // The margin holds the cells that a reading beside an atom may use.
            result.add(new Mesh.Axis(
                    frame.axes().get(axis).parties(),
                    span,
                    Decimals.floor(scales.get(axis).cap.applyAsDouble(spared()), span)
                            + (scales.get(axis).widens ? 48 : 12)));
        }
        return Mesh.approximating(result);
    }

    /** The mass that each period of a long pass may count wrongly on an axis; a heavy tail would take most of the cells. */
    private double spared() {
        return frame.periods() < Truncation.LONG || frame.rule() != Frame.Rule.EVERY || isExact()
                ? 0
                : negligible / (10 * frame.periods());
    }

    @Override
    public Truncation truncation(List<Integer> axes) {
        int periods = frame.periods();
        return new Truncation(
                Math.min(Tails.NEGLIGIBLE, -Math.log(spared())),
                axes.stream()
                        .map(scales::get)
                        .map(scale -> scale.widens
                                ? Widening.periods(scale.ruler.boundaries(), periods, negligible)
                                : List.<Integer>of())
                        .toList());
    }

    @Override
    public Reading reading(int axis, int funding) {
        Judged judged = judged(axis, ceilings(axis, funding));
        doubts[axis][place(axis, funding)] = judged.doubt;
        return judged.reading;
    }

    @Override
    public Barriers track(int axis, int funding) {
        Judged judged = own(scales.get(axis), ceilings(axis, funding), 0);
        doubts[axis][place(axis, funding)] = judged.doubt;
        return judged.reading.track();
    }

    private int place(int axis, int funding) {
        return frame.axes().get(axis).ceilings().place(funding);
    }

    private Frame.Ceilings ceilings(int axis, int funding) {
        return frame.axes().get(axis).ceilings().get(funding);
    }

    /** In a table, reserves are interpolated between lattice points and so share a pass, unless an atom needs its own barrier. */
    private Judged judged(int axis, Frame.Ceilings ceilings) {
        Scale scale = scales.get(axis);
        Boundaries.Ruler ruler = scale.ruler;
        double position = ceilings.reserve() / ruler.span();
        if (position > Decimals.FAR / 2.0) {
            return own(scale, ceilings, 0);
        }
        double rough = table ? inAll(ceilings, ruler::roughness) : Double.POSITIVE_INFINITY;
        if (!Double.isFinite(rough)) {
            return own(scale, ceilings, (int) position);
        }
        if (rough <= negligible) {
            return new Judged(shared(axis, ceilings), rough);
        }
        double doubt = inAll(ceilings, (ceiling, period) -> ruler.doubtBetween(ceiling, ceilings.reserve(), period));
        if (doubt <= negligible) {
            return new Judged(shared(axis, ceilings), doubt);
        }
        Judged own = own(scale, ceilings, (int) position);
        return doubt <= WORTH_A_PASS * own.doubt ? new Judged(shared(axis, ceilings), doubt) : own;
    }

    private Reading shared(int axis, Frame.Ceilings ceilings) {
        Boundaries.Ruler ruler = scales.get(axis).ruler;
        boolean grainy = ruler.grain() > NO_GRAIN * ruler.span() && ruler.grain() < ruler.span();
        double whole = grainy
                ? Math.floor(Decimals.position(ceilings.reserve(), ruler.grain(), ceilings.reserve())) * ruler.grain()
                : ceilings.reserve();
        double rest = Decimals.atMost(ceilings.reserve(), whole) ? 0 : ceilings.reserve() - whole;
        Barriers track = barriers(
                ceilings,
                (ceiling, period) -> Barrier.smooth((grainy ? ruler.centred(rest + ceiling) : ceiling) / ruler.span()));
        double position = whole / ruler.span();
        return new Reading(track, (int) position - 1, Vectors.list(Vectors.lagrange(4, position - (int) position + 1)));
    }

    /** With barriers that are placed for this reserve, from a start that many cells below zero. */
    private Judged own(Scale scale, Frame.Ceilings ceilings, int start) {
        double[] byPeriod = new double[frame.periods()];
        Barriers track = barriers(ceilings, (ceiling, period) -> {
            Boundaries.Placed placed = scale.ruler.place(ceilings.reserve() + ceiling, period);
            byPeriod[period - 1] = Math.max(byPeriod[period - 1], placed.doubt());
            return placed.barrier();
        });
        return new Judged(new Reading(track.shifted(-start), start), Vectors.sum(byPeriod));
    }

    private Barriers barriers(Frame.Ceilings ceilings, BiFunction<Double, Integer, Barrier> place) {
        List<Double> checks = ceilings.checks();
        // With no premium between them, the next check implies this one, and weights must not be applied twice.
        IntPredicate implied = period -> frame.rule() == Frame.Rule.EVERY
                && period < checks.size()
                && checks.get(period) <= checks.get(period - 1);
        return Barriers.of(
                checks.size(),
                        period -> implied.test(period) ? Barrier.OPEN : place.apply(checks.get(period - 1), period),
                frame.horizons().size(),
                        k -> place.apply(
                                ceilings.finals().get(k), frame.horizons().get(k)));
    }

    /** A mass at each period's ceilings, added up over the periods. */
    private double inAll(Frame.Ceilings ceilings, ToDoubleBiFunction<Double, Integer> mass) {
        double[] byPeriod = new double[frame.periods()];
        Arrays.setAll(
                byPeriod,
                t -> mass.applyAsDouble(ceilings.reserve() + ceilings.checks().get(t), t + 1));
        for (int k = 0; k < frame.horizons().size(); k++) {
            int period = frame.horizons().get(k);
            if (!ceilings.finals().get(k).equals(ceilings.checks().get(period - 1))) {
                byPeriod[period - 1] = Math.max(
                        byPeriod[period - 1],
                        mass.applyAsDouble(
                                ceilings.reserve() + ceilings.finals().get(k), period));
            }
        }
        return Vectors.sum(byPeriod);
    }
}
