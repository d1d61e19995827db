package org.ruinsheet.engine.internal.rounding;

import java.util.ArrayList;
import java.util.List;
import org.ruinsheet.engine.internal.cells.Barrier;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.measure.Measure;
import org.ruinsheet.engine.internal.numerics.Decimals;

/**
 * Places one axis's ceilings on a lattice that stands for the unrounded model.
 *
 * <p>Continuous mass is read between lattice points by interpolation. An atom must survive whole or not at all, so next
 * to one the reading is extrapolated from the side that the ceiling is on. Where that cannot be done the atoms' mass is
 * reported as doubt.
 */
public final class Boundaries {
    /** The cells on each side of a ceiling that a reading, or an interpolation between readings, may touch. */
    private static final int REACH = 4;

    private static final double NO_DOUBT = 1e-9;

    /** From further off than this many cells, an extrapolation is no better than a guess. */
    private static final int MOST_BLUR = 6;

    /** A wider blur is simply stepped over, once it is this small a share of the ceiling; finer lattices show the cost. */
    private static final double NARROW = 1e-3;

    private static final int MOST_JUDGED = 100;

    /** Fewer atoms than this cannot show that their sums differ, and more are each too light to matter. */
    private static final int FEWEST_TELLING = 6;

    private static final int MOST_TELLING = 200;

    private final LossAtoms lossAtoms;
    private final List<Atoms> cumulated = new ArrayList<>();
    private final double smallest;

    /** The sums of one, two and three of a claim's atoms, where a sum tells what it is made of; else none. */
    private final List<Atoms> sums;

    /** A barrier, and the mass that it may count wrongly. */
    public record Placed(Barrier barrier, double doubt) {}

    /** The atoms near a ceiling, which may be thousands: the heaviest, and the sums of all their masses and of the squares. */
    private record Neighbours(Atoms heaviest, double total, double squares) {
        static Neighbours of(Atoms atoms) {
            return new Neighbours(atoms.heaviest(MOST_JUDGED), atoms.total(), Ruler.squares(atoms));
        }
    }

    /** For the losses of successive periods. Equal ones are one object. */
    public Boundaries(List<LossAtoms> periods) {
        lossAtoms = LossAtoms.sum(periods.stream().distinct().toList());
        Atoms sum = Atoms.at(0, 1);
        for (LossAtoms own : periods) {
            sum = sum.count() > 0 ? LossAtoms.added(sum, own.period()).heavierThan(LossAtoms.LIGHT) : sum;
            cumulated.add(sum);
        }
        smallest = smallest(lossAtoms);
        sums = sums(lossAtoms);
    }

    /** For one total, which counts as period 1. */
    public Boundaries(LossAtoms total) {
        lossAtoms = total;
        cumulated.add(total.period());
        smallest = smallest(total);
        sums = sums(total);
    }

    /** Places a ceiling on the total of period 1. */
    public Placed place(double ceiling, double span) {
        return ruler(span).place(ceiling, 1);
    }

    private static double smallest(LossAtoms lossAtoms) {
        Atoms positive = lossAtoms.claim().between(0, Double.MAX_VALUE);
        // A heavy sum is seldom made of amounts far below the middle one.
        return positive.count() == 0
                ? Double.POSITIVE_INFINITY
                : Math.max(
                        positive.value(0),
                        Measure.of(positive.scaled(1 / positive.total())).quantile(0.5) / 3);
    }

    private static List<Atoms> sums(LossAtoms lossAtoms) {
        Atoms positive = lossAtoms.claim().between(0, Double.MAX_VALUE);
        if (positive.count() < FEWEST_TELLING || positive.count() > MOST_TELLING) {
            return List.of();
        }
        Atoms single = positive.scaled(1 / positive.total());
        Atoms twice = single.paired(single, (a, b) -> a * b, 0);
        // Round amounts add up to the same sum in many ways.
        return Atoms.sum(List.of(single, twice)).count() < 0.99 * single.count() * (single.count() + 3) / 2
                ? List.of()
                : List.of(single, twice, LossAtoms.added(twice, single));
    }

