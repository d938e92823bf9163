/**
 * The {@code auto}, {@code simd}, {@code nd4j} and {@code cuda} back ends. With this jar on the class path,
 * {@link org.zonoreach.kernel.Backend#named} finds them, and {@link org.zonoreach.bridge.Agreement} tests one.
 */
package org.zonoreach.bridge;
