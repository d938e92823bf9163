package org.zonoreach.app.internal.study;

/** Where jobs run: on this machine's threads, or on a cluster. */
@FunctionalInterface
public interface Crew {
    /** Takes jobs until none is waiting, and finishes each one that it takes, or throws. */
    void work(Study study, Backlog backlog);
}
