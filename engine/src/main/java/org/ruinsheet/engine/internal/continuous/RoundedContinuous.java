package org.ruinsheet.engine.internal.continuous;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.numerics.Overload;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.TooFine;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;
import org.ruinsheet.engine.question.Method;

/** The exact answers in continuous time for rounded claims. */
public final class RoundedContinuous extends ContinuousSolver {
    /** The error allowed in the integration over a common factor. */
    private static final double INTEGRATION = 3e-7;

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
            throw TooFine.refusal(name(), method.span(), overload);
        }
    }

    @Override
    List<Bounds> solve(Question question, Work work) {
        Readings readings = read(question, new Task(portfolio, atlas, question, true, false), work);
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
            return profits(question, task, read(question, task, Work.start()));
        } catch (Overload overload) {
            throw TooFine.refusal(name(), method.span(), overload);
        }
    }

    @Override
    public OptionalDouble span() {
        return OptionalDouble.of(method.span());
    }

    private Readings read(Question question, Task task, Work work) {
        if (appell) {
            AppellAverage.requireTimes(question.horizons());
        }
        return task.read(Lattice.of(method), appell, survival -> INTEGRATION, 0.5, work);
    }

    private String name() {
        return appell ? "Appell" : "Lattice";
    }
}
