/**
 * The register-tiled kernel behind {@code simd} and {@code auto}.
 *
 * <p>Every sum is a chain of fused multiply-adds in an order that the shapes alone decide. Vector lanes hold different
 * results, never parts of one. So the bits are the same on any number of threads, at any vector width, and with no
 * vectors at all.
 */
package org.zonoreach.bridge.internal.tiled;
