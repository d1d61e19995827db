package org.ruinsheet.engine.internal.solver;

/** Auto's promise, for a given tolerance. */
public record Accuracy(double tolerance) {
    /** Relative accuracy is kept down to this probability. */
    public static final double SMALLEST = 1e-6;

    /** The error allowed in a probability. */
    public double ofProbability(double probability) {
        // Below the smallest, the error must only keep the probability from reaching it.
        double relative =
                Math.max(100 * tolerance * probability, 1e3 * tolerance * Math.min(SMALLEST, SMALLEST - probability));
        return Math.max(1e-12, Math.min(tolerance, relative));
    }

    public double ofSurvival(double survival, Question question) {
        return Math.max(
                ofProbability(question.ruin() ? 1 - survival : Math.min(survival, 1 - survival)),
                question.focus().harmless(1 - survival));
    }

    /** The error allowed in an amount. One that is near zero by cancellation is held to a share of {@code scale}. */
    public double ofAmount(double amount, double scale) {
        return 10 * tolerance * Math.max(Math.abs(amount), 1e-3 * scale);
    }

    /** The error allowed in an expected penalty, where {@code scale} is the size of a typical amount. */
    public double ofPenalty(double value, Payoff payoff, double scale) {
        return payoff.isAmount() ? ofAmount(value, scale) : ofProbability(value);
    }

    /** For a search's first look. */
    public Accuracy rough() {
        return new Accuracy(Math.max(tolerance, 2e-3));
    }
}
