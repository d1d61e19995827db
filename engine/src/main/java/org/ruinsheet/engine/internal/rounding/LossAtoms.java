package org.ruinsheet.engine.internal.rounding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ruinsheet.engine.internal.measure.Atoms;
import org.ruinsheet.engine.internal.numerics.Decimals;
import org.ruinsheet.engine.law.CountLaw;

/**
 * The atoms of one axis's loss in a period. Ruin jumps where a boundary crosses one, so a lattice that stands for the
 * unrounded model must keep them on its points, or know that it has not.
 *
 * @param claim the amounts that are rounded as they are: a claim's atoms, and the levels at which aggregate terms bite
 * @param period the period's heavy atoms; under aggregate terms, a mass may be an estimate
 * @param grain if positive, every loss is a multiple of it; infinite if the loss is always zero
 * @param compound whether one period's atom may be a sum of many rounded amounts
 * @param summed those of the claim's amounts that such a sum may hold; the others are rounded once, when the period is settled
 */
public record LossAtoms(Atoms claim, Atoms period, double grain, boolean compound, Atoms summed) {
    /** Lighter atoms cannot be told from continuous mass at any accuracy that is promised. */
    public static final double LIGHT = 1e-10;

    private static final int MOST_PAIRS = 15_000;
    private static final int MOST_PAIRS_IN_ALL = 200_000;

    /** With more atoms than this, those pairs are spent before a sum has so many claims. */
    private static final int MANY_ATOMS = 125;

    private static final int MANY_CLAIMS = 15;

    public LossAtoms(Atoms claim, Atoms period, double grain, boolean compound) {
        this(claim, period, grain, compound, claim);
    }

    /** The atoms of a mixture; or, for the choice of a lattice, of several periods. */
    public static LossAtoms sum(List<LossAtoms> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        return new LossAtoms(
                Atoms.sum(parts.stream().map(LossAtoms::claim).toList()),
                Atoms.sum(parts.stream().map(LossAtoms::period).toList()),
                parts.stream().mapToDouble(LossAtoms::grain).reduce(Double.POSITIVE_INFINITY, LossAtoms::commonGrain),
                parts.stream().anyMatch(LossAtoms::compound),
                Atoms.sum(parts.stream().map(LossAtoms::summed).toList()));
    }

    /** The heavy atoms of a sum of two independent amounts. */
    public static Atoms added(Atoms left, Atoms right) {
        return paired(left, right, (a, b) -> a * b);
    }

    public static Atoms paired(Atoms left, Atoms right, DoubleBinaryOperator mass) {
        int share = (int) Math.sqrt(MOST_PAIRS);
        Atoms some = right.heaviest(Math.max(share, MOST_PAIRS / Math.max(1, left.count())));
        return left.heaviest(MOST_PAIRS / Math.max(1, some.count())).paired(some, mass, LIGHT / 100);
    }

