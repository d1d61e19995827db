package org.ruinsheet.engine.internal.solvers.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The random numbers that matter most to a path: the tail probabilities of its totals, counts and largest claims.
 *
 * <p>On some paths one driver, picked evenly, is pushed far into its tail, so that a ruin that one large loss causes is seen often. On others
 * all are shifted by a {@link Tilt}, for a ruin that many cause together. The rest are plain, and each path is weighted by its likelihood
 * ratio under that mixture (defensive importance sampling; Hesterberg, 1995). That choice and the first drivers are the coordinates of Sobol points.
 */
final class Drivers {

    /** A weighted amount has a finite variance if its tail index is above this. */
    static final double LEAST_INDEX = 2 / (2 - Pushes.POWER) + 0.02;

    /** The same for one that is drawn without drivers. */
    static final double PLAIN_INDEX = 2.02;

    private static final double UNIT = 0x1p-52;

    private final Pushes pushes;
    private final int count;
    private final int mostYears;
    private final UniformRandomProvider random;
    private final SobolPoints points;
    private int coordinate = SobolPoints.DIMENSIONS;
    private int next;
    private int chosen = -1;
    private double chosenTail;
    private double densities;
    private double scale;
    private double weight = 1;
    private double byPush;
    private double byShift;
    private int weighed;

    /** By period: the number of scores, the sum of the densities and the scale so far. */
    private double[] marks = new double[3];

    /** The path's normal scores, and the shifts that they are drawn with. */
    private final Tilt tilt;

    private final double[] scores;
    private int scored;
    private boolean shifted;

    /**
     * @param count the drivers of every path; with 0, paths are neither weighted nor stratified
     * @param mostYears in each {@link RankedYears} that the paths pick from
     */
    Drivers(int count, Pushes pushes, Tilt tilt, int mostYears, UniformRandomProvider random) {
        this.tilt = tilt;
        scores = new double[tilt.isLearning() ? Tilt.MOST : 0];
        this.pushes = pushes;
        this.count = count;
        this.mostYears = mostYears;
        this.random = random;
        points = new SobolPoints(random);
    }

    UniformRandomProvider random() {
        return random;
    }

    int mostYears() {
        return mostYears;
    }

    /** Starts a path. */
    void begin() {
        next = 0;
        scored = 0;
        if (count == 0) {
            return;
        }
        points.advance();
        coordinate = 0;
        densities = 0;
        scale = 1;
        double choice = uniform();
        boolean pushing = choice < tilt.pushed();
        shifted = choice >= tilt.pushed() + tilt.plain();
        double among = choice / tilt.pushed() * count;
        chosen = pushing ? (int) among : -1;
        chosenTail = pushing ? pushes.quantile(Math.max(UNIT, 1 - (among - chosen))) : 1;
    }

    /** A number between 0 and 1, which is stratified while coordinates are left. */
    double uniform() {
        long bits = coordinate < SobolPoints.DIMENSIONS ? points.coordinate(coordinate++) : random.nextLong() >>> 12;
        return (bits + 0.5) * UNIT;
    }

    /** A standard normal score that is not yet noted, and will be after so many others. */
    double score(int ahead) {
        double own = NormalScores.score(uniform());
        return shifted && scored + ahead < tilt.shifts().length ? own + tilt.shifts()[scored + ahead] : own;
    }

    /** Notes the next score, as it came out in the end. */
    double noted(double score) {
        if (scored < scores.length) {
            scores[scored++] = score;
        }
        return score;
    }

    /** A tail probability that may be shifted, and is never pushed. */
    double level() {
        if (shifted) {
            return NormalScores.tail(noted(score(0)));
        }
        return kept(uniform());
    }

    /** The next driver. */
    double tail() {
        if (next != chosen) {
            return took(level());
        }
        uniform();
        return took(kept(chosenTail));
    }

    /** Notes a tail probability by its score. */
    double kept(double tail) {
        if (count > 0 && tilt.isLearning()) {
            noted(NormalScores.score(tail));
        }
        return tail;
    }

    /** Of the next so many drivers, the place of the one whose value is given; negative if there is none. */
    int chosenAmong(int drivers) {
        return chosen - next < drivers ? chosen - next : -1;
    }

    double chosenTail() {
        return chosenTail;
    }

    /** Notes the next driver, which was drawn together with others. */
    double took(double tail) {
        next++;
        densities += pushes.density(tail);
        return tail;
    }

    /** Multiplies the weight by a factor whose mean is 1. */
    void scale(double factor) {
        scale *= factor;
    }

    /** That of the path, once all its drivers are drawn. */
    double weight() {
        return weight(scored, densities, scale);
    }

    /** Ends a period of the path, from 0. */
    void mark(int period) {
        if (3 * period == marks.length) {
            marks = Arrays.copyOf(marks, 2 * marks.length);
        }
        marks[3 * period] = scored;
        // A driver that is still to come has a density of 1 on average.
        marks[3 * period + 1] = densities + (count - next);
        marks[3 * period + 2] = scale;
    }

    /** That of the path up to a period that was marked. */
    double weight(int period) {
        return weight((int) marks[3 * period], marks[3 * period + 1], marks[3 * period + 2]);
    }

    private double weight(int scoresUsed, double density, double factor) {
        if (count == 0) {
            return 1;
        }
        double[] shifts = tilt.shifts();
        double exponent = 0;
        for (int k = 0; k < Math.min(scoresUsed, shifts.length); k++) {
            exponent += shifts[k] * (scores[k] - shifts[k] / 2);
        }
        double pushing = tilt.pushed() * density / count;
        double shifting =
                shifts.length == 0 ? 0 : (1 - tilt.plain() - tilt.pushed()) * Math.exp(Math.min(600, exponent));
        double all = tilt.plain() + pushing + shifting;
        weighed = scoresUsed;
        byPush = pushing / all;
        byShift = shifting / all;
        weight = factor / all;
        return weight;
    }

    /** Tells the tilt that what was just weighed matters. */
    void teach(int replicate) {
        if (count > 0) {
            tilt.add(replicate, weight, scores, weighed, byPush, byShift);
        }
    }
}
