/** Runs a study on a Spark cluster, with the job code and the folder of {@code zonoreach batch}. */
package org.zonoreach.spark;
