package org.ruinsheet.engine.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.budget.Budget;
import org.ruinsheet.engine.internal.budget.Parallel;
import org.ruinsheet.engine.internal.numerics.Vectors;

/**
 * A sum of products of one line per axis.
 *
 * <p>Under a layer only one party's share of a claim moves at a time, so the joint law has three such terms. Barriers
 * and convolution keep the form, and a few periods then cost a few hundred short transforms instead of one in two dimensions.
 */
public final class Separable implements Cells {
    private final List<List<Line>> terms;
    private final Box box;

    private Separable(List<List<Line>> terms, Box box) {
        this.terms = terms;
        this.box = box;
    }

    /** Terms with an empty factor are dropped, and on one axis the terms are added up. */
    public static Separable of(int axes, List<List<Line>> terms) {
        List<List<Line>> kept = new ArrayList<>(terms.size());
        int[] first = new int[axes];
        int[] last = new int[axes];
        Arrays.fill(last, -1);
        for (List<Line> term : terms) {
            keep(term, kept, first, last);
        }
        Separable all = new Separable(kept, new Box(first, last));
        // A mass that stays in one cell would otherwise multiply its terms in every period.
        return all.rank() > 1 && all.box.volume() == 1 ? point(first).scaled(all.at(first)) : all;
    }

    private static void keep(List<Line> term, List<List<Line>> kept, int[] first, int[] last) {
        for (int axis = 0; axis < term.size(); axis++) {
            if (term.get(axis).isEmpty()) {
                return;
            }
        }
        boolean alone = kept.isEmpty();
        for (int axis = 0; axis < first.length; axis++) {
            Line factor = term.get(axis);
            first[axis] = alone ? factor.first() : Math.min(first[axis], factor.first());
            last[axis] = alone ? factor.last() : Math.max(last[axis], factor.last());
        }
        kept.add(first.length == 1 && !alone ? List.of(kept.remove(0).get(0).plus(term.get(0))) : term);
    }

    public static Separable of(Line line) {
        return of(1, List.of(List.of(line)));
    }

    public static Separable empty(int axes) {
        return of(axes, List.of());
    }

    /** Mass 1 at one cell. */
    public static Separable point(int[] cell) {
        List<Line> factors = new ArrayList<>();
        for (int at : cell) {
            factors.add(Line.point(at, 1));
        }
        return of(cell.length, List.of(factors));
    }

    public List<List<Line>> terms() {
        return terms;
    }

    public int rank() {
        return terms.size();
    }

    @Override
    public Box box() {
        return box;
    }

    @Override
    public double at(int[] cell) {
        double sum = 0;
        for (List<Line> term : terms) {
            double product = 1;
            for (int axis = 0; axis < cell.length; axis++) {
                product *= term.get(axis).at(cell[axis]);
            }
            sum += product;
        }
        return sum;
    }

    @Override
    public Line marginal(int axis) {
        double[] sum = new double[box.size(axis)];
        for (List<Line> term : terms) {
            double others = 1;
            for (int other = 0; other < term.size(); other++) {
                others *= other == axis ? 1 : term.get(other).total();
            }
            Line line = term.get(axis);
            Vectors.addScaled(sum, line.first() - box.first(axis), others, line.valuesUnsafe(), 0, line.size());
        }
        return new Line(box.first(axis), sum);
    }

    @Override
    public Separable mapped(int axis, int from, int to, UnaryOperator<Line> map, Budget budget) {
        budget.charge(rank() * ((double) budget.allocate((double) to - from + 1) + box.size(axis)));
        return eachFactor((at, line) -> at == axis ? map.apply(line) : line);
    }

    @Override
    public Separable surviving(List<Barrier> barriers) {
        return eachFactor((axis, line) -> barriers.get(axis).applied(line));
    }

    @Override
    public Separable scaled(double factor) {
        return eachFactor((axis, line) -> axis == 0 ? line.scaled(factor) : line);
    }

    @Override
    public Separable reflected() {
        return eachFactor((axis, line) -> line.reflected());
    }

    @Override
    public Grid dense(Budget budget) {
        Grid grid = Grid.zeros(box, budget);
        int last = axes() - 1;
        int slices = last == 0 ? 1 : box.size(0);
        int rows = box.rows() / Math.max(1, slices);
        double work = (0.3 * box.volume() + 6.0 * box.rows()) * rank();
        budget.charge(work);
        // One cell of the first axis at a time, so that its rows stay in the cache while all terms are added.
        Parallel.forEach(rows == 0 ? 0 : slices, work, slice -> {
            int[] cell = box.rowStart(slice * rows);
            for (List<Line> term : terms) {
                double outer = last == 0 ? 1 : term.get(0).at(cell[0]);
                Line middle = term.get(Math.max(0, last - 1));
                Line line = term.get(last);
                for (int row = 0; row < rows && outer != 0; row++) {
                    double weight = last < 2 ? outer : outer * middle.at(cell[1] + row);
                    if (weight != 0) {
                        Vectors.addScaled(
                                grid.valuesUnsafe(),
                                (slice * rows + row) * box.size(last) + line.first() - cell[last],
                                weight,
                                line.valuesUnsafe(),
                                0,
                                line.size());
                    }
                }
            }
        });
        return grid;
    }

    double dotByTerms(Separable other, Budget budget) {
        double effort = 0.3
                * rank()
                * other.rank()
                * IntStream.range(0, axes()).map(box::size).sum();
        budget.charge(effort);
        double[] sums = new double[rank()];
        Parallel.forEach(rank(), effort, k -> {
            for (List<Line> term : other.terms) {
                double product = 1;
                for (int axis = term.size() - 1; axis >= 0 && product != 0; axis--) {
                    product *= terms.get(k).get(axis).dot(term.get(axis));
                }
                sums[k] += product;
            }
        });
        return Vectors.sum(sums);
    }

    /** Each term's factor along one axis. */
    List<Line> factors(int axis) {
        List<Line> factors = new ArrayList<>(terms.size());
        for (List<Line> term : terms) {
            factors.add(term.get(axis));
        }
        return factors;
    }

    private interface FactorMap {
        Line apply(int axis, Line line);
    }

    private Separable eachFactor(FactorMap map) {
        List<List<Line>> result = new ArrayList<>(terms.size());
        for (List<Line> term : terms) {
            result.add(eachFactor(term, map));
        }
        return of(axes(), result);
    }

    private static List<Line> eachFactor(List<Line> term, FactorMap map) {
        List<Line> factors = new ArrayList<>(term.size());
        for (int axis = 0; axis < term.size(); axis++) {
            factors.add(map.apply(axis, term.get(axis)));
        }
        return factors;
    }
}