    public LossAtoms lossAtoms() {
        return lossAtoms;
    }

    /** The heavy atoms of the loss up to a period's end. */
    public Atoms atoms(int period) {
        return cumulated.get(period - 1);
    }

    /** What those atoms weigh where each is as likely to be misread as the next, and in either direction. */
    public double atomsAsOne(int period) {
        return Math.sqrt(Ruler.squares(atoms(period)));
    }

    /** Whether every loss is a multiple of a span. */
    public boolean isExact(double span) {
        return Double.isInfinite(lossAtoms.grain())
                || (lossAtoms.grain() >= span / 2 && Decimals.isMultiple(lossAtoms.grain(), span));
    }

    /** The readings on one lattice. */
    public Ruler ruler(double span) {
        return new Ruler(span);
    }

    public final class Ruler {
        private final double span;
        private final boolean aligned;
        private final boolean byDesign;
        private final boolean once;

        private Ruler(double span) {
            this.span = span;
            aligned = lossAtoms.isAligned(span);
            byDesign = lossAtoms.landsByDesign(span);
            once = lossAtoms.movesOnce(span);
        }

        public Boundaries boundaries() {
            return Boundaries.this;
        }

        public double span() {
            return span;
        }

        public boolean isExact() {
            return Boundaries.this.isExact(span);
        }

        /** The amount of which every loss is a multiple; 0 for none. */
        public double grain() {
            return lossAtoms.grain();
        }

        /** Where losses are multiples of a grain, the cdf is level up to the next one, and a finer reading means its middle. */
        public double centred(double ceiling) {
            return Double.isFinite(ceiling)
                    ? (Math.floor(Decimals.position(ceiling, grain(), ceiling)) + 0.5) * grain()
                    : ceiling;
        }

        /** The mass of the atoms that keep survival from being smooth in the ceiling hereabouts; infinite if it cannot be. */
        public double roughness(double ceiling, int period) {
            if (Double.isInfinite(ceiling)) {
                return 0;
            }
            return grain() < span && ceiling > REACH * span
                    ? near(ceiling, period).total()
                    : Double.POSITIVE_INFINITY;
        }

        /** The mass that may be counted wrongly if survival is interpolated between four reserves on the lattice. */
        public double doubtBetween(double ceiling, double reserve, int period) {
            if (ceiling / span >= Decimals.FAR) {
                return 0;
            }
            Atoms near = near(ceiling, period);
            return isEven(near, ceiling)
                    ? 0
                    : judged(Barrier.between(ceiling / span, reserve / span % 1), Neighbours.of(near), ceiling, period)
                            .doubt;
        }

        /** Whether the atoms near a ceiling are only those of a grain that is finer than the lattice, none standing out. */
        private boolean isEven(Atoms near, double ceiling) {
            if (grain() == 0 || grain() >= span) {
                return false;
            }
            int below = Decimals.floor(ceiling, grain());
            double adjacent = Math.min(near.massAt(below * grain()), near.massAt((below + 1.0) * grain()));
            return below < Decimals.FAR
                    && near.heavierThan(1.5 * adjacent + 1e-7).count() == 0;
        }

        public Placed place(double given, int period) {
            // The sum that gave the ceiling may have left a true zero just below it.
            double ceiling = given < 0 && given > -1e-9 * span ? 0 : given;
            if (ceiling < 0 || isExact() || ceiling / span >= Decimals.FAR) {
                return new Placed(Barrier.upTo(Math.max(-1, Decimals.floor(ceiling, span))), 0);
            }
            Atoms near = near(ceiling, period);
            if (isEven(near, ceiling)) {
                return new Placed(Barrier.smooth(centred(ceiling) / span), 0);
            }
            Neighbours neighbours = Neighbours.of(near);
            Placed best = judged(Barrier.smooth(ceiling / span), neighbours, ceiling, period);
            if (best.doubt < NO_DOUBT) {
                return best;
            }
            double enough = best.doubt / 4;
            Atoms heavy = neighbours.heaviest.heaviest(6);
            for (int i = 0; i < heavy.count(); i++) {
                int blur = blur(heavy.value(i), period);
                if (blur > MOST_BLUR && blur * span > NARROW * ceiling) {
                    continue;
                }
                Placed other = judged(beside(heavy.value(i), ceiling, period), neighbours, ceiling, period);
                best = other.doubt < Math.min(enough, best.doubt) ? other : best;
            }
            return best;
        }

