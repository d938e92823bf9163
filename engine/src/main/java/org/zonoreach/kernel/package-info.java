/**
 * The one seam for fast code: the batched {@link org.zonoreach.kernel.Kernel} operations, the back ends that provide
 * them, and the threads that they run on.
 */
package org.zonoreach.kernel;
