package org.ruinsheet.engine.sweep;

/** Random questions about lines with common shocks. */
final class ShockCases {
    private final Dice dice;
    private final RandomTerms terms;

    ShockCases(Dice dice) {
        this.dice = dice;
        terms = new RandomTerms(dice);
    }

    RandomCase any() {
        int lines = dice.oneIn(6) ? 3 : 2;
        boolean phases = dice.oneIn(2);
        String model = "CommonShock(rates=" + Dice.list(lines, () -> dice.number(0, 2)) + ", shockRate="
                + dice.number(0.1, 1) + ", severities="
                + Dice.list(lines, phases ? terms::phases : terms::severity) + ", loading=" + dice.number(0.1, 0.6)
                + further(lines) + ")";
        String horizon = dice.pick("0.5", "1", "2", "5", "20", "10 claims", "100 claims", "ultimate");
        return new RandomCase(
                model,
                dice.reserves(lines, dice.unit * dice.pick(1, 2, 5, 15, 30)),
                horizon,
                horizon.equals("ultimate") ? dice.lastingEvent(lines) : dice.event(lines),
                dice.unit);
    }

    private String further(int lines) {
        return switch (dice.below(6)) {
            case 0 -> ", arrivals=ErlangWaits(shape=2, rate=5)";
            case 1, 2 -> lines == 2 ? ", shock=" + terms.pair() : ", shocks=[Shock(rate=0.3, lines=[1, 3])]";
            default -> "";
        };
    }
}
