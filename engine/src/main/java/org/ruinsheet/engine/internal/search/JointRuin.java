package org.ruinsheet.engine.internal.search;

/** An event of independent lines, whose ruin rises with the sum of one cost for each. */
enum JointRuin {
    /** Survival is the product of the lines'. */
    ANY,

    /** Ruin is. */
    ALL;

    double cost(double ruin) {
        double chance = Math.max(0, Math.min(1, ruin));
        return this == ANY ? -Math.log1p(-chance) : Math.log(chance);
    }

    double ruin(double cost) {
        return this == ANY ? -Math.expm1(-cost) : Math.exp(cost);
    }
}
