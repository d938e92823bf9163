package org.zonoreach.benchmarks.speed;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.zonoreach.app.internal.BadInputException;
import tools.jackson.databind.JsonNode;

/** Every Python with NumPy. No one of them is the fastest at everything, so each baseline runs on all that can run it. */
final class Pythons {

    private final List<Baselines> all;

    /** Rows share some measurements. */
    private final Map<List<Object>, Timing> timed = new LinkedHashMap<>();

    private Pythons(List<Baselines> all) {
        this.all = all;
    }

    /** What a baseline printed, and where it ran. */
    record Timing(Baselines python, JsonNode json) {
        double seconds() {
            return json.required("seconds").asDouble();
        }
    }

    /** Returns each python3 on the PATH, and the system's own. */
    static List<String> installed() {
        Stream<String> folders = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""));
        return Stream.concat(folders, Stream.of("/usr/bin"))
                .map(folder -> new File(folder, "python3"))
                .filter(file -> file.isAbsolute() && file.canExecute())
                .map(File::getPath)
                .distinct()
                .toList();
    }

    /** Keeps one of the commands for each installation of NumPy. */
    static Pythons find(List<String> commands, int threads) {
        Map<String, String> byNumpy = new LinkedHashMap<>();
        for (Map.Entry<String, String> found : working(commands, command -> Map.entry(numpyOf(command), command))) {
            byNumpy.putIfAbsent(found.getKey(), found.getValue());
        }
        return new Pythons(working(List.copyOf(byNumpy.values()), command -> Baselines.on(command, threads)));
    }

    private static String numpyOf(String command) {
        return new Child(List.of(command, "-c", "import numpy, os; print(os.path.realpath(numpy.__file__))"), 1, "")
                .run();
    }

    List<Baselines> all() {
        return all;
    }

    /** Returns the one that writes the workloads. */
    Baselines first() {
        return all.get(0);
    }

    /** Returns the results of the Pythons on which the work does not fail, as it may for lack of SciPy. */
    <T> List<T> each(Function<Baselines, T> work) {
        return working(all, work);
    }

    /** Returns the fastest run of timing.py. */
    Timing time(Object... arguments) {
        return timed.computeIfAbsent(
                List.of(arguments),
                key -> each(python -> new Timing(python, python.time(arguments))).stream()
                        .min(Comparator.comparingDouble(Timing::seconds))
                        .orElseThrow());
    }

    private static <P, T> List<T> working(List<P> pythons, Function<P, T> work) {
        List<T> results = new ArrayList<>();
        String failure = "";
        for (P python : pythons) {
            try {
                results.add(work.apply(python));
            } catch (BadInputException e) {
                failure = e.getMessage();
            }
        }
        if (results.isEmpty()) {
            throw new BadInputException("the baselines need Python 3.10 or newer with NumPy, and most need SciPy. "
                    + "Name one with --python. " + failure);
        }
        return results;
    }
}
