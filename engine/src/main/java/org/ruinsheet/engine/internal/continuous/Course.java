package org.ruinsheet.engine.internal.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.cells.Barrier;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Heap;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.periodic.Boundaries;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.law.CountLaw;

/** One region on one lattice, followed in time for independent claims. */
final class Course {
    /** Below this many cells on an axis, for every two claims, finding its window costs more than it saves. */
    private static final int FEW_CELLS = 400;

    /** The direct pass has no noise from wrapping round, so it is preferred up to this effort where that matters. */
    private static final double QUICK = 3e8;

    private final Setting setting;
    private final Region region;
    private final Lattice lattice;
    private final Chain chain;
    private final double[] times;
    private final double end;
    private final List<Staircase> stairs = new ArrayList<>();
    private final @Nullable Staircase total;
    private final double[] stops;
    private final Work work;
    private double leak;

    private Course(
            Setting setting, Region region, Lattice lattice, Chain chain, double[] times, double lean, Work work) {
        this.setting = setting;
        this.region = region;
        this.lattice = lattice;
        this.chain = chain;
        this.times = times;
        this.work = work;
        end = Arrays.stream(times).max().orElseThrow();
        for (Region.Axis axis : region.axes()) {
            Lattice.Ruler ruler = lattice.ruler(axis.parties());
            Staircase own = stairs(axis.ceiling(), axis.parties(), ruler, lean);
            if (lattice.moments() == 2 && !ruler.exact()) {
                own.mendBend(setting.atlas().ofClaim(axis.parties()).claim());
            }
            stairs.add(own);
        }
        Income sum = region.total();
        total = sum == null ? null : stairs(sum, Events.everyone(region.size()), lattice.ruler(1), lean);
        stops = DoubleStream.concat(
                        Arrays.stream(times),
                        checked().stream()
                                .flatMap(each -> each.stretches().stream())
                                .mapToDouble(Staircase.Stretch::to))
                .sorted()
                .distinct()
                .toArray();
    }

    /** The readings at some rising times. */
    static Readings follow(Setting setting, Region region, Lattice lattice, double[] times, Work work) {
        return follow(setting, region, lattice, setting.chainUpTo(times[times.length - 1]), times, work);
    }

    /** The same, for a given chain of arrivals. */
    static Readings follow(Setting setting, Region region, Lattice lattice, Chain chain, double[] times, Work work) {
        Course course = new Course(setting, region, lattice, chain, times, 0.5, work);
        Readings readings = course.read();
        if (course.checked().stream().anyMatch(Staircase::isCreeping)) {
            Readings most = new Course(setting, region, lattice, chain, times, 1, work).read();
            IntStream.range(0, times.length)
                    .forEach(k -> readings.add(k, 0, Math.abs(most.survival(k) - readings.survival(k))));
        }
        return readings;
    }

    /**
     * The readings of one of a region's {@link Legs}.
     *
     * @param start the mass in each state of the arrivals at the first of the times; empty to start from time zero
     * @param end takes the same at the last; null if no leg follows
     */
    static Readings resume(
            Setting setting,
            Region region,
            Lattice lattice,
            double[] times,
            List<Grid> start,
            @Nullable List<Grid> end,
            Work work) {
        if (start.isEmpty() && end == null) {
            return follow(setting, region, lattice, times, work);
        }
        Course course =
                new Course(setting, region, lattice, setting.chainUpTo(times[times.length - 1]), times, 0.5, work);
        Flow flow = course.flow();
        if (!start.isEmpty()) {
            Iterator<Grid> states = start.iterator();
            flow.advance(times[0]);
            flow.check(own -> {
                Grid given = Grid.zeros(own.box(), work);
                given.add(1, states.next());
                return given;
            });
        }
        Readings readings = course.run(flow);
        if (end != null) {
            flow.check(mass -> {
                end.add(mass);
                return mass;
            });
        }
        return readings;
    }

    /** The reading at one time by the formula of Picard and Lefèvre: a single series from time 0. */
    static Readings byAppell(Setting setting, Region region, Lattice lattice, double time, Work work) {
        Chain chain = setting.chainUpTo(time);
        Course course = new Course(setting, region, lattice, chain, new double[] {time}, 0.5, work);
        Box box = course.box(Collections.nCopies(region.size(), LossWindow.WHOLE));
        List<Jumps> jumps = course.jumps(course.claims(box), box);
        double span = course.clock(time);
        double moves = chain.fastest() * span;
        work.cells(box.volume() * chain.size() * (3 * moves + 30));
        work.spend(PolynomialFlow.effort(box, jumps, chain, span, 1, Double.POSITIVE_INFINITY, 1e-17));
        PolynomialFlow flow =
                new PolynomialFlow(box, course.opens(box), jumps, chain, Double.POSITIVE_INFINITY, 1e-17, work);
        Readings readings = course.run(flow);
        if (!(flow.noise() * (1 + moves) < 1e-7)) {
            throw new RuinException(
                    "method: cancellation has taken the digits of Appell's recursion over this many claims."
                            + " Lattice with the same span gives the same quantity, and is stable.");
        }
        return readings;
    }

