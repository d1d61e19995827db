package org.ruinsheet.engine.sweep;

import java.util.List;
import java.util.function.Function;

/** The kinds of question in the sweep. A seed's last digit gives its kind, up to 1,000 in each 10,000. */
enum Kind {
    PERIODIC(dice -> new PeriodicCases(dice).finite()),
    CONTINUOUS(dice -> new ContinuousCases(dice).finite()),
    SHOCK(dice -> new ShockCases(dice).any()),
    ULTIMATE(dice -> dice.oneIn(2) ? new PeriodicCases(dice).ultimate() : new ContinuousCases(dice).ultimate()),
    KNOWN(dice -> new KnownCases(dice).any()),
    LONG(dice -> new PeriodicCases(dice).lasting());

    private static final List<Kind> BY_LAST_DIGIT =
            List.of(PERIODIC, PERIODIC, PERIODIC, PERIODIC, CONTINUOUS, CONTINUOUS, CONTINUOUS, SHOCK, ULTIMATE, KNOWN);

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final Function<Dice, RandomCase> maker;

    Kind(Function<Dice, RandomCase> maker) {
        this.maker = maker;
    }

    static Kind of(int seed) {
        return seed % 10_000 > 1000 ? LONG : BY_LAST_DIGIT.get(seed % 10);
    }

    RandomCase draw(long seed) {
        return maker.apply(new Dice(seed));
    }
}
