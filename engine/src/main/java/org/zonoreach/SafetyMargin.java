package org.zonoreach;

/**
 * How narrowly a {@link Verdict#SAFE} holds.
 *
 * @param distance no reachable state is nearer than this to breaking a requirement: a Euclidean distance in the units of
 *     the states, with rounding allowed for. It is 0 where a set touches the edge of a region to stay in.
 * @param step where the sets come nearest
 * @param requirement {@code stayIn}, or {@code avoid[i]} with the regions counted from 0
 */
public record SafetyMargin(double distance, int step, String requirement) {}
