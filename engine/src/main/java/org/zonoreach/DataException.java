package org.zonoreach;

/** The data cannot support the analysis. The message names the rows or columns, and what would help. */
public final class DataException extends RuntimeException {
    private static final long serialVersionUID = 2328139107090546535L;

    /** Why not. */
    public enum Reason {
        /** Too few samples, or columns that are idle or move together. */
        EXCITATION,
        /** No model explains the data within the noise bound. */
        NOISE,
        /** No model explains the data and meets the side information. */
        SIDE_INFORMATION,
        /** Two samples differ by more than the Lipschitz constant allows. */
        LIPSCHITZ,
        /** The measurement noise is too large beside the data's spread to bound its effect. */
        MEASUREMENT
    }

    private final Reason reason;

    /** Takes the whole message. */
    public DataException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** Returns why the data do not do. */
    public Reason reason() {
        return reason;
    }
}
