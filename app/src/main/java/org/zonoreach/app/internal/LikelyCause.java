package org.zonoreach.app.internal;

/** Rides on an engine's exception as a suppressed one, with sentences that {@link Failure} puts before its message. */
public final class LikelyCause extends RuntimeException {
    public LikelyCause(String sentences) {
        super(sentences, null, false, false);
    }
}
