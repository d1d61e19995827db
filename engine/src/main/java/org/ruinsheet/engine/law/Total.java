package org.ruinsheet.engine.law;

import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;

/** The sum of a joint law's parts. */
public record Total(Law of) implements Law {
    public Total {
        if (of.lowest() < 0) {
            throw new RuinException("of reaches down to " + Numbers.brief(of.lowest(), 6)
                    + ", but the parts of a total cannot be negative; Layer(of=..., retention=0) counts a negative"
                    + " amount as zero.");
        }
    }
}
