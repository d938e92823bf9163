package org.zonoreach.sets;

/** How a zonotope loses generators. Each keeps some, and replaces the rest by a parallelotope around them. */
public enum Reduction {
    /** Boxes those of least ‖g‖₁ − ‖g‖∞ (Girard, 2005). Keeps the interval hull. */
    GIRARD,
    /** Boxes the shortest (Combastel, 2003). Keeps the interval hull. */
    COMBASTEL,
    /** Boxes the shortest along their principal axes, which suits a slanted set but can widen its interval hull. */
    PCA
}
