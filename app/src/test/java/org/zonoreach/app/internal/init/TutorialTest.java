package org.zonoreach.app.internal.init;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.problem.Document;
import tools.jackson.databind.node.ObjectNode;

/** Follows the tutorials: runs each sh block, makes each yaml block's edit, and expects each text block. */
class TutorialTest {
    private static final Pattern BLOCK = Pattern.compile("```(\\w+)\n(.*?)\n```", Pattern.DOTALL);

    @TempDir
    Path scratch;

    @Test
    void theTutorialDoesWhatItSays() throws IOException {
        follow("tutorial.md", "oven.yaml");
        assertThat(scratch.resolve("report.html")).isNotEmptyFile();
        assertThat(Files.readString(scratch.resolve("result.json"))).contains("\"witness\"");
    }

    @Test
    void soDoesTheOneOnAHiddenState() throws IOException {
        follow("tutorial-hidden-state.md", "crane.yaml");
        assertThat(scratch.resolve("validation.html")).isNotEmptyFile();
    }

    private void follow(String page, String problem) throws IOException {
        Matcher block = BLOCK.matcher(Files.readString(Path.of("../docs", page)));
        String printed = "";
        while (block.find()) {
            switch (block.group(1)) {
                case "sh" -> {
                    for (String line : block.group(2).split("\n", -1)) {
                        printed = run(line);
                    }
                }
                case "yaml" -> edit(scratch.resolve(problem), block.group(2));
                default ->
                    assertThat(printed).containsSubsequence(block.group(2).split("\n+", -1));
            }
        }
    }

    private String run(String line) {
        Cli result = Cli.run(Arrays.stream(line.split(" ", -1))
                .skip(1)
                .map(word -> word.replace("examples/", "../examples/").replace("scratch/", scratch + "/"))
                .toArray());
        assertThat(result.code())
                .as(result.err())
                .isEqualTo(result.out().matches("(?s).*Verdict: (violated|unknown).*") ? 1 : 0);
        return result.out() + result.err();
    }

    private static void edit(Path file, String keys) throws IOException {
        ObjectNode problem = Document.read(file).tree();
        Files.writeString(
                file, problem.setAll(Document.parse("edit.yaml", keys).tree()).toString());
    }
}
