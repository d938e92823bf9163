package org.zonoreach.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers {@link Node}s, each once, and works out at once what depends on no column. Its methods return places. */
final class NodeList {

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Integer> places = new HashMap<>();
    private boolean finite = true;

    List<Node> all() {
        return List.copyOf(nodes);
    }

    int constant(double number) {
        finite &= Double.isFinite(number);
        return add(new Node(Operation.CONSTANT, 0, 0, number));
    }

    int variable(int entry) {
        return add(new Node(Operation.VARIABLE, entry, entry, 0));
    }

    int apply(Operation operation, int a, int b) {
        if (isConstant(a) && isConstant(b)) {
            return constant(operation.value(nodes.get(a).number(), nodes.get(b).number()));
        }
        if (operation == Operation.MULTIPLY && a == b) {
            return apply(Operation.POWER, a, constant(2));
        }
        int first = Math.min(a, b);
        if (operation == Operation.MULTIPLY
                && nodes.get(Math.max(a, b)).equals(new Node(Operation.ABS, first, first, 0))) {
            return apply(Operation.SIGNED_SQUARE, first, first);
        }
        if (operation == Operation.POWER && !isConstant(b)) {
            int exponent = apply(Operation.MULTIPLY, apply(Operation.LOG, a, a), b);
            return apply(Operation.EXP, exponent, exponent);
        }
        boolean commutes = operation == Operation.ADD || operation == Operation.MULTIPLY;
        return add(commutes && b < a ? new Node(operation, b, a, 0) : new Node(operation, a, b, 0));
    }

    /** Returns whether every constant so far is finite. */
    boolean isFinite() {
        return finite;
    }

    private boolean isConstant(int place) {
        return nodes.get(place).operation() == Operation.CONSTANT;
    }

    private int add(Node node) {
        return places.computeIfAbsent(node, fresh -> {
            nodes.add(fresh);
            return nodes.size() - 1;
        });
    }
}
