package org.zonoreach.app.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.cli.Cli;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A folder with a log of x' = x/2 + w, |w| <= 0.01, and a problem on it, to which a test adds a study. */
record Bench(Path folder) {
    static final String LOG = "x\n1\n0.505\n0.2475\n0.13\n0.06\n";
    static final String PROBLEM = """
            data: {file: log.csv, states: [x]}
            noise: {process: {radius: [0.01]}}
            initial: {center: [1], radius: [0.1]}
            steps: 3
            sets: false
            """;

    Bench {
        write(folder.resolve("log.csv"), LOG);
        write(folder.resolve("base.yaml"), PROBLEM);
    }

    private static void write(Path file, String text) {
        AtomicFile.write(file, text);
    }

    void write(String name, String text) {
        write(folder.resolve(name), text);
    }

    Path study() {
        return folder.resolve("study.yaml");
    }

    Path out() {
        return folder.resolve("out");
    }

    Path results() {
        return out().resolve("results.jsonl");
    }

    Cli batch(String study) {
        write(study(), study);
        return again();
    }

    Cli again() {
        return Cli.run("batch", study(), "--out", out(), "--threads", 3);
    }

    /** By job, having checked that the jobs are 0, 1, 2 and so on, each once. */
    List<JsonNode> rows() throws IOException {
        List<JsonNode> rows = Files.readAllLines(results()).stream()
                .map(JsonMapper.shared()::readTree)
                .sorted(Comparator.comparing(row -> row.get("job").asInt()))
                .toList();
        assertThat(rows.stream().map(row -> row.get("job").asInt()).toList())
                .isEqualTo(IntStream.range(0, rows.size()).boxed().toList());
        return rows;
    }

    List<NamedCsvRecord> summary() throws IOException {
        try (CsvReader<NamedCsvRecord> csv =
                CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(out().resolve("summary.csv"))) {
            return csv.stream().toList();
        }
    }
}