    /** A span near {@code wanted} that, halved often enough, has the heaviest of the claim's atoms on its lattice. */
    public double alignedSpan(double wanted) {
        Atoms heavy = claim.between(0, Double.MAX_VALUE).heaviest(64);
        double unit = 0;
        List<Integer> order = IntStream.range(0, heavy.count())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -heavy.mass(i)))
                .toList();
        for (int i : order) {
            double common = Decimals.commonDivisor(unit, heavy.value(i), wanted / 16);
            unit = common > 0 ? common : unit;
        }
        if (unit == 0) {
            return wanted;
        }
        return unit >= wanted ? unit / Math.ceil(unit / wanted) : unit * Integer.highestOneBit((int) (wanted / unit));
    }

    /**
     * The claim's amounts, made to outweigh some atoms that terms derive from their sums, and those atoms. A span that suited only such an
     * atom would have it on the lattice by design, although rounding has moved the amounts in it.
     */
    public Atoms claimWith(Atoms derived) {
        return Atoms.sum(List.of(claim.scaled(Math.max(1, 2 * heaviest(derived) / heaviest(claim))), derived));
    }

    private static double heaviest(Atoms atoms) {
        return Math.max(LIGHT, atoms.between(0, Double.MAX_VALUE).heaviest(1).total());
    }

    /** Whether a sum that lands on the lattice is made of atoms that lie on it, since the others share no divisor with it. */
    public boolean landsByDesign(double span) {
        Atoms heavy = claim.heaviest(64);
        return IntStream.range(0, heavy.count())
                .mapToDouble(heavy::value)
                .allMatch(
                        atom -> Decimals.isMultiple(atom, span) || Decimals.commonDivisor(atom, span, span / 200) == 0);
    }

    /** Whether rounding leaves every atom that matters in its place. */
    public boolean isAligned(double span) {
        return lieOn(claim, span);
    }

    /** Whether it moves an atom once in a period at most. */
    boolean movesOnce(double span) {
        return !compound || lieOn(summed, span);
    }

    private static boolean lieOn(Atoms atoms, double span) {
        double moved = 0;
        for (int i = 0; i < atoms.count(); i++) {
            moved += Decimals.isMultiple(atoms.value(i), span) ? 0 : atoms.mass(i);
        }
        return moved <= LIGHT;
    }

    /** The period's atoms that rounding to this span leaves in their places. */
    public Atoms kept(double span) {
        return isAligned(span) ? period : period.between(-1, 0);
    }

    /** For the choice of a span: with more amounts to align, or more weight on some. */
    public LossAtoms withClaims(Atoms more) {
        return new LossAtoms(Atoms.sum(List.of(claim, more)), period, grain, compound);
    }

    public LossAtoms scaled(double weight) {
        return new LossAtoms(claim.scaled(weight), period.scaled(weight), grain, compound, summed.scaled(weight));
    }

    public static double commonGrain(double a, double b) {
        return a == 0 || b == 0 || Double.isInfinite(a) || Double.isInfinite(b)
                ? Math.min(a, b)
                : Decimals.commonDivisor(a, b, 0);
    }

    /** Claims of zero are thinned out first. The search gives up where atoms are so many that each is light. */
    public LossAtoms compounded(CountLaw count) {
        double zero = Math.min(1, period.massAt(0));
        Atoms positive = period.between(0, Double.MAX_VALUE);
        List<Atoms> sums = new ArrayList<>(List.of(Atoms.at(0, Math.exp(count.logPgf(zero)))));
        double share = Math.min(1 - zero, positive.total());
        // Among many atoms the search ends within a few claims, which may all be too unlikely: P(N ≤ n) ≤ 2^n ·
        // E[2^-N].
        boolean hopeless = positive.count() > MANY_ATOMS
                && count.logPgf(zero + share / 2) + MANY_CLAIMS * Math.log(2) < Math.log(LIGHT / 100);
        if (share > 0 && !hopeless && count.logPgf(zero + share) > Math.log(LIGHT)) {
            Atoms one = positive.scaled(1 / positive.total());
            Atoms power = Atoms.at(0, 1);
            double left = Math.exp(count.logPgf(zero + share)) - sums.get(0).total();
            for (int n = 1, pairs = 0; left > LIGHT && pairs < MOST_PAIRS_IN_ALL && power.count() > 0; n++) {
                pairs += 50 + (int) Math.min(MOST_PAIRS, (long) power.count() * one.count());
                power = added(power, one);
                double chance = Thinning.chance(count, zero, share, n);
                left -= chance;
                sums.add(power.scaled(chance).heavierThan(LIGHT / 100));
            }
        }
        Atoms total = Atoms.sum(sums).heavierThan(LIGHT);
        // A claim's atom matters only as far as it leaves one in the total.
        double weight =
                grain > 0 ? 1 : Math.min(1, total.between(0, Double.MAX_VALUE).total() / Math.max(share, LIGHT));
        return new LossAtoms(claim.scaled(weight), total, grain, true);
    }

    /** Those of the sum with an independent loss. */
    public LossAtoms plus(LossAtoms other) {
        return new LossAtoms(
                Atoms.sum(List.of(claim, other.claim)),
                added(period, other.period).heavierThan(LIGHT),
                commonGrain(grain, other.grain),
                true);
    }
}
