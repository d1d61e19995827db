package org.ruinsheet.engine.treaty;

/** An agreement that shares the claims among a cedent and its reinsurers. */
public sealed interface Treaty permits StopLoss, ExcessOfLoss, QuotaShare, Tower, InOrder {
    /** How many reinsurers take part. */
    default int reinsurers() {
        return 1;
    }
}
