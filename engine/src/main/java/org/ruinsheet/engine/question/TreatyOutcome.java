package org.ruinsheet.engine.question;

/**
 * One treaty of a frontier.
 *
 * @param efficientForCedent no other treaty gives the cedent more profit with no more ruin, or as much with less
 * @param fair of the limits at its retention, it is the nearer of two between which the fair limit lies
 */
public record TreatyOutcome(
        double retention,
        double limit,
        Outcome outcome,
        boolean efficientForCedent,
        boolean efficientForReinsurer,
        boolean fair) {}
