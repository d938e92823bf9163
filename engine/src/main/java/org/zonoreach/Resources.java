package org.zonoreach;

import org.zonoreach.internal.lp.Scheduler;
import org.zonoreach.kernel.Kernel;

/** What one call computes with. */
record Resources(Kernel kernel, Scheduler scheduler) {}
