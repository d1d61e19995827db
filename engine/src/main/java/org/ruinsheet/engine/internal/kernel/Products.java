package org.ruinsheet.engine.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Convolver;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.cells.Separable;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;

/** The laws of independent parts on a lattice, side by side or added up. */
final class Products {
    private Products() {}

    /** With the axes of one after those of the other. */
    static Cells of(Cells left, Cells right, Work work) {
        int axes = left.axes() + right.axes();
        if (left instanceof Separable a && right instanceof Separable b) {
            return Separable.of(
                    axes,
                    a.terms().stream()
                            .flatMap(term -> b.terms().stream()
                                    .map(other -> Stream.concat(term.stream(), other.stream())
                                            .toList()))
                            .toList());
        }
        Grid product = Grid.zeros(
                Box.of(
                        axes,
                        k -> k < left.axes() ? left.box().first(k) : right.box().first(k - left.axes()),
                        k -> k < left.axes() ? left.box().last(k) : right.box().last(k - left.axes())),
                work);
        double[] outer = left.dense(work).valuesUnsafe();
        double[] inner = right.dense(work).valuesUnsafe();
        for (int i = 0; i < outer.length; i++) {
            Vectors.addScaled(product.valuesUnsafe(), i * inner.length, outer[i], inner, 0, inner.length);
        }
        return product;
    }

    /** Each term's independent parts, added up. */
    static List<List<Line>> summed(List<List<Line>> terms, Mesh mesh, Work work) {
        List<List<Line>> sums = new ArrayList<>(terms);
        Work.forEach(
                terms.size(),
                60.0 * terms.size() * mesh.axis(0).cap(),
                k -> sums.set(
                        k,
                        List.of(terms.get(k).stream()
                                .reduce((a, b) -> new Convolver(Separable.of(b), work)
                                        .apply(Separable.of(a), mesh.box(), 1)
                                        .marginal(0))
                                .orElseThrow())));
        return sums;
    }
}
