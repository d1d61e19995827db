package org.ruinsheet.engine.internal.continuous;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Checks;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.measure.Measures;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.simulation.ClaimSamplers;
import org.ruinsheet.engine.internal.simulation.Streams;
import org.ruinsheet.engine.internal.simulation.WaitSamplers;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.law.CountLaw;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Event;
import org.ruinsheet.engine.question.Horizon;

/**
 * The formula of Ignatov and Kaishev (2004), which Castañer, Claramunt and Lefèvre (2013) give for two parties.
 *
 * <p>Given the claim sizes, claim k must not come before the time v_k at which the incomes can bear it. Given n claims,
 * their times are order statistics on a known clock, so survival is n! · A_n(1 | v_1, ..., v_n) for the Appell polynomial
 * A_n. Erlang waits count phases instead of claims. The average over the claim sizes is taken on shifted Sobol points.
 */
public final class AppellAverage implements Solver {
    private static final int SHIFTS = 16;

    /** Student's quantile for a two-sided 99% interval from that many shifts. */
    private static final double T = 2.947;

    private static final int MOST_TICKS = 150;
    private static final double WANTED = 2e-5;
    private static final double ENOUGH = 1e-4;
    private static final double MOST_EFFORT = 1.5e10;

    private final Continuous model;
    private final Portfolio portfolio;

    public AppellAverage(Continuous model, Portfolio portfolio) {
        this.model = model;
        this.portfolio = portfolio;
    }

    static void requireTimes(List<Horizon> horizons) {
        if (!horizons.stream().allMatch(Horizon.Time.class::isInstance)) {
            throw new RuinException(
                    "method: Appell needs a horizon in time; use Auto for a number of claims or \"ultimate\".");
        }
    }

    @Override
    public List<Bounds> survival(Question question) {
        Work work = Work.start();
        return question.fundings().stream()
                .flatMap(funding -> question.horizons().stream()
                        .map(horizon ->
                                average(question, funding, horizon, work).get(0)))
                .toList();
    }

    @Override
    public double[] profit(Funding funding, Horizon horizon) {
        List<Bounds> means =
                average(Question.ruin(List.of(funding), horizon, Event.ANY), funding, horizon, Work.start());
        double survival = means.get(0).value();
        double time = ((Horizon.Time) horizon).time();
        return Solver.givenSurvival(
                IntStream.range(0, model.parties())
                        .mapToDouble(party -> survival
                                        * (portfolio.incomes().get(party).at(time)
                                                + time * funding.extra().get(party))
                                - means.get(1 + party).value())
                        .toArray(),
                survival);
    }

    /** Survival, and each party's loss on the surviving paths. */
    private List<Bounds> average(Question question, Funding funding, Horizon horizon, Work work) {
        requireTimes(List.of(horizon));
        double time = ((Horizon.Time) horizon).time();
        ClaimSamplers.requireLength(model, horizon);
        CountLaw ticks = Waits.ticks(portfolio.arrivals(), time);
        int most = Measures.lastCount(ticks, 1e-9);
        if (most > MOST_TICKS) {
            throw cancelled();
        }
        double[] chances =
                IntStream.rangeClosed(0, most).mapToDouble(ticks::mass).toArray();
        List<Income> funds = portfolio.funds(funding, List.of(horizon));
        List<Replicate> replicates = IntStream.range(0, SHIFTS)
                .mapToObj(shift -> new Replicate(question, funds, time, chances, Streams.of(1, shift)))
                .toList();
        double each = 300 + 150.0 * ticks.moments().mean() + 2.0 * most * most;
        for (int points = 1 << 10, done = 0; ; done = points, points *= 2) {
            int more = points - done;
            work.spend(each * more * SHIFTS);
            Work.forEach(
                    SHIFTS, each * more * SHIFTS, shift -> replicates.get(shift).add(more, work));
            if (!replicates.stream().allMatch(replicate -> replicate.noise / replicate.count < 1e-7)) {
                throw cancelled();
            }
            List<Bounds> means = IntStream.rangeClosed(0, model.parties())
                    .mapToObj(k -> mean(replicates, k))
                    .toList();
            double error = means.get(0).upper() - means.get(0).value();
            boolean last = 2 * each * points * SHIFTS > MOST_EFFORT;
            if (error <= WANTED || (error <= ENOUGH && 8 * each * points * SHIFTS > MOST_EFFORT)) {
                return means;
            }
            // At best the error falls as the points grow.
            if (last || error * each * points * SHIFTS > 2 * ENOUGH * MOST_EFFORT) {
                throw new RuinException(
                        "method: Appell's integral over the claim sizes is uncertain by " + Numbers.brief(error, 2)
                                + ", which time does not allow to bring to 1e-4; use Auto, or give Appell a span.");
            }
        }
    }

