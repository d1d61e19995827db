package org.ruinsheet.engine.internal.periodic;

import java.util.ArrayList;
import java.util.List;
import org.ruinsheet.engine.internal.cells.Barrier;
import org.ruinsheet.engine.internal.kernel.Mesh;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.question.Method;

/** The lattice that the user named. A reserve off the lattice only shifts the barriers. */
record RoundedScheme(Frame frame, Method.Lattice method) implements Scheme {
    @Override
    public Mesh mesh(List<Integer> axes) {
        List<Mesh.Axis> result = new ArrayList<>();
        for (int axis : axes) {
            result.add(new Mesh.Axis(
                    frame.axes().get(axis).parties(),
                    method.span(),
                    Decimals.floor(frame.highest(axis), method.span()) + 1));
        }
        return Mesh.literal(result, method);
    }

    @Override
    public Reading reading(int axis, int funding) {
        int reserve =
                Decimals.floor(frame.axes().get(axis).ceilings().get(funding).reserve(), method.span());
        int shift = reserve < Decimals.FAR / 2 ? reserve : 0;
        return new Reading(track(axis, funding).shifted(-shift), shift);
    }

    @Override
    public Track track(int axis, int funding) {
        Frame.Ceilings ceilings = frame.axes().get(axis).ceilings().get(funding);
        return Track.of(
                frame.periods(), period -> barrier(ceilings, ceilings.checks().get(period - 1), period),
                frame.horizons().size(),
                        k -> barrier(
                                ceilings,
                                ceilings.finals().get(k),
                                frame.horizons().get(k)));
    }

    private Barrier barrier(Frame.Ceilings ceilings, double ceiling, int period) {
        double income = ceilings.checks().get(period - 1);
        double size = ceilings.reserve() + Math.abs(Double.isFinite(income) ? income : ceiling);
        return Barrier.upTo((int) Math.max(
                -1,
                Math.min(
                        Decimals.FAR,
                        Math.floor(Decimals.position(ceilings.reserve() + ceiling, method.span(), size)))));
    }
}
