package org.zonoreach.app.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zonoreach.Execution;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.Failure;
import org.zonoreach.app.internal.cli.Problems;
import org.zonoreach.app.internal.log.files.FileSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DocumentTest {
    private static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text);
    }

    @Test
    void readsYamlScalarsByTheCoreSchema() {
        assertThat((JsonNode) Document.parse("p.yaml", "a: [1e-6, .5, +2, 3., 010, ~, True, no, '1', 1.2.3]")
                        .tree())
                .isEqualTo(json("{\"a\": [1e-6, 0.5, 2, 3.0, 10, null, true, \"no\", \"1\", \"1.2.3\"]}"));
    }

    @Test
    void copiesWhatAnAliasNames() {
        JsonNode tree = Document.parse("p.yaml", "a: &box {r: [&one 1]}\nb: *box\nc: *one")
                .tree();
        assertThat(tree).isEqualTo(json("{\"a\": {\"r\": [1]}, \"b\": {\"r\": [1]}, \"c\": 1}"));
        assertThat(tree.get("b")).isNotSameAs(tree.get("a"));
    }

    @Test
    void takesTextCopiedFromAPage() {
        String text = "```yaml\na:\n__b:_[1,_T_in]_\n```\n".replace('_', '\u00A0');
        assertThat((JsonNode) Document.parse("p.yaml", text).tree())
                .isEqualTo(json("{\"a\": {\"b\": [1, \"T\u00A0in\"]}}"));
    }

    @Test
    void takesCommentsAndTrailingCommasInJson() {
        assertThat((JsonNode)
                        Document.parse("p.json", "{// why\n\"a\": [.5, 1,],}").tree())
                .isEqualTo(json("{\"a\": [0.5, 1]}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsByteOrderMarksAndWindowsLineEnds(String encoding) {
        byte[] bytes = "\uFEFFa: °C\r\nb: 1\r\n".getBytes(Charset.forName(encoding));
        assertThat((JsonNode) Document.parse("p.yaml", bytes).tree()).isEqualTo(json("{\"a\": \"°C\", \"b\": 1}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    p.yaml | a: 1¶b: 2¶a: 3           | p.yaml line 3: the key "a" is given twice
                    p.json | {"a": {"b": 1,¶"b": 2}}  | p.json line 2: the key "b" is given twice
                    p.yaml | a:¶  b: [[1], [2, .nan]] | p.yaml line 2: a.b[1][1]: is NaN
                    p.json | {"a":¶[NaN]}             | p.json line 2: a[0]: is NaN
                    p.json | {"a": 1¶"b": 2}          | p.json line 2: is not valid JSON
                    p.json | {"a": 1}¶{"a": 2}        | p.json line 2: a second document
                    p.yaml | a: 1¶---¶a: 2            | p.yaml line 3: a second document
                    p.yaml | a: [1, 2¶b: 3            | p.yaml line 2: is not valid YAML
                    p.yaml | a:¶→b: 1                 | p.yaml line 2: is not valid YAML: it is indented with a tab
                    p.yaml | a: "C:\\logs\\q.csv"     | p.yaml line 1: is not valid YAML: a backslash
                    p.yaml | a: *.csv                 | p.yaml line 1: is not valid YAML: a * starts an alias. Put quotes
                    p.yaml | a: &a [*a]               | p.yaml line 1: no anchor
                    p.yaml | a: !!python/tuple [1]    | p.yaml line 1: the tag
                    p.yaml | [1]: 2                   | p.yaml line 1: a list or a table stands where a key should
                    p.yaml | ¶# nothing               | p.yaml: is empty
                    p.json | [1]                      | p.json: holds no keys
                    """)
    void namesTheLineOfWhatIsWrong(String name, String text, String message) {
        assertThatThrownBy(() -> Document.parse(name, text.replace('¶', '\n').replace('→', '\t')))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"p.yaml", "p.json"})
    void refusesDeepNesting(String name) {
        assertThatThrownBy(() -> Document.parse(name, "{\"a\": " + "[".repeat(100_000)))
                .hasMessageContaining("more than 32 deep");
    }

    @Test
    void anInterruptStopsTheParsing() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Document.parse("p.json", "{}")).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void refusesAliasesThatMultiply() {
        StringBuilder text = new StringBuilder("a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n");
        for (int i = 1; i < 12; i++) {
            text.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(10) + "]\n");
        }
        assertThatThrownBy(() -> Document.parse("p.yaml", text.toString()))
                .hasMessageContaining("aliases pass the limit");
    }

    @Test
    void refusesAHugeFileUnread(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("p.yaml");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(ProblemLimits.FILE_BYTES + 1L);
        }
        assertThatThrownBy(() -> Document.read(file)).hasMessageContaining("limit of 256 MiB");
    }

    @Property(tries = 1500, seed = "7")
    void aDamagedProblemIsNeverOurFault(
            @ForAll boolean asJson, @ForAll @Size(min = 2, max = 6) List<@IntRange(max = 9999) Integer> edits) {
        String whole = Problems.LINE + "safety: {avoid: [{H: [[1]], h: [0]}], stayIn: {c: [0], G: [[2]]}}\n";
        StringBuilder text = new StringBuilder(asJson ? Problems.tree(whole).toString() : whole);
        String[] pieces = "[|]|{|}|,|:|\"|-|&a |*a|null|[]|{}|e999|9|\n| |#|!|\u0001|\\|".split("\\|", -1);
        for (int e = 0; e + 1 < edits.size(); e += 2) {
            int at = edits.get(e) * 31 % text.length();
            text.replace(at, at + edits.get(e) % 3, pieces[edits.get(e + 1) % pieces.length]);
        }
        try {
            JsonNode tree = Document.parse(asJson ? "p.json" : "p.yaml", text.toString())
                    .tree();
            Outcome outcome = Outcome.of(tree, FileSource.forbidden("No."), Execution.defaults());
            assertThat(outcome.result().steps()).isNotEmpty();
        } catch (RuntimeException e) {
            assertThat(Failure.of(e).code()).as("%s on %s", e, text).isIn(ExitCode.BAD_INPUT, ExitCode.DATA);
        }
    }
}
