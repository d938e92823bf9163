package org.zonoreach.app.internal.server;

import java.math.BigDecimal;
import java.time.Duration;

/**
 * What one request may take.
 *
 * @param time from when the request has arrived, its wait in the queue included
 */
record Limits(int bodyBytes, long memoryBytes, Duration time) {
    /** A reply is built whole, in an array that doubles as it grows. */
    int replyBytes() {
        return (int) Math.min(1 << 30, memoryBytes / 4);
    }

    Refusal bodyTooLarge() {
        return new Refusal(
                Refusal.TOO_LARGE,
                "the request passes the limit of " + (bodyBytes >> 20)
                        + " MiB. Put the data in a log file, or serve with a larger --max-body.");
    }

    Refusal replyTooLarge() {
        return new Refusal(
                Refusal.TOO_LARGE,
                "the reply passes the limit of " + (replyBytes() >> 20)
                        + " MiB, a quarter of --max-memory. Ask for sets: false, or for fewer steps.");
    }

    Refusal outOfMemory() {
        return new Refusal(
                Refusal.TOO_LARGE,
                "the request was stopped at the limit of " + (memoryBytes >> 20) + " MiB of memory. Use fewer steps,"
                        + " a lower order or less data, or serve with a larger --max-memory.");
    }

    Refusal outOfTime() {
        return new Refusal(
                Refusal.TIMED_OUT,
                "the request was stopped at the limit of "
                        + BigDecimal.valueOf(time.toMillis(), 3)
                                .stripTrailingZeros()
                                .toPlainString()
                        + " s. Use fewer steps or less data, or serve with a larger --timeout.");
    }
}
