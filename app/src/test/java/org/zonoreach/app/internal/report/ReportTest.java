package org.zonoreach.app.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.zonoreach.app.internal.cli.Problems.with;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.app.internal.cli.Cli;
import org.zonoreach.app.internal.cli.Problems;
import org.zonoreach.app.internal.cli.Program;
import tools.jackson.databind.JsonNode;

/** Opens reports in headless Chromium, where inspect.js uses them as a reader would. */
class ReportTest {
    private static final String MARKUP = "</svg><img src=x onerror=\"document.title='run'\">";
    private static final String NAMED = with(
            Problems.ring(MARKUP, "a temperature with a very long name, measured behind the second heater (°C)", "z"),
            "{attained: true, safety: {stayIn: {lower: [-0.3, null, null]}}}");

    @TempDir
    Path folder;

    @Test
    void theVerdictComesFirstAndNothingIsFetched() throws IOException {
        String page = Files.readString(report(NAMED));
        assertThat(page)
                .containsSubsequence("<h1>Safety is violated", "Assumptions", "<svg", "Witness", "Diagnostics")
                .doesNotContain("<img", "<link", "href=", "url(", "@import");
    }

    @Test
    void namesStayTextAndTheControlsWork() throws Exception {
        JsonNode seen = inspect(report(NAMED, "--compare=zonotope,constrained", "--axes=z,1"), 1200);
        assertThat(seen.get("title").asString()).isEqualTo("standard input: Safety is violated");
        assertThat(seen.get("images").asInt()).isZero();
        assertThat(seen.get("opensWith").asString()).isEqualTo(MARKUP + " against z");
        assertThat(seen.get("pairs").asInt()).isEqualTo(6);
        assertThat(seen.get("layers").toString())
                .isEqualTo("[\"method0\",\"method1\",\"method2\",\"attained\",\"data\",\"unsafe\",\"witness\"]");
    }

    @Test
    void oneStateFitsANarrowWindow() throws Exception {
        JsonNode seen = inspect(report(Problems.LINE), 500);
        assertThat(seen.get("tubes").asInt()).isEqualTo(1);
        assertThat(seen.get("pairs").asInt()).isZero();
    }

    @Test
    void twentyStatesHaveEveryPair() throws Exception {
        String[] names = IntStream.rangeClosed(1, 20).mapToObj(i -> "x" + i).toArray(String[]::new);
        JsonNode seen = inspect(report(Problems.ring(names), "--method=zonotope"), 1200);
        assertThat(seen.get("tubes").asInt()).isEqualTo(20);
        assertThat(seen.get("pairs").asInt()).isEqualTo(190);
    }

    private Path report(String problem, String... options) {
        Path page = folder.resolve("report.html");
        List<String> line = new ArrayList<>(List.of("run", "-", "--out=" + page));
        line.addAll(List.of(options));
        Cli run = Cli.withInput(problem, line.toArray());
        assertThat(page).as(run.err()).exists();
        return page;
    }

    /** Returns what inspect.js saw, having required that it found no fault. */
    private JsonNode inspect(Path page, int width) throws Exception {
        String chromium = Program.require("chromium", "chromium-browser", "google-chrome");
        try (InputStream in = ReportTest.class.getResourceAsStream("inspect.js")) {
            String script = "<script>" + new String(in.readAllBytes(), UTF_8) + "</script>";
            Files.writeString(page, Files.readString(page).replace("</body>", script + "</body>"));
        }
        List<String> command = new ArrayList<>(List.of(
                chromium,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=" + width + ",900",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Cli run = Program.start(folder, new ProcessBuilder(command)).finish();
        assertThat(run.out()).as(run.err()).contains("data-seen=\"");
        String encoded = run.out().replaceFirst("(?s).*data-seen=\"([^\"]*)\".*", "$1");
        JsonNode seen = Problems.tree(new String(Base64.getDecoder().decode(encoded), UTF_8));
        assertThat(seen.get("faults")).isEmpty();
        return seen;
    }
}
