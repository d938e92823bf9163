package org.zonoreach.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.internal.message.Text;

/**
 * Reads one formula by recursive descent:
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | "pi" | column ["[k" ["-" digits] "]"] | function "(" sum {"," sum} ")" | "(" sum ")"
 * column  = name | any text in `…`, '…' or "…", where that quote is written twice
 * </pre>
 */
final class Parser {

    static final int MAX_LENGTH = 1_000;
    static final int MAX_NESTING = 32;

    private static final List<String> FUNCTIONS =
            List.of("sin", "cos", "tan", "exp", "log", "sqrt", "abs", "tanh", "min", "max");

    private static final Pattern NUMBER = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*+");
    private static final Pattern LAG = Pattern.compile("\\[\\s*+k\\s*+(?:-\\s*+(\\d{1,3})\\s*+)?+]");
    private static final String QUOTES = "`'\"";

    private final String key;
    private final String text;
    private final List<String> columns;
    private final NodeList nodes;
    private int at;
    private int nesting;

    Parser(String key, String text, List<String> columns, NodeList nodes) {
        this.key = key;
        this.text = text;
        this.columns = columns;
        this.nodes = nodes;
    }

    /** Returns the place of the formula's node. */
    int formula() {
        if (text.length() > MAX_LENGTH) {
            throw new InvalidProblemException(
                    key, "has " + text.length() + " characters, past the limit of " + MAX_LENGTH + "; shorten it");
        }
        int root = sum();
        if (hasMore()) {
            throw expected("an operator such as *");
        }
        return root;
    }

    private int sum() {
        int sum = product();
        while (true) {
            int from = at;
            if (take("+")) {
                sum = apply(from, Operation.ADD, sum, product());
            } else if (take("-")) {
                sum = apply(from, Operation.SUBTRACT, sum, product());
            } else {
                return sum;
            }
        }
    }

    private int product() {
        int product = signed();
        while (true) {
            int from = at;
            if (take("*")) {
                product = apply(from, Operation.MULTIPLY, product, signed());
            } else if (take("/")) {
                product = apply(from, Operation.DIVIDE, product, signed());
            } else {
                return product;
            }
        }
    }

    private int signed() {
        if (nesting++ > MAX_NESTING) {
            throw error(at, "nesting past the limit of " + MAX_NESTING, "Simplify it.");
        }
        int value;
        if (take("-")) {
            value = nodes.apply(Operation.SUBTRACT, nodes.constant(0), signed());
        } else if (take("+")) {
            value = signed();
        } else {
            value = atom();
            int from = at;
            if (take("^") || take("**")) {
                value = apply(from, Operation.POWER, value, signed());
            }
        }
        nesting--;
        return value;
    }

    private int atom() {
        if (take("(")) {
            int inner = sum();
            require(")");
            return inner;
        }
        int from = at;
        if (hasMore() && QUOTES.indexOf(text.charAt(at)) >= 0) {
            return column(from, quoted());
        }
        if (take(NUMBER)) {
            return finite(from, nodes.constant(Double.parseDouble(text.substring(from, at))));
        }
        if (!take(NAME)) {
            throw expected("a number, a column, a function or \"(\"");
        }
        String name = text.substring(from, at);
        if ((FUNCTIONS.contains(name) || !columns.contains(name)) && take("(")) {
            return call(from, name);
        }
        return name.equals("pi") && !columns.contains(name) ? nodes.constant(Math.PI) : column(from, name);
    }

    private String quoted() {
        int from = at;
        String quote = text.substring(from, from + 1);
        do {
            at = text.indexOf(quote, at + 1) + 1;
            if (at == 0) {
                throw error(from, "a quote that is never closed", "End the name with " + quote + ".");
            }
        } while (text.startsWith(quote, at));
        return text.substring(from + 1, at - 1).replace(quote + quote, quote);
    }

    private int column(int from, String name) {
        if (!columns.contains(name)) {
            throw error(
                    from,
                    "unknown name " + written(name),
                    FUNCTIONS.contains(name)
                            ? "Write its argument in brackets: " + name + "(...)."
                            : suggestion(name, columns, "states and inputs"));
        }
        int lag = 0;
        if (hasMore() && text.charAt(at) == '[') {
            Matcher matcher = LAG.matcher(text).region(at, text.length());
            if (!matcher.lookingAt()) {
                throw expected("an earlier step such as [k-1]");
            }
            lag = matcher.group(1) == null ? 0 : Integer.parseInt(matcher.group(1));
            at = matcher.end();
        }
        return nodes.variable(lag * columns.size() + columns.indexOf(name));
    }

    private int call(int from, String name) {
        if (!FUNCTIONS.contains(name)) {
            throw error(
                    from,
                    "unknown function " + name,
                    suggestion(name.equals("ln") ? "log" : name, FUNCTIONS, "functions"));
        }
        List<Integer> arguments = new ArrayList<>();
        do {
            arguments.add(sum());
        } while (take(","));
        require(")");
        boolean several = name.equals("min") || name.equals("max");
        if (several != (arguments.size() > 1)) {
            throw error(from, "wrong number of arguments", name + (several ? " takes two or more." : " takes one."));
        }
        int value = arguments.get(0);
        if (name.equals("sqrt")) {
            return apply(from, Operation.POWER, value, nodes.constant(0.5));
        }
        Operation operation = Operation.valueOf(name.toUpperCase(Locale.ROOT));
        for (int other : several ? arguments.subList(1, arguments.size()) : arguments) {
            value = apply(from, operation, value, other);
        }
        return value;
    }

    private int apply(int from, Operation operation, int a, int b) {
        return finite(from, nodes.apply(operation, a, b));
    }

    private int finite(int from, int node) {
        if (!nodes.isFinite()) {
            throw error(from, "a constant with no finite value", "Change its numbers.");
        }
        return node;
    }

    /** Skips spaces. */
    private boolean hasMore() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at < text.length();
    }

    private boolean take(String symbol) {
        boolean found = hasMore() && text.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private boolean take(Pattern token) {
        Matcher matcher = token.matcher(text).region(at, text.length());
        boolean found = matcher.lookingAt();
        at = found ? matcher.end() : at;
        return found;
    }

    private void require(String symbol) {
        if (!take(symbol)) {
            throw expected("\"" + symbol + "\"");
        }
    }

    private static String written(String name) {
        return NAME.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
    }

    private static String suggestion(String typed, List<String> known, String kind) {
        return "Did you mean " + written(Text.nearest(typed, known)) + "? The " + kind + " are "
                + Text.list(known.stream().map(Parser::written).toList()) + ".";
    }

    private InvalidProblemException expected(String what) {
        return error(
                at,
                hasMore() ? "unexpected \"" + Character.toString(text.codePointAt(at)) + "\"" : "unexpected end",
                "It needs " + what + " there.");
    }

    /** Where the fault lies in a column's name that needs quotes, says so in place of {@code mend}. */
    private InvalidProblemException error(int from, String fault, String mend) {
        String advice = columns.stream()
                .filter(name -> !written(name).equals(name))
                .filter(name -> text.lastIndexOf(name, from) >= Math.max(0, from - name.length() + 1))
                .findFirst()
                .map(name -> "Write that column in quotes: " + written(name) + ".")
                .orElse(mend);
        String message = fault + " at character " + (from + 1) + " of \"" + text + "\". " + advice;
        return new InvalidProblemException(key, message.replaceAll("\\p{Cc}", " "));
    }
}
