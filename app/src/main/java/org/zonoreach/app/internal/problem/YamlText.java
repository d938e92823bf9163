package org.zonoreach.app.internal.problem;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.zonoreach.app.internal.BadInputException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Reads YAML 1.2 from SnakeYAML's events. Jackson's own YAML reader would turn an alias into the text of its name, and
 * needs data binding, which is slow to start.
 */
final class YamlText {
    private static final Pattern WHOLE = Pattern.compile("[-+]?[0-9]{1,18}");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\.[0-9]++|[0-9]++(\\.[0-9]*+)?)([eE][-+]?[0-9]++)?");
    private static final Pattern IN_OTHER_BASE =
            Pattern.compile("([-+]?)0(x[0-9a-fA-F]{1,15}|o[0-7]{1,20}|b[01]{1,62})");
    /** Under these keys, 0x1A and 2026_01 are names. */
    private static final Pattern KEY_OF_NAMES =
            Pattern.compile("(.*\\.)?(\\w*[fF]ile|\\w*[sS]tates|inputs|trajectory|time|unwrap|sheet)");

    private static final int LONGEST_NUMBER = 1000;

    private final TreeBuilder tree;
    private final Map<String, JsonNode> anchors = new HashMap<>();
    /** An anchor counts once its value is complete, so that nothing can hold itself. */
    private final IdentityHashMap<JsonNode, String> openAnchors = new IdentityHashMap<>();

    private int aliasedValues;
    private int line = 1;
    private String lastKey = "";

    private YamlText(TreeBuilder tree) {
        this.tree = tree;
    }

    static void read(String text, TreeBuilder tree) {
        YamlText reader = new YamlText(tree);
        // With a smaller buffer, one long token takes quadratic time.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(text.length() + 2)
                .build();
        try {
            for (Event event : new Parse(settings).parseString(text)) {
                reader.accept(event);
            }
        } catch (MarkedYamlEngineException e) {
            throw tree.wrong(reader.lineOf(e.getProblemMark()), "is not valid YAML: " + reader.explain(e));
        } catch (ReaderException e) {
            long before = text.codePoints()
                    .limit(e.getPosition())
                    .filter(c -> c == '\n')
                    .count();
            throw tree.wrong((int) before + 1, "holds a control character. Give a text file in YAML or JSON.");
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw tree.wrong(reader.line, "is not valid YAML: " + e.getMessage() + ".");
        }
    }

    private String explain(MarkedYamlEngineException e) {
        String problem = String.valueOf(e.getProblem());
        if (problem.contains("(TAB)")) {
            return "it is indented with a tab. Use spaces.";
        }
        if (String.valueOf(e.getContext()).contains("double-quoted") && problem.contains("escape")) {
            return "a backslash in double quotes starts an escape. Use single quotes, or / in a path.";
        }
        if (String.valueOf(e.getContext()).contains("alias")) {
            return "a * starts an alias. Put quotes around a text that starts with *.";
        }
        boolean begunElsewhere =
                e.getContextMark().isPresent() && lineOf(e.getContextMark()) < lineOf(e.getProblemMark());
        return problem + (begunElsewhere ? ", in what starts on line " + lineOf(e.getContextMark()) : "")
                + ". Check the indentation, the brackets and the quotes.";
    }

    private int lineOf(Optional<Mark> mark) {
        return mark.isPresent() ? mark.get().getLine() + 1 : line;
    }

    private void accept(Event event) {
        line = lineOf(event.getStartMark());
        if (event instanceof ScalarEvent scalar) {
            accept(scalar);
        } else if (event instanceof AliasEvent alias) {
            JsonNode target = anchors.get(alias.getAlias().getValue());
            if (target == null) {
                throw tree.wrong(
                        line,
                        "no anchor is named "
                                + BadInputException.quote(alias.getAlias().getValue())
                                + ". Put quotes around a text that starts with *.");
            }
            replay(target);
        } else if (event instanceof CollectionStartEvent start) {
            refuseTag(start.getTag());
            JsonNode node = tree.start(start instanceof MappingStartEvent, line);
            anchorOf(start).ifPresent(name -> openAnchors.put(node, name));
        } else if (event instanceof CollectionEndEvent) {
            JsonNode node = tree.end();
            String name = openAnchors.remove(node);
            if (name != null) {
                anchors.put(name, node);
            }
        }
    }

    private void accept(ScalarEvent scalar) {
        refuseTag(scalar.getTag());
        if (tree.expectsKey()) {
            lastKey = scalar.getValue();
            tree.key(lastKey, line);
            return;
        }
        boolean emptyDocument = tree.isOutside() && scalar.getValue().isEmpty();
        if (!emptyDocument) {
            JsonNode node = scalar.isPlain()
                    ? plain(respelt(scalar.getValue()))
                    : JsonNodeFactory.instance.stringNode(scalar.getValue());
            tree.value(node, line);
            anchorOf(scalar).ifPresent(name -> anchors.put(name, node));
        }
    }

    private static Optional<String> anchorOf(NodeEvent event) {
        return event.getAnchor().map(Object::toString);
    }

    private void refuseTag(Optional<String> tag) {
        if (tag.isPresent()) {
            throw tree.wrong(
                    line,
                    "the tag " + BadInputException.quote(tag.get()) + " is not read. Write plain numbers and lists.");
        }
    }

    /** Copies an anchor's value through the builder, whose limits then cover it. */
    private void replay(JsonNode node) {
        if (++aliasedValues > ProblemLimits.ALIASED_VALUES) {
            throw tree.wrong(
                    line,
                    String.format(
                            Locale.ROOT,
                            "aliases pass the limit of %,d values. Use fewer.",
                            ProblemLimits.ALIASED_VALUES));
        }
        if (!node.isContainer()) {
            tree.value(node, line);
            return;
        }
        tree.start(node.isObject(), line);
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            tree.key(entry.getKey(), line);
            replay(entry.getValue());
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            replay(node.get(i));
        }
        tree.end();
    }

    /** A number such as 0x1F, 0o17, 0b11 or 1_000.5 in decimal digits alone, and any other text as it is. */
    private String respelt(String text) {
        boolean unusual =
                text.indexOf('_') > 0 || text.indexOf('x') > 0 || text.indexOf('o') > 0 || text.indexOf('b') > 0;
        if (!unusual
                || text.length() > LONGEST_NUMBER
                || KEY_OF_NAMES.matcher(lastKey).matches()) {
            return text;
        }
        String digits = text.replace("_", "");
        Matcher other = IN_OTHER_BASE.matcher(digits);
        if (other.matches()) {
            char letter = other.group(2).charAt(0);
            return other.group(1)
                    + Long.parseLong(other.group(2).substring(1), letter == 'x' ? 16 : letter == 'o' ? 8 : 2);
        }
        return DECIMAL.matcher(digits).matches() ? digits : text;
    }

    private static JsonNode plain(String text) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (WHOLE.matcher(text).matches()) {
            long whole = Long.parseLong(text);
            return whole == (int) whole ? nodes.numberNode((int) whole) : nodes.numberNode(whole);
        }
        if (text.length() <= LONGEST_NUMBER && DECIMAL.matcher(text).matches()) {
            return nodes.numberNode(Double.parseDouble(text));
        }
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> nodes.nullNode();
            case "true", "True", "TRUE" -> nodes.booleanNode(true);
            case "false", "False", "FALSE" -> nodes.booleanNode(false);
            case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" -> nodes.numberNode(Double.POSITIVE_INFINITY);
            case "-.inf", "-.Inf", "-.INF" -> nodes.numberNode(Double.NEGATIVE_INFINITY);
            case ".nan", ".NaN", ".NAN" -> nodes.numberNode(Double.NaN);
            default -> nodes.stringNode(text);
        };
    }
}
