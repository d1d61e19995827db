package org.ruinsheet.engine.internal.continuous;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.engine.internal.check.Numbers;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.periodic.RoundedSolver;
import org.ruinsheet.engine.internal.solver.Events;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;
import org.ruinsheet.engine.question.Rounding;

/** The exact answers in continuous time for rounded claims. */
public final class RoundedContinuous extends ContinuousSolver {
    /** The error allowed in the integration over a common factor. */
    private static final double INTEGRATION = 3e-7;

    /** The effort that may go into finding a span to name in a refusal. */
    private static final double QUICK = 7e8;

    private final Method.Lattice method;
    private final boolean appell;

    /** @param appell whether by the formula of Picard and Lefèvre */
    public RoundedContinuous(Portfolio portfolio, Method.Lattice method, boolean appell) {
        super(portfolio);
        this.method = method;
        this.appell = appell;
    }

    @Override
    boolean shares(double first, double later) {
        return !appell;
    }

    @Override
    public List<Bounds> survival(Question question) {
        try {
            return super.survival(question);
        } catch (Overload overload) {
            throw refusal(question, false, overload);
        }
    }

    @Override
    List<Bounds> solve(Question question, Work work) {
        Readings readings = read(question, new Task(portfolio, atlas, question, true, false), method, work);
        return IntStream.range(0, readings.horizons())
                .mapToDouble(readings::survival)
                .mapToObj(value -> new Bounds(value, value, value, name()))
                .toList();
    }

    @Override
    public double[] profit(Funding funding, Horizon horizon) {
        Question question = joint(funding, horizon);
        try {
            Task task = new Task(portfolio, atlas, question, true, true);
            return profits(question, task, read(question, task, method, Work.start()));
        } catch (Overload overload) {
            throw refusal(question, true, overload);
        }
    }

    @Override
    public OptionalDouble span() {
        return OptionalDouble.of(method.span());
    }

    private Readings read(Question question, Task task, Method.Lattice lattice, Work work) {
        if (appell) {
            AppellAverage.requireTimes(question.horizons());
        }
        return task.read(Lattice.of(lattice), appell, survival -> INTEGRATION, 0.5, work);
    }

    private String name() {
        return appell ? "Appell" : "Lattice";
    }

    private RuinException refusal(Question question, boolean surpluses, Overload overload) {
        if (Double.isInfinite(overload.excess())) {
            return RoundedSolver.tooFine(name(), method.span(), overload);
        }
        OptionalDouble wider = quickSpan(question, surpluses);
        return new RuinException(
                "method: at span " + Numbers.exact(method.span()) + ", " + name() + " would need " + overload.reason()
                        + ". Use Auto"
                        + (wider.isPresent()
                                ? ", or a wider span: " + Numbers.exact(wider.getAsDouble()) + " should do."
                                : " or Simulation, or ask for less: no span below the mean claim is quick here."),
                overload);
    }

    /** The finest power of ten below the mean claim on which the question's last row is solved quickly. */
    private OptionalDouble quickSpan(Question question, boolean surpluses) {
        double mean = portfolio.claims().mean(Events.everyone(portfolio.parties()));
        double power = Math.floor(Math.log10(mean));
        Funding funding = question.fundings().get(question.fundings().size() - 1);
        Work work = Work.start()
                .part(Math.min(QUICK, Work.MOST_EFFORT / question.fundings().size() / 2), Work.MOST_CELLS);
        OptionalDouble found = OptionalDouble.empty();
        for (; Double.isFinite(power) && Math.pow(10, power) > method.span(); power--) {
            Method.Lattice trial = new Method.Lattice(Double.parseDouble("1e" + (int) power), Rounding.MEAN);
            try {
                for (Horizon horizon : question.horizons()) {
                    Question one = new Question(
                            List.of(funding),
                            List.of(Waits.bounded(portfolio.arrivals(), horizon)),
                            question.event(),
                            question.floors(),
                            true);
                    read(one, new Task(portfolio, atlas, one, true, surpluses), trial, work);
                }
            } catch (RuinException tooFine) {
                break;
            }
            found = OptionalDouble.of(trial.span());
        }
        return found;
    }
}
