package org.zonoreach.app.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.zonoreach.InvalidProblemException;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.Spelling;
import tools.jackson.databind.JsonNode;

/** A value in a tree, with the key that leads to it. Each getter refuses a value of another kind, naming that key. */
public final class Field {
    private final String key;
    private final JsonNode node;

    private Field(String key, JsonNode node) {
        this.key = key;
        this.node = node;
    }

    public static Field root(JsonNode tree) {
        return new Field("", tree);
    }

    public static Field of(String key, JsonNode node) {
        return new Field(key, node);
    }

    /** The whole path, such as {@code safety.avoid[0].lower}. */
    public String key() {
        return key;
    }

    public JsonNode node() {
        return node;
    }

    /** A complaint about this value. The message continues a sentence whose subject is the key. */
    public BadInputException wrong(String message) {
        return new BadInputException((key.isEmpty() ? "the problem " : key + ": ") + message);
    }

    /** Builds something from this value, and puts the key before the complaint of a constructor that has none. */
    public <T> T checking(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (InvalidProblemException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(key + ": " + e.getMessage(), e);
        }
    }

    /** Requires a table with no keys but these. */
    public Field allow(String... keys) {
        if (!node.isObject()) {
            throw mustBe("a table with keys from " + String.join(", ", keys));
        }
        Spelling.requireKnownKeys(key, node.propertyNames(), List.of(keys));
        return this;
    }

    public boolean has(String name) {
        return node.has(name);
    }

    /** A key that is present but empty is found, and then refused by whatever reads it. */
    public Optional<Field> find(String name) {
        return has(name) ? Optional.of(new Field(path(name), node.get(name))) : Optional.empty();
    }

    public Field get(String name) {
        return get(name, "Add it.");
    }

    /** As {@link #get(String)}, with a sentence that says what to write if the key is missing. */
    public Field get(String name, String mend) {
        if (!has(name)) {
            throw new BadInputException(path(name) + ": is missing. " + mend);
        }
        return new Field(path(name), node.get(name));
    }

    private String path(String name) {
        return key.isEmpty() ? name : key + "." + name;
    }

    public List<Field> items() {
        if (!node.isArray()) {
            throw mustBe("a list");
        }
        List<Field> items = new ArrayList<>();
        for (int i = 0; i < node.size(); i++) {
            items.add(item(i));
        }
        return items;
    }

    private Field item(int index) {
        return new Field(key + "[" + index + "]", node.get(index));
    }

    /** A finite number. */
    public double number() {
        if (!isFinite(node)) {
            throw mustBe(node.isString() ? "a number, with a decimal point and no quotes or unit" : "a finite number");
        }
        return node.asDouble();
    }

    private static boolean isFinite(JsonNode value) {
        return value.isNumber() && Double.isFinite(value.numberValue().doubleValue());
    }

    public int integer() {
        if (!isFinite(node) || node.asDouble() != Math.rint(node.asDouble())) {
            throw mustBe(node.isString() ? "a whole number, with no quotes" : "a whole number");
        }
        if (Math.abs(node.asDouble()) > Integer.MAX_VALUE) {
            throw wrong("is " + node.numberValue() + ", which is out of range. Give a smaller number.");
        }
        return (int) node.asDouble();
    }

    /** Also takes yes, no, on and off, as YAML once did. */
    public boolean flag() {
        if (node.isBoolean()) {
            return node.asBoolean();
        }
        return switch (node.isString() ? word() : "") {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw mustBe("true or false");
        };
    }

    public String text() {
        if (!node.isString()) {
            throw mustBe("a text");
        }
        return node.asString();
    }

    /** A list of formulas, or one alone. YAML reads a constant formula as a number. */
    public List<String> formulas() {
        return (node().isArray() ? items() : List.of(this))
                .stream()
                        .map(item -> item.node().isNumber() ? item.node().asString() : item.text())
                        .toList();
    }

    /** One of these lower-case words, which the file may write in any case. */
    public String choice(List<String> words) {
        if (!node.isString()) {
            throw mustBe("one of " + String.join(", ", words));
        }
        if (!words.contains(word())) {
            throw wrong(BadInputException.quote(text()) + " is not known. " + Spelling.suggest(text(), words));
        }
        return word();
    }

    private String word() {
        return text().strip().toLowerCase(Locale.ROOT);
    }

    /** A list of finite numbers. A number alone is a list of one. */
    public double[] vector() {
        return vector(Double.NaN);
    }

    /** As {@link #vector()}, in which null, or that infinity itself, stands for {@code unbounded}. */
    double[] vector(double unbounded) {
        if (node.isNumber()) {
            return new double[] {entry(unbounded)};
        }
        if (!node.isArray()) {
            throw mustBe("a list of numbers, such as [0.5, 1]");
        }
        double[] values = new double[node.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = isFinite(node.get(i)) ? node.get(i).asDouble() : item(i).entry(unbounded);
        }
        return values;
    }

    private double entry(double unbounded) {
        boolean open = node.isNull() || (node.isNumber() && node.numberValue().doubleValue() == unbounded);
        return open && !Double.isNaN(unbounded) ? unbounded : number();
    }

    /** A list of rows of equal length. A number alone is a 1 x 1 matrix. */
    public double[][] matrix() {
        return matrix(Double.NaN);
    }

    /** As {@link #matrix()}, with entries as in {@link #vector(double)}. */
    double[][] matrix(double unbounded) {
        if (node.isNumber()) {
            return new double[][] {vector(unbounded)};
        }
        String form = "a list of rows, each in its own brackets, such as [[1, 0], [0, 1]]";
        if (!node.isArray()) {
            throw mustBe(form);
        }
        double[][] rows = new double[node.size()][];
        for (int i = 0; i < rows.length; i++) {
            if (!node.get(i).isArray()) {
                throw wrong("must be " + form + ".");
            }
            rows[i] = item(i).vector(unbounded);
            if (rows[i].length != rows[0].length) {
                throw item(i).wrong("has length " + rows[i].length + ", but the first row has length " + rows[0].length
                        + ". Give every row the same length.");
            }
        }
        return rows;
    }

    private BadInputException mustBe(String expected) {
        String found;
        if (node.isContainer()) {
            found = node.isArray() ? "a list" : "a table";
        } else if (node.isNumber()) {
            found = node.numberValue().toString();
        } else {
            found = node.isNull() ? "empty" : BadInputException.quote(node.asString());
        }
        return wrong("is " + found + ", but must be " + expected + ".");
    }
}
