package org.ruinsheet.engine.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.search.Trials.Part;

/**
 * Branch and bound over one amount that may take any value in a range. Each round cuts the parts that may still beat the best, and reads
 * values only as finely as the gap between the best and the lowest bound asks.
 *
 * <p>An objective's own bounds close in on a smooth minimum only slowly. So once a search is costly, or where it has no such bounds, a
 * part is also dropped where a convex function could not win.
 */
final class LineSearch {
    /** The share of the gap by which a value may be misread. */
    private static final double SHARE_OF_GAP = 0.15;

    /** Convexity is trusted only where the bounds come within this share of the best, since a steep stretch can hide a dip. */
    private static final double PROVED = 0.1;

    private final Line line;
    private final KnownJumps jumps;
    private final Part whole;
    private final int batch;
    private final Trials trials;

    /** An objective of one amount. */
    interface Line {
        /**
         * For each box, a value that no choice in it is below. For a point that is its own value.
         *
         * @param least the best value so far; those far from it need little accuracy
         * @param spread an error that does no harm in any; like the least, it is infinite at first
         */
        List<Reading> of(List<Box> boxes, double least, double spread);

        /** The same for a {@link BranchAndBound}, each on its safe side. */
        default double[] bounds(List<Box> boxes, double least) {
            List<Reading> found = of(boxes, least, 0);
            return IntStream.range(0, boxes.size())
                    .mapToDouble(i -> boxes.get(i).isPoint()
                            ? found.get(i).upper()
                            : found.get(i).lower())
                    .toArray();
        }

        /** The error that the grade allows in a value. */
        double allowed(double value);

        /** Whether it can be asked for more than points. */
        default boolean isBounded() {
            return false;
        }

        /** Whether each amount takes a pass of its own, so that few should be asked for. */
        default boolean solvesApart() {
            return true;
        }

        /** The most that it can move in a part where ruin jumps by so much. */
        default double worth(Part part, double jump) {
            return jump > 0 ? Double.POSITIVE_INFINITY : 0;
        }

        /** A value that a part is not below if the objective is convex but for its jumps. */
        default double convexBound(Part part, Trials trials) {
            return trials.convexBound(part);
        }

        /** Amounts in a part that are better tried than its middle. */
        default DoubleStream likely(Part part) {
            return DoubleStream.empty();
        }
    }

    /** @param batch how many amounts are best tried together */
    LineSearch(Line line, double from, double to, KnownJumps jumps, int batch) {
        this.line = line;
        this.jumps = jumps;
        this.batch = batch;
        whole = new Part(from, to);
        trials = new Trials(jumps.finest(), this::worth);
    }

    /** @param guesses amounts to try first */
    Optimum minimum(Budget budget, double... guesses) {
        double start = budget.spent();
        NavigableSet<Double> grid = cuts(whole, DoubleStream.concat(even(whole, batch), DoubleStream.of(guesses)));
        read(grid, trials.parts(grid).toList(), Double.POSITIVE_INFINITY);
        Round round = new Round(isCheap(budget, start, start));
        for (double before = budget.spent(); Double.isFinite(round.least) && round.run(); before = budget.spent()) {
            round = new Round(isCheap(budget, start, before));
        }
        double value = trials.at(round.best).value();
        return new Optimum(
                new double[] {round.best},
                value,
                parts().mapToDouble(trials::bound).reduce(value, Math::min));
    }

    /**
     * A round reads more finely than the last, and costs about three times as much. Where one pass serves many amounts, a proof takes
     * little more than the search does, and so it may go on for longer.
     */
    private boolean isCheap(Budget budget, double start, double lastRound) {
        double foreseen = budget.spent() - start + 3 * (budget.spent() - lastRound);
        return foreseen < budget.spare() * (line.solvesApart() ? 0.5 : 2);
    }

    /** One step of the search, from what is known at its start. */
    private final class Round {

        private final double least = trials.least();
        private final double tie = trials.tie();
        private final double best;
        private final boolean cheap;
        private final boolean proving;
        private final boolean sparing;

        /** By how much a choice must beat the best to be looked for. */
        private final double margin;

        Round(boolean cheap) {
            this.cheap = cheap;
            proving = cheap && line.isBounded();
            sparing = !cheap && line.solvesApart();
            // Values that are solved apart differ by their errors too. Of those that close, one at a jump is the
            // likeliest best.
            double noise = Math.min(trials.at(trials.best()).error(), line.allowed(least) / 4);
            best = jumps.sides()
                    .filter(side -> sparing
                            && trials.amounts().contains(side)
                            && trials.at(side).upper() <= least + noise)
                    .findFirst()
                    .orElse(trials.best());
            Reading reading = trials.at(best);
            margin = Math.max(line.allowed(least), proving ? 0 : reading.error() - reading.excess()) / 2;
        }

