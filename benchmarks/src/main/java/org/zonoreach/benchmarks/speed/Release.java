package org.zonoreach.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.benchmarks.Checkout;
import tools.jackson.databind.JsonNode;

/**
 * Release 0.1.0, as a baseline.
 *
 * @param given a checkout of it; otherwise its commit is unpacked under benchmarks/target on first use
 */
record Release(Optional<Path> given) {

    private static final String COMMIT = "c6c654f";

    Release {
        if (given.isPresent() && !Files.isRegularFile(given.get().resolve("zonoreach"))) {
            throw new BadInputException("--release " + given.get() + " has no zonoreach launcher. Name a checkout of "
                    + COMMIT + ", or leave the option out.");
        }
    }

    /** Returns its launcher, which has run once and so has built the jars. */
    Path launcher() {
        Path launcher = given.orElseGet(Release::unpacked).resolve("zonoreach").toAbsolutePath();
        run(launcher.toString(), "--version");
        return launcher;
    }

    /** Returns what baselines/TimeRelease.java prints. */
    JsonNode analysis(Path problem, int threads) {
        String jars = launcher().resolveSibling("app/target/launcher/lib") + "/*";
        String source = Checkout.file("benchmarks/baselines/TimeRelease.java").toString();
        return Child.java(Rows.AMPLE_HEAP, "", List.of("-cp", jars, source), threads, problem)
                .json();
    }

    private static Path unpacked() {
        Path home = Checkout.file("benchmarks/target/release/" + COMMIT).toAbsolutePath();
        if (Files.isDirectory(home)) {
            return home;
        }
        try {
            Path draft = Files.createTempDirectory(Files.createDirectories(home.getParent()), "draft");
            Path archive = draft.resolve("release.tar");
            try {
                run("git", "-C", Checkout.file(".").toString(), "archive", "-o", archive.toString(), COMMIT);
            } catch (BadInputException e) {
                throw new BadInputException(
                        "this row needs commit " + COMMIT + ". Run git fetch --unshallow, or name a "
                                + "checkout of it with --release. " + e.getMessage());
            }
            run("tar", "-xf", archive.toString(), "-C", draft.toString());
            Files.delete(archive);
            return Files.move(draft, home);
        } catch (IOException e) {
            throw BadInputException.cannot("unpack the release in " + home, e);
        }
    }

    private static void run(String... command) {
        new Child(List.of(command), 1, "").run();
    }
}
