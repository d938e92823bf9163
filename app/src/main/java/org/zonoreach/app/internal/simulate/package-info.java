/** Seeded logs of known systems, for examples, tests and Monte Carlo studies. */
package org.zonoreach.app.internal.simulate;
