package org.ruinsheet.workbooks.kit;

/** A number format. Those for amounts suit the papers' small units and real currencies alike. */
public record Format(String code) {
    public static final Format GENERAL = new Format("General");
    /** An amount as typed. Without a section of its own, a negative one loses its sign in Calc. */
    public static final Format AMOUNT = new Format("[>=1000]#,##0;[<0]-General;General");
    /** A calculated amount. */
    public static final Format MONEY = new Format("[>=1000]#,##0;[<0]-#,##0.0000;0.0000");
    /** A small one is not shown as zero. */
    public static final Format PROBABILITY = new Format("[<0.000000000001]0.00%;[<0.0001]0.0E+00;0.00%");

    public static final Format PERCENT = new Format("0.00%");
    /** For a chart's axis of probabilities, which may be small or close together. */
    public static final Format RISK_AXIS = new Format("0.0#%");
    /** For a chart's axis of shares. */
    public static final Format SHARE_AXIS = new Format("0%");
}
