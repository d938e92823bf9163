package org.zonoreach.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressTest {
    private static final List<Phase> RUN =
            List.of(Phase.READING, Phase.LEARNING, Phase.PROPAGATING, Phase.SEARCHING, Phase.WRITING);

    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();

    @Test
    void followsARunAndIgnoresTheStagesWithinPropagating() {
        ProgressLine line = new ProgressLine(RUN);
        assertThat(line.text(ofSeconds(1))).contains(" 0% 0:01 reading");
        line.begin(Phase.LEARNING);
        line.report("checking the data", 1, 2, ofSeconds(2));
        assertThat(line.text(ofSeconds(2))).contains("0:02 checking the data 1/2");
        line.report("propagating", 1, 100, ofSeconds(10));
        line.report("propagating", 26, 100, ofSeconds(60));
        line.report("bounding the models", 7, 7, ofSeconds(61));
        assertThat(line.text(ofSeconds(61))).contains("1:01 propagating 26/100, about 2:27 left");
        assertThat(line.text(ofSeconds(4000))).contains("1:06:40 propagating 26/100, about 2:26 left");
        line.report("propagating", 100, 100, ofSeconds(4001));
        assertThat(line.text(ofSeconds(4001))).contains("searching");
        line.begin(Phase.WRITING);
        assertThat(line.text(ofSeconds(4002))).contains("94% 1:06:42 writing");
    }

    @Test
    void jobsThatWereDoneBeforeDoNotRaiseTheRate() {
        ProgressLine line = new ProgressLine(List.of(Phase.READING, Phase.JOBS, Phase.WRITING));
        line.report("jobs", 900, 1000, ofSeconds(0));
        line.report("jobs", 910, 1000, ofSeconds(10));
        assertThat(line.text(ofSeconds(10))).contains("90% 0:10 jobs 910/1000, about 1:30 left");
    }

    @Property(tries = 200, seed = "1")
    void neverGoesBackWhateverIsReported(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> stages = List.of("propagating", "bounding the models", "checking the data", "testing safety");
        ProgressLine line = new ProgressLine(RUN);
        int before = 0;
        for (int second = 0; second < 50; second++) {
            if (random.nextInt(20) == 0) {
                line.begin(RUN.get(random.nextInt(RUN.size())));
            }
            line.report(stages.get(random.nextInt(4)), random.nextInt(30), random.nextInt(100), ofSeconds(second));
            String text = line.text(ofSeconds(second + random.nextInt(100)));
            int percent = Integer.parseInt(text.substring(22, text.indexOf('%')).strip());
            assertThat(percent).isBetween(before, 99);
            assertThat(text).hasSize(ProgressLine.WIDTH).doesNotContain("-");
            before = percent;
        }
    }

    @Test
    @Timeout(60)
    void drawsWhileTheWorkIsSilentAndClearsForNotesAndAtTheEnd() throws InterruptedException {
        try (ProgressDisplay progress = ProgressDisplay.on(streams(true), RUN, Duration.ZERO)) {
            while (screen.size() == 0) {
                Thread.sleep(5);
            }
            progress.note("hello");
        }
        assertThat(screen.toString(UTF_8)).matches("(\r[^\r]*reading +)+\r +\rnote: hello\\R((\r[^\r]+)+\r +\r)?");
    }

    @Test
    void drawsNothingForShortWorkOrOffATerminal() {
        for (boolean terminal : List.of(true, false)) {
            try (ProgressDisplay progress =
                    ProgressDisplay.on(streams(terminal), RUN, ofSeconds(terminal ? 3600 : 0))) {
                progress.report("propagating", 1, 4);
            }
        }
        assertThat(screen.size()).isZero();
    }

    private Streams streams(boolean terminal) {
        PrintStream err = new PrintStream(screen, true, UTF_8);
        return new Streams(InputStream.nullInputStream(), err, err, terminal);
    }
}