        private Barrier beside(double atom, double ceiling, int period) {
            int blur = blur(atom, period);
            int cells = blur <= 2 ? 2 : blur <= MOST_BLUR ? 1 : 0;
            int first = Decimals.atMost(atom, ceiling) ? lastCell(atom, blur) + 1 : firstCell(atom, blur) - cells;
            return Barrier.interpolating(ceiling / span, first, cells);
        }

        /** The heaviest atoms are judged one by one. Of the rest, those within a blur or so of the ceiling are in doubt. */
        private Placed judged(Barrier barrier, Neighbours all, double ceiling, int period) {
            Atoms near = all.heaviest;
            if (near.count() == 0) {
                return new Placed(barrier, Math.sqrt(all.squares));
            }
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < near.count(); i++) {
                double truth = Decimals.atMost(near.value(i), ceiling) ? 1 : 0;
                int blur = blur(near.value(i), period);
                double worst = 0;
                for (int cell = firstCell(near.value(i), blur); cell <= lastCell(near.value(i), blur); cell++) {
                    double wrong = Math.abs(barrier.at(cell) - truth);
                    // The blur is five standard deviations, so little of the atom gets as far as its edge.
                    double scores = 5 * Math.max(0, Math.abs(cell - near.value(i) / span) - 1) / Math.max(1, blur);
                    worst = wrong > worst ? Math.max(worst, wrong * Math.exp(-scores * scores / 2)) : worst;
                }
                sum += worst * near.mass(i);
                squares += Math.pow(worst * near.mass(i), 2);
            }
            // Many atoms err in both directions.
            return new Placed(
                    barrier,
                    Math.min(
                            sum + all.total - near.total(),
                            Math.sqrt(squares + Math.max(0, all.squares - squares(near)) / REACH)));
        }

        private static double squares(Atoms atoms) {
            double sum = 0;
            for (int i = 0; i < atoms.count(); i++) {
                sum += atoms.mass(i) * atoms.mass(i);
            }
            return sum;
        }

        private Atoms near(double ceiling, int period) {
            double reach = (REACH + 2.0 * mostBlur(ceiling + REACH * span, period)) * span;
            return atoms(period).between(ceiling - reach, ceiling + reach);
        }

        /** How many cells rounding may have moved an atom: one for each amount in it, or five standard deviations. */
        private int blur(double atom, int period) {
            if (atom == 0 || (byDesign && Decimals.isMultiple(atom, span))) {
                return 0;
            }
            int amounts = 1;
            while (amounts <= sums.size() && sums.get(amounts - 1).massAt(atom) == 0) {
                amounts++;
            }
            return Math.min(mostBlur(atom, period), amounts <= sums.size() ? amounts + 1 : Integer.MAX_VALUE);
        }

        private int mostBlur(double atom, int period) {
            if (aligned && Double.isFinite(smallest)) {
                return 0;
            }
            double amounts = Math.min(Math.max(1, Math.floor(atom / smallest + 1e-9)), once ? period : 400);
            return (int) Math.ceil(Math.min(amounts, 2.5 * Math.sqrt(amounts)))
                    + (lossAtoms.compound() && amounts > 0 ? 1 : 0);
        }

        private int firstCell(double atom, int blur) {
            return Decimals.floor(atom, span) - Math.max(0, blur - 1);
        }

        private int lastCell(double atom, int blur) {
            return Decimals.floor(atom, span) + blur;
        }
    }
}
