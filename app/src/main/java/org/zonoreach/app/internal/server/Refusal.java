package org.zonoreach.app.internal.server;

/** A request that is turned away or stopped, with its HTTP status. Its error code is that of bad input. */
final class Refusal extends RuntimeException {
    static final int BAD_REQUEST = 400;
    static final int NO_TOKEN = 401;
    static final int FOREIGN = 403;
    static final int NO_ROUTE = 404;
    static final int WRONG_METHOD = 405;
    static final int FORGOTTEN = 410;
    static final int TOO_LARGE = 413;
    static final int BUSY = 503;
    static final int TIMED_OUT = 504;

    private final int status;

    Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    int status() {
        return status;
    }
}
