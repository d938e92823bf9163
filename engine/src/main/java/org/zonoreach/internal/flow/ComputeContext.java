package org.zonoreach.internal.flow;

import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Kernel;

/** What one call computes with. */
public record ComputeContext(Kernel kernel, Scheduler scheduler) {}
