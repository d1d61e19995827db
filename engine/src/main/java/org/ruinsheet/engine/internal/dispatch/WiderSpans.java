package org.ruinsheet.engine.internal.dispatch;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.continuous.Shocks;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Scope;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.simulation.Samples;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.model.Severity;
import org.ruinsheet.engine.question.Method;

/** Completes the refusal of a span that is too fine, with one on which the same call has been seen to work. */
public final class WiderSpans {
    /** The effort after which a call on a very fine span is broken off. */
    private static final double QUICK = 1e8;

    /** So many spans to a claim. */
    private static final double VERY_FINE = 5000;

    private static final int DRAWS = 400;

    private WiderSpans() {}

    /** Ends a first attempt; no solver catches it. */
    private static final class BrokenOff extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** The result of a call on a model by a method. */
    static <T> T offering(Model model, Method method, Function<Method, T> call) {
        return offering(() -> claim(model), method, call);
    }

    /** The same for a call on a law. */
    public static <T> T offering(Law law, Method method, Function<Method, T> call) {
        return offering(() -> claim(law), method, call);
    }

    private static <T> T offering(DoubleSupplier claim, Method method, Function<Method, T> call) {
        try {
            return rehearsed(claim, method, call);
        } catch (Overload overload) {
            // Its reason is half a sentence, and no solver has finished it.
            throw new RuinException("method: this would need " + overload.reason() + ".", overload);
        } catch (RuinException refusal) {
            if (!SpanTrials.isTooFine(refusal)) {
                throw refusal;
            }
            throw new RuinException(
                    refusal.reason()
                            + SpanTrials.of(claim.getAsDouble(), method, call).advice(),
                    refusal);
        }
    }

    /**
     * Merely rounding to a far too fine span takes seconds. So a call on a very fine one that turns out not to be quick is
     * broken off, and starts again only if wider spans show that it has a chance.
     */
    private static <T> T rehearsed(DoubleSupplier claim, Method method, Function<Method, T> call) {
        Optional<Method.Lattice> lattice = Solvers.lattice(method);
        if (lattice.isEmpty()) {
            return call.apply(method);
        }
        double span = lattice.get().span();
        AtomicBoolean coarse = new AtomicBoolean();
        Runnable alarm = () -> {
            if (!coarse.get() && claim.getAsDouble() > VERY_FINE * span) {
                throw new BrokenOff();
            }
            coarse.set(true);
        };
        try {
            return Scope.watched(QUICK, alarm, () -> call.apply(method));
        } catch (BrokenOff slow) {
            return restarted(SpanTrials.of(claim.getAsDouble(), method, call), span, method, call);
        }
    }

    /** Its refusals carry no cause, so that the trials are not run again. */
    private static <T> T restarted(SpanTrials trials, double span, Method method, Function<Method, T> call) {
        if (!(trials.leastEffort(span) <= Work.MOST_IN_SEARCH) || trials.ruleOut(method, call)) {
            throw new RuinException("method: at span " + Numbers.exact(span)
                    + ", this would need more work or memory than one call may take." + trials.advice());
        }
        try {
            return call.apply(method);
        } catch (RuinException refusal) {
            throw SpanTrials.isTooFine(refusal) ? new RuinException(refusal.reason() + trials.advice()) : refusal;
        }
    }

    private static double claim(Model model) {
        if (Shocks.merged(model) instanceof Continuous continuous) {
            return continuous.severity() instanceof Severity.ByClaim laws
                    ? claim(laws.of().get(0))
                    : 1;
        }
        return claim(((Periodic) model).loss().in(1));
    }

    /** The upper quartile of the amounts that get rounded, which exists where a mean may not; zero if none is seen. */
    private static double claim(Law law) {
        if (Parts.holdsCompound(law)) {
            return claim(Parts.inner(law).get(0));
        }
        double[] amounts = Arrays.stream(Samples.of(law, DRAWS, 1))
                .filter(amount -> amount > 0 && Double.isFinite(amount))
                .sorted()
                .toArray();
        return amounts.length == 0 ? 0 : amounts[amounts.length * 3 / 4];
    }
}
