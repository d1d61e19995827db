package org.ruinsheet.engine.internal.continuous;

import java.util.List;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.cells.Grid;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.question.Rounding;

/** The {@link Drawdowns} of some axes on one level's lattice. */
final class TablePass {
    private final Setting setting;
    private final Drawdowns drawdowns;
    private final List<Mesh.Axis> axes;

    /** @param delicate as for a {@link Torus} */
    TablePass(Setting setting, List<TableAxis> axes, double time, int level, boolean delicate, Work work) {
        this.setting = setting;
        drawdowns = new Drawdowns(
                setting.chainUpTo(time),
                axes.stream().map(axis -> axis.cells(level)).toList(),
                time,
                delicate,
                work);
        this.axes = IntStream.range(0, axes.size())
                .mapToObj(k -> new Mesh.Axis(
                        axes.get(k).parties(),
                        axes.get(k).span(level),
                        drawdowns.widest().last(k)))
                .toList();
    }

    /** Bounds the mass that an axis's cap takes. Claims keep only their mean, which leaves no mass negative and widens their law. */
    static double dropped(Setting setting, TableAxis axis, double time, int level, Work work) {
        if (!axis.isCapped()) {
            return 0;
        }
        TablePass alone = new TablePass(setting, List.of(axis), time, level, true, work);
        return alone.law(Mesh.approximating(alone.axes), work).dropped();
    }

    double effort() {
        return drawdowns.effort(setting.claims().kinds());
    }

    void requireRoom(Work work) {
        drawdowns.requireRoom(setting.claims().kinds(), work);
    }

    double leak() {
        return drawdowns.leak();
    }

    /** Survival at the nodes. Claims keep two moments, whose masses zigzag; so only the even cells err alike. */
    Grid survival(Work work) {
        return law(new Mesh(axes, Rounding.MOMENTS, 2, false), work)
                .masses()
                .cumulative(work)
                .even(work);
    }

    private Drawdowns.Law law(Mesh mesh, Work work) {
        requireRoom(work);
        work.spend(effort());
        List<Grid> claims = IntStream.range(0, setting.claims().kinds())
                .mapToObj(kind -> setting.claims().cells(kind, mesh, work).dense(work))
                .toList();
        return drawdowns.law(claims, work);
    }
}
