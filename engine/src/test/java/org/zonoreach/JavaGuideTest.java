package org.zonoreach;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zonoreach.sets.Interval;

/** Compiles the examples of docs/java.md from outside the package, runs them, and checks what they compute. */
class JavaGuideTest {

    @Test
    void theExamplesRun(@TempDir Path folder) throws Exception {
        String examples = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/java.md")))
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.joining());
        Path source = Files.writeString(folder.resolve("Guide.java"), """
                import java.util.*;
                import org.zonoreach.*;
                import org.zonoreach.sets.*;
                public class Guide {
                    public static List<Object> run() {
                        %s
                        return List.of(hull, first, witness.step(), plausible && fits, dense.steps().size(), vertices.length);
                    }
                }
                """.formatted(examples));
        StringWriter errors = new StringWriter();
        PrintWriter out = new PrintWriter(errors, true);
        int status = ToolProvider.findFirst("javac").orElseThrow().run(out, out, "-proc:none", source.toString());
        assertThat(status).as(errors.toString()).isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            List<?> values =
                    (List<?>) loader.loadClass("Guide").getMethod("run").invoke(null);
            assertThat(((Interval) values.get(0)).contains(Math.pow(0.9, 20), 0))
                    .isTrue();
            assertThat(values.subList(1, 6)).isEqualTo(List.of(Verdict.SAFE, 1, true, 4, 4));
        }
    }
}
