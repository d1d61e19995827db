package org.ruinsheet.engine.internal.dispatch;

import java.util.function.Function;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.numerics.Glance;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Scope;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Handover;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.model.Model;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** Runs a search within the limit on work, and refuses at once where a single rough solve shows that it would not fit. */
public final class Searches {

    private Searches() {}

    /**
     * The fewest single solves that a search is worth, where solves are dear.
     *
     * @param rough under Auto, which goes on to finer lattices and gives most jumps a pass of their own
     * @param rounded with a span, where one pass can serve all reserves
     */
    public record Size(int rough, int rounded) {
        public static final Size PREMIUM = new Size(200, 20);
        public static final Size SPLIT = new Size(100, 1);
        public static final Size CAPITAL = new Size(30, 2);

        /** For so many separate solves. */
        public static Size of(int solves) {
            return new Size(solves, solves);
        }
    }

    /** One of the solves that a search is made of. */
    public record Sample(Model model, Question question, Size size) {}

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
            Solver solver = Solvers.of(sample.model, method);
            int solves = method instanceof Method.Auto ? sample.size.rough : sample.size.rounded;
            // The credits walk makes one table for a whole search.
            return Glance.fits(
                            Work.MOST_IN_SEARCH / solves, () -> solver.rough().survival(sample.question))
                    || (solver instanceof Handover && !solver.solvesApart());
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
