package org.zonoreach.internal.formula;

/**
 * One operation of some formulas, in a list where operands come first. Equal parts of formulas are one node.
 *
 * @param a with {@code b}, the places of the operands, equal if there is one; of a variable, its entry of the point
 * @param number the value of a constant
 */
record Node(Operation operation, int a, int b, double number) {}
