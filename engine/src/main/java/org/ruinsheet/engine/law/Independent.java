package org.ruinsheet.engine.law;

import java.util.List;

/** Amounts that are independent of each other. An entry may itself be a joint law, and then gives several parts. */
public record Independent(List<Law> of) implements JointLaw {
    public Independent {
        of = Margins.checked(of);
    }
}
