/**
 * The kernel behind {@code nd4j} and {@code cuda}, whose matrices live outside the Java heap. It cuts each operation
 * into blocks of bounded size, which a {@link org.zonoreach.bridge.internal.device.Device} computes.
 */
package org.zonoreach.bridge.internal.device;