    private static Bounds mean(List<Replicate> replicates, int index) {
        double[] means = replicates.stream()
                .mapToDouble(replicate -> replicate.sums[index] / replicate.count)
                .toArray();
        double mean = Vectors.sum(means) / SHIFTS;
        double error = T
                * Math.sqrt(
                        Arrays.stream(means).map(x -> (x - mean) * (x - mean)).sum() / (SHIFTS * (SHIFTS - 1)));
        return new Bounds(
                mean - error,
                mean,
                mean + error,
                "Appell over " + SHIFTS * replicates.get(0).count + " Sobol points; 99% confidence");
    }

    private static RuinException cancelled() {
        return new RuinException(
                "method: cancellation has taken the digits of Appell's recursion over this many claims; use Auto.");
    }

    /** The average under one shift of the points. */
    private final class Replicate {
        private final Question question;
        private final List<Income> funds;
        private final Income total;
        private final double time;
        private final double[] chances;
        private final List<Events.Part> parts;
        private final SobolClaims claims;
        private final IntUnaryOperator shapes;
        private final double[][] losses;
        private final AppellPolynomials polynomials;
        private final double[] sums = new double[1 + model.parties()];
        private double noise;
        private int count;

        Replicate(Question question, List<Income> funds, double time, double[] chances, UniformRandomProvider random) {
            this.question = question;
            this.funds = funds;
            this.time = time;
            this.chances = chances;
            total = funds.stream().reduce((a, b) -> a.plus(1, b)).orElseThrow();
            boolean whole = question.event() instanceof Event.Sum || question.event() instanceof Event.Together;
            Checks.whole("The number of parties under Appell", funds.size(), 1, 10);
            parts = Events.parts(whole ? Event.ANY : question.event(), funds.size());
            claims = new SobolClaims(model, chances.length, random);
            shapes = WaitSamplers.shapes(portfolio.arrivals(), random);
            losses = new double[chances.length][funds.size()];
            polynomials = new AppellPolynomials(chances.length);
        }

        void add(int points, Work work) {
            for (int point = 0; point < points; point++, count++) {
                if (point % 256 == 0) {
                    work.expect(0);
                }
                claims.restart();
                int drawn = 0;
                int claim = 0;
                int left = shapes.applyAsInt(0);
                for (Events.Part part : parts) {
                    polynomials.restart();
                    for (int n = 0; n < chances.length; n++) {
                        if (n > drawn) {
                            System.arraycopy(losses[drawn++], 0, losses[n], 0, funds.size());
                            if (--left == 0) {
                                claims.add(losses[n], claim++);
                                left = shapes.applyAsInt(claim);
                            }
                        }
                        double opens = opens(part.parties(), losses[n]);
                        if (opens >= time) {
                            break;
                        }
                        double value =
                                n == 0 ? 1 : polynomials.next(Waits.shareOfTicks(portfolio.arrivals(), opens, time));
                        noise += chances[n] * polynomials.noise();
                        tally(part, losses[n], chances[n] * value);
                    }
                }
            }
        }

        private void tally(Events.Part part, double[] loss, double weight) {
            for (int party = 0; party < loss.length && !question.floors().isEmpty(); party++) {
                if ((part.parties() >> party & 1) == 1
                        && !Decimals.atMost(
                                loss[party] + question.floor(party),
                                funds.get(party).at(time))) {
                    return;
                }
            }
            sums[0] += part.coefficient() * weight;
            Vectors.addScaled(sums, 1, weight, loss, 0, loss.length);
        }

        private double opens(int parties, double[] loss) {
            if (question.event() instanceof Event.Sum) {
                return total.reaches(Vectors.sum(loss));
            }
            boolean some = question.event() instanceof Event.Together;
            double opens = some ? Double.POSITIVE_INFINITY : 0;
            for (int party = 0; party < loss.length; party++) {
                if ((parties >> party & 1) == 1) {
                    double own = funds.get(party).reaches(loss[party]);
                    opens = some ? Math.min(opens, own) : Math.max(opens, own);
                }
            }
            return opens;
        }
    }
}
