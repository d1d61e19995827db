package org.ruinsheet.engine.internal.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ruinsheet.engine.internal.cells.Box;
import org.ruinsheet.engine.internal.cells.Cells;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.cells.Line;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Events;

/** A claim's law on a box whose last cell on each axis stands for all beyond. */
final class Saturation {
    private Saturation() {}

    /**
     * First each last cell is given the law of the other axes alone; then the cells before it are taken off.
     *
     * @param law the claim's law on some of the axes
     */
    static Grid of(List<Mesh.Axis> axes, Function<List<Mesh.Axis>, Cells> law, Work work) {
        Box box = Box.of(axes.size(), axis -> 0, axis -> axes.get(axis).cap());
        Grid grid = Grid.zeros(box, work);
        grid.valuesUnsafe()[grid.valuesUnsafe().length - 1] = 1;
        for (int kept = 1; kept <= Events.everyone(axes.size()); kept++) {
            int[] members = Events.members(kept);
            Grid part = law.apply(Arrays.stream(members)
                            .mapToObj(axes::get)
                            .map(axis -> new Mesh.Axis(axis.parties(), axis.span(), axis.cap() - 1))
                            .toList())
                    .dense(work);
            Box placed = Box.of(axes.size(), box::last, box::last);
            for (int k = 0; k < members.length; k++) {
                placed = placed.withAxis(
                        members[k], part.box().first(k), part.box().last(k));
            }
            grid.add(1, new Grid(placed, part.valuesUnsafe()));
        }
        for (int axis = 0; axis < axes.size(); axis++) {
            int last = box.last(axis);
            grid = grid.mapped(
                    axis,
                    0,
                    last,
                    line -> {
                        double rest = line.at(last) - line.cropped(0, last - 1).total();
                        return line.cropped(0, last - 1).plus(Line.point(last, Math.abs(rest) < 1e-15 ? 0 : rest));
                    },
                    work);
        }
        return grid;
    }
}
