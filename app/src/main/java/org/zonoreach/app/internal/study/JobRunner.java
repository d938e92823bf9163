package org.zonoreach.app.internal.study;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.zonoreach.Execution;
import org.zonoreach.Step;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.BoundedCache;
import org.zonoreach.app.internal.Failure;
import org.zonoreach.app.internal.log.LogReader;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.log.trajectories.Log;
import org.zonoreach.app.internal.output.ResultJson;
import org.zonoreach.app.internal.output.Trees;
import org.zonoreach.app.internal.problem.Field;
import org.zonoreach.app.internal.problem.Learned;
import org.zonoreach.app.internal.problem.Learning;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.problem.Question;
import org.zonoreach.app.internal.simulate.Simulation;
import org.zonoreach.kernel.Workers;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.node.ObjectNode;

/** Turns a job's number into its line of results.jsonl. Thread-safe; neighbouring jobs share a log and a learned model. */
public final class JobRunner {
    private record Model(Learned learned, @Nullable Simulation simulation) {}

    /** Never hashes its trees, which may hold a whole log. Comparing them is quick, as they share their nodes. */
    private record Key(Object trees, String folder) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && folder.equals(key.folder) && trees.equals(key.trees);
        }

        @Override
        public int hashCode() {
            return folder.hashCode();
        }
    }

    private final Study study;
    private final Execution execution;
    private final BoundedCache<Key, Model> models;
    private final BoundedCache<Key, Log> logs;
    private final AtomicInteger learned = new AtomicInteger();

    /** Keeps enough models for {@code callers} threads. */
    JobRunner(Study study, Execution execution, int callers) {
        this.study = study;
        this.execution = execution;
        models = new BoundedCache<>(callers + 2);
        logs = new BoundedCache<>(callers + 2);
    }

    /** Reads all of a job's keys and files, and computes nothing. */
    static void check(Job job, FileSource files) {
        Question.parse(job.problem());
        Learning.parse(keys(job, simulation(job)), files);
    }

    /**
     * A job that fails gives a row with its error.
     *
     * @throws BadInputException if one of the study's files has changed
     */
    public byte[] row(int number) {
        try {
            Job job = study.job(number);
            Question question = Question.parse(job.problem());
            Model model = models.get(new Key(job.modelKey(), job.folder()), () -> learn(job));
            Outcome outcome = model.learned().answer(question, execution);
            Truth truth = model.simulation() == null ? null : Truth.of(model.simulation(), outcome);
            return line(number, outcome.exitCode(), json -> {
                writeMeasures(outcome.result().last(), truth, json);
                ResultJson.writeFields(outcome, json);
            });
        } catch (StudyFiles.ChangedException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            Workers.checkCancelled();
            if (e instanceof CancellationException) {
                // The thread that was learning the model was cancelled, and this one was not.
                return row(number);
            }
            Failure failure = Failure.of(e);
            return line(number, failure.code(), json -> ResultJson.writeFields(failure, json));
        }
    }

    int modelsLearned() {
        return learned.get();
    }

    private Model learn(Job job) {
        Simulation simulation = simulation(job);
        FileSource files = study.files().in(job.folder());
        // Reading a log takes longer than most analyses of it, and a sweep seldom changes the log.
        Learned model = Learning.parseWith(
                        keys(job, simulation),
                        data -> logs.get(new Key(data, job.folder()), () -> LogReader.read(data, files)))
                .learn(execution);
        learned.incrementAndGet();
        return new Model(model, simulation);
    }

    private static @Nullable Simulation simulation(Job job) {
        return job.isSimulated() ? Simulation.parse(Field.of("simulate", job.simulation())) : null;
    }

    private static ObjectNode keys(Job job, @Nullable Simulation simulation) {
        ObjectNode keys = Learning.key(job.problem());
        if (simulation != null) {
            keys.set("data", simulation.data(job.seed().isPresent() ? job.seed().getAsInt() : simulation.seed()));
        }
        return keys;
    }

    private byte[] line(int number, int code, Consumer<JsonGenerator> result) {
        ByteArrayOutputStream line = new ByteArrayOutputStream(4096);
        try (JsonGenerator json = ResultJson.generator(line)) {
            json.writeStartObject().writeNumberProperty("job", number).writeName("parameters");
            Trees.write(study.parametersOf(number), json);
            json.writeNumberProperty("code", code);
            result.accept(json);
            json.writeEndObject().writeRaw('\n');
        }
        return line.toByteArray();
    }

    private static void writeMeasures(Step last, @Nullable Truth truth, JsonGenerator json) {
        json.writeObjectPropertyStart("width").writeNumberProperty("step", last.index());
        Trees.write(Truth.meanWidth(last.hull()), json.writeName("mean"));
        Trees.write(2 * Arrays.stream(last.hull().radius()).max().orElse(0), json.writeName("largest"));
        json.writeEndObject();
        if (truth != null) {
            json.writeObjectPropertyStart("truth")
                    .writeBooleanProperty("contained", truth.contained())
                    .writeBooleanProperty("exact", truth.exact());
            Trees.write(truth.width(), json.writeName("width"));
            json.writeEndObject();
        }
    }
}
