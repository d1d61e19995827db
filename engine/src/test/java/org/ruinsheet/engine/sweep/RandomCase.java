package org.ruinsheet.engine.sweep;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.Laws;
import org.ruinsheet.engine.Ruin;
import org.ruinsheet.engine.Texts;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.simulation.Samplers;
import org.ruinsheet.engine.internal.simulation.Streams;
import org.ruinsheet.engine.law.Moments;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.text.ModelText;

/** A random question about a random model, as text that can be pasted into a formula. */
public record RandomCase(String model, List<Double> reserves, String horizon, String event) {
    private static final double[] SCALES = {1, 1, 1e-3, 1e4, 1e9, 1e12};

    public static RandomCase of(long seed) {
        return new Maker(seed).periodic();
    }

    /** Of every ten models, six are periodic, three continuous and one has common shocks. */
    static RandomCase ofAnyKind(long seed) {
        Maker maker = new Maker(seed);
        return seed % 10 < 6 ? maker.periodic() : seed % 10 < 9 ? maker.continuous() : maker.commonShock();
    }

    Bounds bounds(String method) {
        return Ruin.bounds(
                Texts.model(model),
                Vectors.array(reserves),
                ModelText.horizon(horizon),
                ModelText.event(event),
                Texts.method(method));
    }

    /** About how many random numbers a path takes. */
    double draws() {
        return Texts.model(model) instanceof Periodic periodic
                ? Samplers.draws(periodic.loss().in(1)) * Double.parseDouble(horizon)
                : 50;
    }

    @Override
    public String toString() {
        return "=RUIN.BOUNDS(\"" + model + "\","
                + reserves.stream().map(Numbers::exact).collect(Collectors.joining(",", "{", "}")) + ",\"" + horizon
                + "\",\"" + event + "\")";
    }

    private static final class Maker {
        private final UniformRandomProvider random;
        private final double scale;
        /** Users type round amounts, which line up with each other; computed ones do not. */
        private final int digits;

        Maker(long seed) {
            random = Streams.of(seed, 0);
            scale = SCALES[random.nextInt(SCALES.length)];
            digits = pick(1, 2, 2, 6);
        }

        RandomCase periodic() {
            double claims = pick(0.0, 0.0, 0.0, 0.02, 0.5, 1.0, 3.0, 20.0, 300.0, 10_000.0, 100_000.0);
            String loss =
                    claims == 0 ? severity() : "Compound(count=" + count(claims) + ", severity=" + severity() + ")";
            Moments moments = Laws.moments(Texts.law(loss));
            double spread = Math.min(
                    moments.standardDeviation(), 3 * scale * Math.sqrt(Math.max(1, claims)) + 0.3 * moments.mean());
            String treaty = treaty(claims, moments.mean(), spread);
            if (claims == 0 && random.nextInt(6) == 0) {
                loss = "ByPeriod(of=[" + loss + ", " + severity() + "])";
            }
            double loading = claims > 100 ? 0.01 * random.nextInt(6) : 0.05 * random.nextInt(8);
            String model = "Periodic(loss=" + loss + ", loading=" + Numbers.brief(loading, 3)
                    + (treaty.isEmpty()
                            ? ""
                            : ", treaty=" + treaty + ", reinsurerLoading="
                                    + Numbers.brief(loading * random.nextDouble(), 2))
                    + ")";
            int parties = Texts.model(model).parties();
            double size = spread * pick(0.3, 1.0, 1.0, 3.0, 8.0);
            return new RandomCase(model, reserves(parties, size), "" + pick(1, 2, 3, 5, 5, 5, 10, 25), event(parties));
        }

        RandomCase continuous() {
            double rate = pick(0.2, 1.0, 1.0, 3.0, 20.0);
            String arrivals =
                    pick("rate=" + rate, "rate=" + rate, "arrivals=ErlangWaits(shape=2, rate=" + 2 * rate + ")");
            String treaty = pick(
                    "",
                    "",
                    "QuotaShare(ceded=" + number(0.1, 0.9) + ")",
                    "ExcessOfLoss(retention=" + amount(0.3, 3) + ")",
                    "ExcessOfLoss(retention=" + amount(0.3, 3) + ", limit=" + amount(0.5, 5) + ")");
            double loading = 0.05 * (1 + random.nextInt(8));
            String model =
                    "Continuous(" + arrivals + ", severity=" + severity() + ", loading=" + Numbers.brief(loading, 3)
                            + (treaty.isEmpty()
                                    ? ""
                                    : ", treaty=" + treaty + ", reinsurerLoading="
                                            + Numbers.brief(loading * random.nextDouble(), 2))
                            + ")";
            return inContinuousTime(model, rate);
        }

        RandomCase commonShock() {
            Supplier<String> claim = () -> pick(
                    "Exponential(mean=" + amount(0.5, 2) + ")",
                    "Gamma(shape=2, scale=" + amount(0.3, 1) + ")",
                    severity());
            return inContinuousTime(
                    "CommonShock(rates=[" + number(0, 2) + ", " + number(0, 2) + "], shockRate=" + number(0.1, 1)
                            + ", severities=[" + claim.get() + ", " + claim.get() + "], loading=" + number(0.1, 0.6)
                            + ")",
                    2);
        }

