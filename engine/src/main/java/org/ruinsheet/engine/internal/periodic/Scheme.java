package org.ruinsheet.engine.internal.periodic;

import java.util.List;
import org.ruinsheet.engine.internal.kernel.Mesh;

/** A frame on one lattice. */
interface Scheme {
    /**
     * A path that starts {@code reserve} cells below zero and meets the track. Fundings with equal tracks share a pass.
     *
     * @param weight 1, unless the funding is interpolated between several
     */
    record Start(double weight, int reserve, Track track) {}

    /** The mesh of some of the frame's axes. */
    Mesh mesh(List<Integer> axes);

    List<Start> starts(int axis, int funding);

    /** The one track that serves a funding from cell zero. */
    Track track(int axis, int funding);
}