    private Staircase stairs(Income ceiling, int parties, Lattice.Ruler ruler, double lean) {
        return new Staircase(ceiling, ruler, time -> setting.atlas().upTo(parties, time), end, lean);
    }

    /** The ceilings that bind before the horizon. */
    private List<Staircase> checked() {
        return total == null ? stairs : List.of(total);
    }

    private double clock(double time) {
        return setting.clock().applyAsDouble(time);
    }

    private Readings read() {
        boolean someRise = stairs.stream().anyMatch(each -> !each.isLevelUpTo(end));
        for (int axis = 0; axis < stairs.size() && region.rule() == Region.Rule.SOME && !region.hasFloors(); axis++) {
            if (someRise && stairs.get(axis).isLevelUpTo(end)) {
                return betweenCells(axis);
            }
        }
        return run(flow());
    }

    /**
     * For ruin together, a level ceiling cannot wait for one check at the end, since the others move on. So it is put on
     * each of the cells around it in turn, and the results are weighted as its barrier would weight those cells.
     */
    private Readings betweenCells(int axis) {
        Boundaries.Placed placed = stairs.get(axis).stretches().get(0).placed();
        Barrier barrier = placed.barrier();
        Lattice onCells = lattice.exactOn(region.axis(axis).parties());
        Readings sum = new Readings(times.length);
        double left = 1;
        for (int cell = barrier.last(); cell >= -1 && Math.abs(left) > 1e-12; cell--) {
            double weight = cell < 0 ? left : barrier.at(cell) - barrier.at(cell + 1);
            Region held = cell < 0
                    ? region.without(axis)
                    : region.heldAt(axis, cell * stairs.get(axis).span());
            sum.plus(weight, follow(setting, held, onCells, chain, times, work));
            left -= weight;
        }
        IntStream.range(0, times.length).forEach(k -> sum.add(k, 0, placed.doubt()));
        return sum;
    }

    private Readings run(Flow flow) {
        Readings readings = new Readings(times.length);
        double doubt = 0;
        for (double stop : stops) {
            flow.advance(clock(stop));
            for (int k = 0; k < times.length; k++) {
                if (times[k] == stop) {
                    Check last = Check.atHorizon(region, stairs, total, stop);
                    readings.read(
                            k,
                            last.apply(flow.mass()),
                            axis -> region.axis(axis).ceiling().at(stop),
                            axis -> stairs.get(axis).span());
                    readings.add(k, 0, doubt + last.doubt() + leak * Math.abs(1 - readings.survival(k)));
                }
            }
            Optional<Check> check = stop < end ? Check.endingAt(region, checked(), stop) : Optional.empty();
            if (check.isPresent()) {
                flow.check(check.get()::apply);
                doubt += check.get().doubt();
            }
        }
        return readings;
    }

    private Flow flow() {
        boolean plain = region.rule() == Region.Rule.EVERY;
        List<LossWindow> windows =
                IntStream.range(0, stairs.size()).mapToObj(this::window).toList();
        Box box = box(windows);
        double span = clock(end);
        double precision = lattice.delicate() ? 1e-14 : 1e-10;
        int[] widths = IntStream.range(0, stairs.size())
                .map(axis -> plain
                        ? windows.get(axis).width(span, time -> stairs.get(axis).last(setting.timeAt(time)))
                        : box.size(axis))
                .toArray();
        Box reach = Box.of(widths.length, axis -> 0, axis -> widths[axis] - 1);
        // Either flow holds at least these cells, and rounding the claims to them takes time.
        work.expectCells(reach.volume());
        List<Grid> claims = claims(reach);
        List<Jumps> jumps = box.volume() > Work.MOST_CELLS ? List.of() : jumps(claims, box);
        double direct = jumps.isEmpty()
                ? Double.POSITIVE_INFINITY
                : PolynomialFlow.effort(box, jumps, chain, span, stops.length, PolynomialFlow.BLOCK, precision);
        if (plain && direct > (lattice.delicate() ? QUICK : 1e6)) {
            SpectralFlow.Plan plan = new SpectralFlow.Plan(
                    IntStream.range(0, widths.length)
                            .mapToObj(axis -> opens(stairs.get(axis), box.size(axis)))
                            .toList(),
                    windows,
                    widths,
                    chain,
                    Arrays.stream(stops).map(this::clock).toArray());
            Torus torus = plan.torus(lattice.delicate(), work);
            double spectral = plan.effort(torus, claims.size(), stops.length);
            double held = torus.volume() * Math.max(1, (chain.size() + claims.size()) / 3.0);
            if (spectral < direct && (Double.isInfinite(direct) || held <= Work.MOST_CELLS / 2.0)) {
                work.cells(held);
                Heap.require(torus.volume() * plan.arrays(claims.size()));
                work.spend(spectral);
                leak = torus.leak();
                return new SpectralFlow(plan, torus, claims, work);
            }
        }
        work.cells(box.volume() * (Double.isInfinite(direct) ? 20.0 * chain.size() : 1));
        work.spend(direct);
        return new PolynomialFlow(box, opens(box), jumps, chain, PolynomialFlow.BLOCK, precision, work);
    }

