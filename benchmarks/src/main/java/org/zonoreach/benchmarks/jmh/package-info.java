/**
 * The JMH benchmarks. Each parameter has one default, and {@code benchmarks/run suite} varies one or two at a time.
 * JMH sets the fields, which is why their initialisation is not checked.
 */
package org.zonoreach.benchmarks.jmh;
