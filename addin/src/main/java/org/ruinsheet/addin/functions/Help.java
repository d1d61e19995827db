package org.ruinsheet.addin.functions;

/** The descriptions that several functions' arguments share. */
final class Help {
    static final String RUIN = "Ruinsheet: ruin";
    static final String DECISIONS = "Ruinsheet: decisions";
    static final String LAWS = "Ruinsheet: laws";
    static final String TEXT = "Ruinsheet";

    static final String MODEL =
            "Model text, such as Periodic(loss=Exponential(mean=1), premium=1.1). RUIN.MAKE builds it from cells.";
    static final String LAW = "A law as model text, such as Lognormal(mean=3, cv=2).";
    static final String RESERVES = "The initial capital: one value for each party, in a row or a column.";
    static final String RESERVE_ROWS =
            RESERVES + " Several rows, with a column for each party, give a result row each.";
    static final String HORIZON = "A time or number of periods, \"ultimate\", or a count such as \"100 claims\".";
    static final String HORIZONS = HORIZON + " Several give a result column each.";
    static final String EVENT =
            "Whose ruin counts: \"any\" (if left out), \"all\", \"together\", \"sum\", \"cedent\", \"reinsurer\","
                    + " a party's number, \"Any(of=[1, 3])\" or \"AtLeast(count=2)\".";
    static final String METHOD =
            "Auto if left out; or Auto(tolerance), Lattice(span, rounding), Appell(span, rounding) or Simulation(paths, seed).";

    static final String PENALTY =
            "\"Deficit\", \"One\" or \"TotalSurplus\". With (ruined=[1]), it counts only if exactly those parties are ruined.";
    static final String DISCOUNT = "The force of interest per period or unit of time; 0 if left out.";

    private Help() {}
}
