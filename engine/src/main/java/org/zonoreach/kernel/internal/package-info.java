/** What the engine and its own back ends share beyond the public seam. Start at {@link org.zonoreach.kernel.internal.Lanes}. */
package org.zonoreach.kernel.internal;