        private RandomCase inContinuousTime(String model, double rate) {
            int parties = Texts.model(model).parties();
            return new RandomCase(
                    model,
                    reserves(parties, scale * Math.sqrt(1 + rate) * pick(0.5, 1.0, 3.0, 8.0)),
                    pick("0.5", "1", "2", "5", "10 claims"),
                    event(parties));
        }

        private List<Double> reserves(int parties, double size) {
            return IntStream.range(0, parties)
                    .mapToObj(party ->
                            random.nextInt(8) == 0 ? 0 : Double.parseDouble(round(size * random.nextDouble(0.1, 1.5))))
                    .toList();
        }

        private String event(int parties) {
            return parties == 1 ? "any" : pick("any", "any", "any", "all", "together", "sum", "1", "2");
        }

        private String severity() {
            return switch (random.nextInt(11)) {
                case 0 -> "Exponential(mean=" + amount(0.5, 2) + ")";
                case 1 -> "Gamma(shape=" + number(0.3, 5) + ", scale=" + amount(0.3, 1) + ")";
                case 2 -> "Lognormal(mean=" + amount(0.5, 2) + ", cv=" + number(0.3, 4) + ")";
                case 3 -> "Pareto(shape=" + pick(1.1, 1.5, 2.5, 4.0) + ", scale=" + amount(0.5, 2) + ")";
                case 4 -> "SinglePareto(shape=" + pick(1.2, 2.0, 3.5) + ", min=" + amount(0.3, 0.9) + ")";
                case 5 -> "Weibull(shape=" + number(0.5, 3) + ", scale=" + amount(0.5, 2) + ")";
                case 6 -> "InverseGaussian(mean=" + amount(0.5, 2) + ", shape=" + amount(0.3, 3) + ")";
                case 7 ->
                    "GeneralizedPareto(shape=" + pick(-1.0, -0.3, 0.2, 0.6) + ", scale=" + amount(0.5, 2)
                            + ", location=" + amount(0, 0.4) + ")";
                case 8 ->
                    "Burr(shape1=" + number(1, 3) + ", shape2=" + number(1.5, 3) + ", scale=" + amount(0.5, 2) + ")";
                case 9 -> discrete();
                default ->
                    "Mixture(weights=[0.3, 0.7], of=[" + discrete() + ", Exponential(mean=" + amount(0.5, 2) + ")])";
            };
        }

        private String discrete() {
            return "Discrete(values=[" + amount(0.1, 0.5) + ", " + amount(0.6, 1.5) + ", " + amount(2, 6)
                    + "], probs=[0.5, 0.4, 0.1])";
        }

        private String count(double mean) {
            return switch (random.nextInt(6)) {
                case 0 -> "NegativeBinomial(size=" + Numbers.brief(2 + mean / 3, 2) + ", mean=" + mean + ")";
                case 1 ->
                    "Binomial(size=" + (int) (3 + 4 * mean) + ", prob=" + Numbers.brief(mean / (3 + 4 * mean), 2) + ")";
                case 2 ->
                    mean < 5 ? "ZeroModified(of=Poisson(mean=" + mean + "), zero=0.6)" : "Poisson(mean=" + mean + ")";
                default -> "Poisson(mean=" + mean + ")";
            };
        }

        private String treaty(double claims, double mean, double spread) {
            String layer = "retention=" + amount(0.3, 3) + ", limit=" + amount(0.5, 5);
            return switch (random.nextInt(10)) {
                case 0, 1 -> "";
                case 2 -> "QuotaShare(ceded=" + number(0.1, 0.9) + ")";
                case 3, 4 ->
                    "StopLoss(retention="
                            + Numbers.brief(mean + spread * random.nextDouble(), claims > 100 ? 6 : digits)
                            + (random.nextBoolean() ? "" : ", limit=" + round(spread * random.nextDouble(0.5, 3)))
                            + ")";
                case 5 -> "ExcessOfLoss(retention=" + amount(0.3, 3) + ")";
                case 6 ->
                    claims > 3
                            ? "ExcessOfLoss(" + layer + ")"
                            : "ExcessOfLoss(" + layer
                                    + pick(
                                            ", reinstatements=1, reinstatementRate=0.5",
                                            ", aggregateDeductible=" + amount(0.5, 2))
                                    + ")";
                default -> "ExcessOfLoss(" + layer + ")";
            };
        }

        private String amount(double from, double to) {
            return round(scale * random.nextDouble(from, to));
        }

        private String number(double from, double to) {
            return Numbers.brief(random.nextDouble(from, to), Math.max(2, digits));
        }

        private String round(double value) {
            return Numbers.brief(value, digits);
        }

        @SafeVarargs
        private <T> T pick(T... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }
}
