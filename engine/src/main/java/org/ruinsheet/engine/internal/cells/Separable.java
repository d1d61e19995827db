package org.ruinsheet.engine.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;

/**
 * A sum of products of one line per axis.
 *
 * <p>Under a layer only one party's share of a claim moves at a time, so the joint law has three such terms. Barriers
 * and convolution keep the form, and a few periods then cost a few hundred short transforms instead of a plane of them.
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
        List<List<Line>> kept = new ArrayList<>();
        int[] first = new int[axes];
        int[] last = new int[axes];
        Arrays.fill(last, -1);
        for (List<Line> term : terms) {
            boolean empty = false;
            for (Line factor : term) {
                empty |= factor.isEmpty();
            }
            for (int axis = 0; axis < axes && !empty; axis++) {
                first[axis] = kept.isEmpty()
                        ? term.get(axis).first()
                        : Math.min(first[axis], term.get(axis).first());
                last[axis] = kept.isEmpty()
                        ? term.get(axis).last()
                        : Math.max(last[axis], term.get(axis).last());
            }
            if (!empty) {
                kept.add(
                        axes == 1 && !kept.isEmpty()
                                ? List.of(kept.remove(0).get(0).plus(term.get(0)))
                                : term);
            }
        }
        return new Separable(kept, new Box(first, last));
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
    public Separable mapped(int axis, int from, int to, UnaryOperator<Line> map, Work work) {
        work.cells((double) to - from + 1);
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
    public Grid dense(Work work) {
        Grid grid = Grid.zeros(box, work);
        int last = axes() - 1;
        work.spend(0.3 * box.volume() * rank());
        Work.forEach(box.rows(), 0.3 * box.volume() * rank(), row -> {
            int[] cell = box.rowStart(row);
            for (List<Line> term : terms) {
                double weight = 1;
                for (int axis = 0; axis < last; axis++) {
                    weight *= term.get(axis).at(cell[axis]);
                }
                Line line = term.get(last);
                if (weight != 0) {
                    Vectors.addScaled(
                            grid.valuesUnsafe(),
                            row * box.size(last) + line.first() - cell[last],
                            weight,
                            line.valuesUnsafe(),
                            0,
                            line.size());
                }
            }
        });
        return grid;
    }

    double dotByTerms(Separable other, Work work) {
        double effort = 0.3
                * rank()
                * other.rank()
                * IntStream.range(0, axes()).map(box::size).sum();
        work.spend(effort);
        double[] sums = new double[rank()];
        Work.forEach(rank(), effort, k -> {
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

    /** For each start, the sum over x of loss(x) · this(start + x). Starts that share a coordinate share its sums. */
    public double[] averagedAt(Separable loss, List<int[]> starts) {
        List<Map<Integer, double[]>> byAxis = new ArrayList<>();
        for (int axis = 0; axis < axes(); axis++) {
            byAxis.add(new HashMap<>());
        }
        double[] averages = new double[starts.size()];
        for (int i = 0; i < averages.length; i++) {
            double[] products = new double[rank() * loss.rank()];
            Arrays.fill(products, 1);
            for (int axis = 0; axis < axes(); axis++) {
                int along = axis;
                multiply(
                        products,
                        byAxis.get(axis).computeIfAbsent(starts.get(i)[axis], start -> dots(loss, along, start)));
            }
            averages[i] = Vectors.sum(products);
        }
        return averages;
    }

    private double[] dots(Separable loss, int axis, int start) {
        double[] dots = new double[rank() * loss.rank()];
        for (int k = 0; k < loss.rank(); k++) {
            dots(loss.terms.get(k).get(axis).shifted(start), axis, dots, k * rank());
        }
        return dots;
    }

    private void dots(Line line, int axis, double[] into, int at) {
        for (int term = 0; term < terms.size(); term++) {
            into[at + term] = line.dot(terms.get(term).get(axis));
        }
    }

    private static void multiply(double[] values, double[] factors) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factors[i];
        }
    }

    private interface FactorMap {
        Line apply(int axis, Line line);
    }

    private Separable eachFactor(FactorMap map) {
        List<List<Line>> result = new ArrayList<>(terms.size());
        for (List<Line> term : terms) {
            List<Line> factors = new ArrayList<>(term.size());
            for (int axis = 0; axis < term.size(); axis++) {
                factors.add(map.apply(axis, term.get(axis)));
            }
            result.add(factors);
        }
        return of(axes(), result);
    }
}
