package org.ruinsheet.engine.internal.solvers.periodic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Separable;
import org.ruinsheet.engine.internal.cession.Cession;
import org.ruinsheet.engine.internal.process.Loss;
import org.ruinsheet.engine.internal.process.Periods;
import org.ruinsheet.engine.internal.process.SurplusProcess;
import org.ruinsheet.engine.internal.rounding.Aggregator;
import org.ruinsheet.engine.internal.rounding.LossAtoms;
import org.ruinsheet.engine.internal.rounding.Mesh;
import org.ruinsheet.engine.law.Law;

/** One solver's latest kernels, since each round of a search asks for much the same lattices. */
public final class KeptKernels {
    private static final double MOST_DOUBLES = 4e6;
    private static final int MOST_KERNELS = 256;

    private final Deque<Kernel> kernels = new ArrayDeque<>();
    private volatile boolean keeping;

    private record Kernel(Loss loss, Mesh mesh, Aggregator aggregator, Cells cells, double work) {
        double doubles() {
            return cells instanceof Separable terms
                    ? terms.rank()
                            * IntStream.range(0, cells.axes())
                                    .mapToDouble(cells.box()::size)
                                    .sum()
                    : cells.box().volume();
        }

        /** Whether it is on the same lattice, and reaches as far. */
        boolean covers(Mesh wanted) {
            List<Mesh.Axis> own = mesh.axes();
            return own.size() == wanted.size()
                    && wanted.equals(mesh.withAxes(IntStream.range(0, own.size())
                            .mapToObj(k -> new Mesh.Axis(
                                    own.get(k).parties(),
                                    own.get(k).span(),
                                    Math.min(own.get(k).cap(), wanted.axis(k).cap())))
                            .toList()));
        }
    }

    /** None is kept until then, since a call may hold hundreds of solvers, as for an uncertain law. */
    public void start() {
        keeping = true;
    }

    /** The same periodic process, with its kernels looked up here. */
    public SurplusProcess serving(SurplusProcess process) {
        IdentityHashMap<Loss, Loss> kept = new IdentityHashMap<>();
        return new SurplusProcess(
                new Periods(process.periods().losses().stream()
                        .map(loss -> kept.computeIfAbsent(loss, Kept::new))
                        .toList()),
                process.accounts(),
                process.alternatives());
    }

    private synchronized Cells cells(Kept owner, Mesh mesh, Aggregator aggregator, Budget budget) {
        for (Kernel kernel : kernels) {
            if (kernel.loss.equals(owner) && kernel.aggregator.equals(aggregator) && kernel.covers(mesh)) {
                // Refinement forecasts a level from the work of the last, so a kept kernel costs what it did.
                budget.charge(kernel.work);
                return within(kernel.cells, mesh, budget);
            }
        }
        double before = budget.spent();
        Cells cells = owner.loss.cells(mesh, aggregator, budget);
        Kernel made = new Kernel(owner, mesh, aggregator, cells, budget.spent() - before);
        if (made.doubles() <= MOST_DOUBLES / 2) {
            kernels.addFirst(made);
            while (kernels.size() > MOST_KERNELS
                    || kernels.stream().mapToDouble(Kernel::doubles).sum() > MOST_DOUBLES) {
                kernels.removeLast();
            }
        }
        return cells;
    }

    private static Cells within(Cells whole, Mesh mesh, Budget budget) {
        Cells cells = whole;
        for (int axis = 0; axis < mesh.size(); axis++) {
            int first = cells.box().first(axis);
            int cap = mesh.axis(axis).cap();
            if (!cells.box().isEmpty() && cells.box().last(axis) > cap) {
                cells = cap < first
                        ? Separable.empty(mesh.size())
                        : cells.mapped(axis, first, cap, line -> line.cropped(first, cap), budget);
            }
        }
        return cells;
    }

    private final class Kept implements Loss {
        private final Loss loss;

        Kept(Loss loss) {
            this.loss = loss;
        }

        @Override
        public Cells cells(Mesh mesh, Aggregator aggregator, Budget budget) {
            return keeping
                    ? KeptKernels.this.cells(this, mesh, aggregator, budget)
                    : loss.cells(mesh, aggregator, budget);
        }

        @Override
        public LossAtoms atoms(int parties, Budget budget) {
            return loss.atoms(parties, budget);
        }

        @Override
        public Law law() {
            return loss.law();
        }

        @Override
        public Cession cession() {
            return loss.cession();
        }

        @Override
        public double[] means(Budget budget) {
            return loss.means(budget);
        }

        @Override
        public double multiple(int party, int of) {
            return loss.multiple(party, of);
        }

        @Override
        public Loss ofLines(int lines) {
            return loss.ofLines(lines);
        }
    }
}
