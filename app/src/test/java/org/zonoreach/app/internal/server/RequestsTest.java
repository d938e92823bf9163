package org.zonoreach.app.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.app.internal.cli.Cli;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The requests other than run. */
@Timeout(120)
class RequestsTest {
    private static String question(String learned, String keys) {
        return "{learned: '" + learned + "', " + keys + "}";
    }

    @Test
    void aTimeOutEndsAValidation() throws Exception {
        String heldOut = "{\"heldOut\": {\"trajectories\": [{\"x\": [" + "[1, 0],".repeat(20_000) + "[1, 0]]}]},";
        try (Served server = new Served("--timeout", 1.5)) {
            String request = heldOut + Served.ENDLESS.substring(1).replace("100000", "5000");
            assertThat(server.post("validate", request).status()).isEqualTo(504);
        }
    }

    @Test
    void validateAndInitAnswerAsTheCommandsDo() throws Exception {
        Path oven = Path.of("../examples/oven");
        try (Served server = new Served("--data-root", oven)) {
            String problem = Files.readString(oven.resolve("problem.yaml"));
            ObjectNode expected = (ObjectNode)
                    Cli.run("validate", oven.resolve("problem.yaml"), "--hold-out", 0.2, "--every", 5, "--out", "-")
                            .json();
            assertThat(server.post("validate", problem + "holdOut: 0.2\nevery: 5")
                            .json())
                    .isEqualTo(expected.put("status", "ok"));
            assertThat(server.post("validate", problem).message()).contains("heldOut", "holdOut");

            JsonNode chosen =
                    server.post("init", "{data: {file: log.csv}, steps: 3}").json();
            assertThat(server.run(chosen.get("problem").toString()).json().get("steps"))
                    .hasSize(4);
        }
    }

    @Test
    void aLearnedModelAnswersAsRunDoesWithoutItsLog(@TempDir Path folder) throws Exception {
        Path log = Files.writeString(folder.resolve("log.csv"), "x\n4\n2\n1\n");
        String problem = Served.reading("log.csv");
        try (Served server = new Served("--data-root", folder)) {
            JsonNode direct = server.run(problem).json();
            assertThat(server.post("names", problem).json().at("/states/0").asString())
                    .isEqualTo("x");
            JsonNode model = server.post("learn", problem).json();
            assertThat(model.at("/fit/0/0").asDouble()).isCloseTo(0.5, within(1e-12));
            String name = model.get("learned").asString();

            Files.writeString(log, "x\n4\n1\n0.25\n");
            assertThat(server.post("learn", problem).json().get("learned").asString())
                    .isNotEqualTo(name);
            assertThat(server.post("reach", question(name, "sets: true")).json().get("steps"))
                    .isEqualTo(direct.get("steps"));
            JsonNode other = server.post("reach", question(name, "initial: {center: [2]}, out: csv"))
                    .json();
            assertThat(other.at("/steps/1/upper/0").asDouble()).isCloseTo(2 * 0.525 + 0.1, within(1e-6));
            assertThat(new String(Base64.getDecoder().decode(other.get("file").asString()), UTF_8))
                    .startsWith("k,x_lower,x_upper");

            assertThat(server.post("reach", question(name, "method: zonotope")).message())
                    .contains("Learn again");
            assertThat(server.post("reach", question(name, "steps: null")).message())
                    .contains("steps");
            assertThat(server.post("reach", question("none", "steps: 1")).status())
                    .isEqualTo(410);
            assertThat(server.post("learn", "{stpes: 1}").message()).contains("Did you mean");
            assertThat(server.post("learn", "{request: run}").status()).isEqualTo(400);
            assertThat(server.run("{problem: log.csv}").message()).contains("Send its text");
        }
    }
}