    private LossWindow window(int axis) {
        int last = stairs.get(axis).last(end);
        if (last * Math.max(1, chain.fastest() * clock(end) / 2) < FEW_CELLS
                || setting.claims().kinds() > 1
                || region.rule() != Region.Rule.EVERY) {
            return LossWindow.WHOLE;
        }
        if (chain.fastest() * clock(end) > CountLaw.MOST_MEAN) {
            throw new Overload("more than " + Numbers.exact(CountLaw.MOST_MEAN) + " claims", Double.POSITIVE_INFINITY);
        }
        Line claim = setting.claims()
                .cells(0, lattice.positiveMesh(lattice.axis(region.axis(axis).parties(), last)), work)
                .marginal(0);
        work.spend(150.0 * claim.size());
        LossWindow window = LossWindow.of(claim, chain, clock(end));
        // The ceiling's cell stops counting there, which is harmless only if no mass gets that far.
        if (last >= Decimals.FAR && (1 - claim.total() > 1e-13 || window.last(clock(end)) >= Decimals.FAR)) {
            work.cells(region.axis(axis).ceiling().at(end) / stairs.get(axis).span());
        }
        return window;
    }

    /** Under a rule that lets an axis pass its ceiling, there is room for the floors' readings and a cell for all beyond. */
    private Box box(List<LossWindow> windows) {
        return Box.of(
                stairs.size(),
                axis -> 0,
                axis -> region.rule() == Region.Rule.EVERY
                        ? Math.min(stairs.get(axis).last(end), windows.get(axis).last(clock(end)))
                        : Math.max(
                                        stairs.get(axis).last(end),
                                        Decimals.floor(
                                                region.axis(axis).ceiling().at(end),
                                                stairs.get(axis).span()))
                                + (region.hasFloors() ? 5 : 1));
    }

    private List<Grid> claims(Box box) {
        int kinds = 1 + chain.moves().stream().mapToInt(Chain.Move::kind).max().orElse(0);
        return IntStream.range(0, kinds)
                .mapToObj(kind -> region.rule() == Region.Rule.SOME
                        ? Saturation.of(box, some -> claim(kind, some, axis -> box.last(axis) - 1), work)
                        : claim(kind, IntStream.range(0, box.axes()).toArray(), box::last)
                                .dense(work))
                .toList();
    }

    private Cells claim(int kind, int[] on, IntUnaryOperator cap) {
        List<Mesh.Axis> axes = Arrays.stream(on)
                .mapToObj(axis -> lattice.axis(region.axis(axis).parties(), cap.applyAsInt(axis)))
                .toList();
        return setting.claims().cells(kind, lattice.mesh(axes), work);
    }

    private List<Jumps> jumps(List<Grid> claims, Box box) {
        return claims.stream()
                .map(claim -> new Jumps(claim, box, region.rule() == Region.Rule.SOME))
                .toList();
    }

    private double[] opens(Staircase staircase, int cells) {
        work.spend(60.0 * cells);
        return IntStream.range(0, work.cells(cells))
                .mapToDouble(cell -> clock(staircase.opens(cell)))
                .toArray();
    }

    /** The time from which each cell of a box is open. */
    private double[] opens(Box box) {
        int last = box.axes() - 1;
        double[][] each = IntStream.rangeClosed(0, last)
                .mapToObj(axis -> opens(stairs.get(axis), box.size(axis)))
                .toArray(double[][]::new);
        double[] ofSum = total == null
                ? new double[0]
                : opens(total, IntStream.rangeClosed(0, last).map(box::size).sum());
        boolean some = region.rule() == Region.Rule.SOME;
        double[] opens = new double[work.cells(box.volume())];
        for (int row = 0, rows = box.rows(), width = box.size(last); row < rows; row++) {
            int[] cell = box.rowStart(row);
            int sum = 0;
            double time = some ? Double.POSITIVE_INFINITY : 0;
            for (int axis = 0; axis < last; axis++) {
                time = some ? Math.min(time, each[axis][cell[axis]]) : Math.max(time, each[axis][cell[axis]]);
                sum += cell[axis];
            }
            for (int j = 0; j < width; j++) {
                opens[row * width + j] = total != null
                        ? ofSum[sum + j]
                        : some ? Math.min(time, each[last][j]) : Math.max(time, each[last][j]);
            }
        }
        return opens;
    }
}
