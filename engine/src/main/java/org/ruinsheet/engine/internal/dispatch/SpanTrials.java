package org.ruinsheet.engine.internal.dispatch;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Glance;
import org.ruinsheet.engine.internal.numerics.Scope;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.question.Method;

/**
 * What a call showed on spans wider than the user's, in a fraction of a second.
 *
 * @param finest the finest span on which it worked
 * @param slope the effort that it last took for each further cell to the unit of money
 */
record SpanTrials(OptionalDouble finest, double slope) {
    /** The effort of all trials together. */
    private static final double QUICK = 5e8;

    /** No span is named that is this many times finer than a claim, since it would gain nothing. */
    private static final double FINEST = 1e4;

    /** A span so many times the user's is near enough to forecast from. */
    private static final double NEAR = 10;

    /**
     * A call that takes this share of a limit there, and has grown with its cells, would take twice the limit. A smaller share
     * may be that of a table whose length has a cap.
     */
    private static final double MOST_STRAIN = 2 / NEAR;

    /** Tries 5 and 1 times each power of ten, from a claim's size down. The method must have a span. */
    static SpanTrials of(double claim, Method method, Function<Method, ?> call) {
        return claim == 0
                ? new SpanTrials(OptionalDouble.empty(), 0)
                : Scope.trial(QUICK, () -> descending(claim, method, call));
    }

    static boolean isTooFine(@Nullable Throwable failure) {
        return failure != null && (failure instanceof TooFine || isTooFine(failure.getCause()));
    }

    /** On a finer span. Effort grows with the number of cells on an axis at least. */
    double leastEffort(double span) {
        return slope / span;
    }

    /** Whether the call passes a limit even on a span well above the user's, which takes far less rounding to find out. */
    boolean ruleOut(Method method, Function<Method, ?> call) {
        double span = Solvers.lattice(method).orElseThrow().span();
        return NEAR * span < finest.orElse(Double.POSITIVE_INFINITY)
                && Scope.trial(Double.POSITIVE_INFINITY, () -> {
                    if (failsAt(NEAR * NEAR, method, call)) {
                        return true;
                    }
                    double far = Scope.strain();
                    return failsAt(NEAR, method, call) || Scope.strain() > Math.max(MOST_STRAIN, NEAR / 2 * far);
                });
    }

    /** Whether its start on a span so many times as wide passes a limit, or that share of the limit on a search. */
    private static boolean failsAt(double factor, Method method, Function<Method, ?> call) {
        Method wider = on(factor * Solvers.lattice(method).orElseThrow().span(), method);
        try {
            return !Glance.fits(Work.MOST_IN_SEARCH / factor, () -> Objects.requireNonNull(call.apply(wider)));
        } catch (RuinException refusal) {
            return isTooFine(refusal);
        }
    }

    /** The sentence that ends a refusal. */
    String advice() {
        return finest.isPresent()
                ? " Use Auto, or a wider span: " + Numbers.exact(finest.getAsDouble()) + " should do."
                : " Use Auto or Simulation, or ask for less: no wider span below a typical claim is quick here.";
    }

    private static Method on(double span, Method method) {
        Method.Lattice given = Solvers.lattice(method).orElseThrow();
        return method instanceof Method.Appell
                ? new Method.Appell(span, given.rounding(), given.order())
                : new Method.Lattice(span, given.rounding(), given.order());
    }

    private static SpanTrials descending(double claim, Method method, Function<Method, ?> call) {
        Method.Lattice given = Solvers.lattice(method).orElseThrow();
        OptionalDouble found = OptionalDouble.empty();
        double effort = 0;
        double slope = 0;
        for (int step = 2 * (int) Math.floor(Math.log10(claim)) + 1; ; step--) {
            double span = Double.parseDouble((step % 2 == 0 ? "1e" : "5e") + Math.floorDiv(step, 2));
            if (span <= given.span() || span < claim / FINEST) {
                return new SpanTrials(found, slope);
            }
            double before = Scope.spent();
            double further = 1 / span - 1 / found.orElse(Double.NaN);
            try {
                if (span < claim) {
                    Objects.requireNonNull(call.apply(on(span, method)));
                    slope = found.isPresent() ? (Scope.spent() - before - effort) / further : 0;
                    effort = Scope.spent() - before;
                    found = OptionalDouble.of(span);
                }
            } catch (RuinException refusal) {
                if (found.isPresent() && isTooFine(refusal)) {
                    slope = Math.max(slope, (QUICK - before - effort) / further);
                }
                // Other refusals can be for a span that is too wide.
                if (found.isPresent() || isTooFine(refusal)) {
                    return new SpanTrials(found, slope);
                }
            }
        }
    }
}