        /** Whether there was anything left to read. */
        boolean run() {
            List<Part> open = new ArrayList<>(parts().filter(this::mayWin)
                    .sorted(Comparator.comparingDouble(this::bound))
                    .limit(line.solvesApart() ? batch / 2 : 2 * batch)
                    .toList());
            double gap = least
                    - DoubleStream.concat(
                                    open.stream().mapToDouble(this::bound),
                                    trials.amounts().stream()
                                            .mapToDouble(
                                                    amount -> trials.at(amount).lower()))
                            .min()
                            .orElseThrow();
            NavigableSet<Double> amounts = new TreeSet<>(trials.amounts().stream()
                    .filter(amount -> trials.at(amount).lower() < least - margin
                            && trials.at(amount).excess() > SHARE_OF_GAP * gap)
                    .sorted(Comparator.comparingDouble(
                            amount -> trials.at(amount).value()))
                    .limit(sparing ? 1 : Integer.MAX_VALUE)
                    .toList());
            if (sparing) {
                // A part waits while the readings are too rough for it, or while only errors keep it open.
                open.removeIf(part -> least - bound(part) < gap / 4 || (!amounts.isEmpty() && isWithinErrors(part)));
            } else if (cheap && open.isEmpty()) {
                parts().filter(this::leavesBestUnplaced).forEach(open::add);
            }
            if (!sparing && !open.isEmpty() && gap <= 2 * margin) {
                // Values that are read together share a lattice, and so their errors.
                trials.amounts().stream()
                        .filter(amount -> trials.at(amount).lower() < least + 2 * margin)
                        .forEach(amounts::add);
            }
            return cut(open, amounts, gap);
        }

        private double bound(Part part) {
            return needsBound(part) ? trials.bound(part) : Math.max(trials.bound(part), line.convexBound(part, trials));
        }

        private boolean isWithinErrors(Part part) {
            double errors =
                    trials.at(part.low()).excess() + trials.at(part.high()).excess();
            return bound(part) + errors >= trials.at(best).lower() - margin;
        }

        private boolean needsBound(Part part) {
            return line.isBounded() && (cheap || trials.bound(part) < (1 - PROVED) * least);
        }

        /** A tie goes to the smaller amount, and a level stretch starts at a jump. */
        private boolean mayWin(Part part) {
            return bound(part) < least - margin
                    || (proving && part.low() < best && bound(part) <= tie && jumps.scatter(part) > 0);
        }

        /** The best choice is wanted to 0.1% of itself, or of a twentieth of the most. */
        private boolean leavesBestUnplaced(Part part) {
            return (part.low() == best || part.high() == best)
                    && (part.width() > 5e-4 * Math.max(best, whole.high() / 20) || jumps.scatter(part) > 0);
        }

        private boolean cut(List<Part> open, NavigableSet<Double> amounts, double gap) {
            double spread = SHARE_OF_GAP * gap;
            // Both sides of a jump look alike to a reading that is rougher than it.
            double matters = Math.max(gap > 2 * margin && Double.isFinite(gap) ? spread : 0, cheap ? 0 : margin / 2);
            List<Part> bounded = new ArrayList<>();
            for (Part part : open) {
                DoubleStream inside =
                        DoubleStream.concat(line.likely(part), even(part, line.solvesApart() ? 2 : cheap ? 8 : 4));
                NavigableSet<Double> cuts = cuts(
                        part, worth(part) > matters ? DoubleStream.concat(inside, jumps.sidesOfLargest(part)) : inside);
                cuts.stream()
                        .filter(amount -> !trials.amounts().contains(amount))
                        .forEach(amounts::add);
                trials.parts(cuts)
                        .filter(piece ->
                                (needsBound(part) && gap > margin) || !line.solvesApart() || worth(piece) > matters)
                        .forEach(bounded::add);
            }
            if (!amounts.isEmpty()) {
                read(amounts, bounded, spread);
            }
            return !amounts.isEmpty();
        }
    }

    private static DoubleStream even(Part part, int pieces) {
        return IntStream.range(1, pieces).mapToDouble(k -> part.low() + part.width() * k / pieces);
    }

    /** A part's ends, and those of some amounts that lie between them. */
    private static NavigableSet<Double> cuts(Part part, DoubleStream amounts) {
        NavigableSet<Double> cuts = new TreeSet<>(List.of(part.low(), part.high()));
        amounts.filter(amount -> amount > part.low() && amount < part.high()).forEach(cuts::add);
        return cuts;
    }

    private void read(NavigableSet<Double> amounts, List<Part> parts, double spread) {
        List<Part> bounded = line.isBounded() ? parts : List.of();
        List<Box> boxes = Stream.concat(
                        amounts.stream().map(amount -> Box.at(amount)),
                        bounded.stream().map(part -> new Box(new double[] {part.low()}, new double[] {part.high()})))
                .toList();
        Iterator<Reading> found = line.of(boxes, trials.least(), spread).iterator();
        amounts.forEach(amount -> trials.add(amount, found.next()));
        bounded.forEach(part -> trials.add(part, found.next()));
    }

    private Stream<Part> parts() {
        return trials.parts(trials.amounts());
    }

    private double worth(Part part) {
        return line.worth(part, jumps.scatter(part));
    }
}
