package org.ruinsheet.engine.internal.dispatch;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.continuous.Shocks;
import org.ruinsheet.engine.internal.joint.Parts;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Scope;
import org.ruinsheet.engine.internal.simulation.Samples;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.law.Law;
import org.ruinsheet.engine.model.Continuous;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.model.Periodic;
import org.ruinsheet.engine.model.Severity;
import org.ruinsheet.engine.question.Method;

/** Completes the refusal of a span that is too fine, with one on which the same call has been seen to work. */
public final class WiderSpans {
    /** The effort of all trials together. */
    private static final double QUICK = 5e8;

    /** No span is named that is this many times finer than a claim, since it would gain nothing. */
    private static final double FINEST = 1e4;

    private static final int DRAWS = 400;

    private WiderSpans() {}

    /** The result of a call on a model by a method. */
    public static <T> T offering(Model model, Method method, Function<Method, T> call) {
        return offering(() -> claim(model), method, call);
    }

    /** The same for a call on a law. */
    public static <T> T offering(Law law, Method method, Function<Method, T> call) {
        return offering(() -> claim(law), method, call);
    }

    private static <T> T offering(DoubleSupplier claim, Method method, Function<Method, T> call) {
        try {
            return call.apply(method);
        } catch (Overload overload) {
            // Its reason is half a sentence, and no solver has finished it.
            throw new RuinException("method: this would need " + overload.reason() + ".", overload);
        } catch (RuinException refusal) {
            if (!isTooFine(refusal)) {
                throw refusal;
            }
            OptionalDouble wider = Scope.trial(QUICK, () -> finestQuick(claim.getAsDouble(), method, call));
            throw new RuinException(
                    refusal.reason()
                            + (wider.isPresent()
                                    ? " Use Auto, or a wider span: " + Numbers.exact(wider.getAsDouble())
                                            + " should do."
                                    : " Use Auto or Simulation, or ask for less: no wider span below a typical claim is quick here."),
                    refusal);
        }
    }

    private static boolean isTooFine(@Nullable Throwable failure) {
        return failure != null && (failure instanceof TooFine || isTooFine(failure.getCause()));
    }

    /** Tries 5 and 1 times each power of ten, from a claim's size down. */
    private static OptionalDouble finestQuick(double claim, Method method, Function<Method, ?> call) {
        Method.Lattice given = method instanceof Method.Appell appell ? appell.lattice() : (Method.Lattice) method;
        OptionalDouble found = OptionalDouble.empty();
        if (claim == 0) {
            return found;
        }
        for (int step = 2 * (int) Math.floor(Math.log10(claim)) + 1; ; step--) {
            double span = Double.parseDouble((step % 2 == 0 ? "1e" : "5e") + Math.floorDiv(step, 2));
            if (span <= given.span() || span < claim / FINEST) {
                break;
            }
            try {
                if (span < claim) {
                    Objects.requireNonNull(call.apply(
                            method instanceof Method.Appell
                                    ? new Method.Appell(span, given.rounding(), given.order())
                                    : new Method.Lattice(span, given.rounding(), given.order())));
                    found = OptionalDouble.of(span);
                }
            } catch (RuinException refusal) {
                // Other refusals can be for a span that is too wide.
                if (found.isPresent() || isTooFine(refusal)) {
                    break;
                }
            }
        }
        return found;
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
