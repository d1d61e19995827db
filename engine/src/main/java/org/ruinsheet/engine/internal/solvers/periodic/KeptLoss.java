package org.ruinsheet.engine.internal.solvers.periodic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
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

/** A period's loss that keeps its atoms and its latest kernels, since each round of a search asks for much the same lattices. */
final class KeptLoss implements Loss {
    /** The most doubles that all of a process's losses keep. */
    private static final double MOST_KEPT = 4e6;

    private final Loss loss;
    private final double room;
    private final Map<Integer, LossAtoms> atoms = new HashMap<>();
    private final Deque<Kernel> kernels = new ArrayDeque<>();

    private record Kernel(Mesh mesh, Aggregator aggregator, Cells cells, double work) {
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

    private KeptLoss(Loss loss, double room) {
        this.loss = loss;
        this.room = room;
    }

    /** The same periodic process, for one solver to use. */
    static SurplusProcess keeping(SurplusProcess process) {
        List<Loss> losses = process.periods().losses();
        IdentityHashMap<Loss, Loss> kept = new IdentityHashMap<>();
        return new SurplusProcess(
                new Periods(losses.stream()
                        .map(loss -> kept.computeIfAbsent(loss, own -> new KeptLoss(own, MOST_KEPT / losses.size())))
                        .toList()),
                process.accounts(),
                process.alternatives());
    }

    @Override
    public synchronized Cells cells(Mesh mesh, Aggregator aggregator, Budget budget) {
        for (Kernel kernel : kernels) {
            if (kernel.aggregator.equals(aggregator) && kernel.covers(mesh)) {
                // Refinement forecasts a level from the work of the last, so a kept kernel costs what it did.
                budget.charge(kernel.work);
                return within(kernel.cells, mesh, budget);
            }
        }
        double before = budget.spent();
        Cells cells = loss.cells(mesh, aggregator, budget);
        Kernel made = new Kernel(mesh, aggregator, cells, budget.spent() - before);
        if (made.doubles() <= room / 2) {
            kernels.addFirst(made);
            while (kernels.stream().mapToDouble(Kernel::doubles).sum() > room) {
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

    @Override
    public synchronized LossAtoms atoms(int parties, Budget budget) {
        return atoms.computeIfAbsent(parties, own -> loss.atoms(own, budget));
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
