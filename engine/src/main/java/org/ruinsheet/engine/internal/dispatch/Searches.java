package org.ruinsheet.engine.internal.dispatch;

import java.util.function.Function;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.numerics.Glance;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Scope;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** Runs a search within the limit on work, and refuses at once where a single rough solve shows that it would not fit. */
public final class Searches {

    private Searches() {}

    /**
     * One of the solves that a search is made of.
     *
     * @param count the fewest rough solves that the whole search is worth, where solves are dear
     */
    public record Sample(Model model, Question question, int count) {}

    public static <T> T run(Sample sample, Method method, Function<Method, T> search) {
        return WiderSpans.offering(sample.model, method, by -> {
            if (!(by instanceof Method.Simulation) && !fits(sample, by)) {
                refuse(by);
            }
            return Scope.search(() -> search.apply(by));
        });
    }

    private static boolean fits(Sample sample, Method method) {
        try {
            return Glance.fits(
                    Work.MOST_IN_SEARCH / sample.count,
                    () -> Solvers.of(sample.model, method).rough().survival(sample.question));
        } catch (RuinException refusal) {
            if (SpanTrials.isTooFine(refusal)) {
                throw refusal;
            }
            // For ever, the cost hangs on the reserves. That and any other reason is for the search itself to find.
            return !(refusal.getCause() instanceof Overload)
                    || sample.question.horizons().get(0) instanceof Horizon.Ultimate;
        }
    }

    private static void refuse(Method method) {
        Solvers.lattice(method).ifPresent(lattice -> {
            throw TooFine.refusal(
                    "the search", lattice.span(), new Overload("more than the work that one may take", 2));
        });
        throw new RuinException(
                "method: this search would need more than the work that one may take, even at a loose tolerance."
                        + " Use a shorter horizon, fewer treaties if there is a grid, or Simulation(paths=10000).");
    }
}
