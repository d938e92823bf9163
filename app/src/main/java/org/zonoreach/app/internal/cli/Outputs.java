package org.zonoreach.app.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.zonoreach.app.internal.AtomicFile;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.FileSource;
import org.zonoreach.app.internal.output.CoraMat;
import org.zonoreach.app.internal.output.HullsCsv;
import org.zonoreach.app.internal.output.ResultJson;
import org.zonoreach.app.internal.problem.Document;
import org.zonoreach.app.internal.problem.Outcome;
import org.zonoreach.app.internal.report.Picture;
import org.zonoreach.app.internal.report.Report;
import org.zonoreach.app.internal.report.View;
import tools.jackson.core.exc.JacksonIOException;

/** The files that {@code --out} names. A wrong name is refused before the work starts. */
public final class Outputs {
    public static final List<String> EXTENSIONS = List.of("json", "csv", "mat", "html", "svg", "png");
    public static final List<String> PICTURES = List.of("html", "svg", "png");

    private final List<Path> files = new ArrayList<>();
    private final List<String> axes;
    private boolean printsJson;

    Outputs(List<Path> targets, List<String> axes) {
        this.axes = axes;
        boolean draws = false;
        for (Path target : targets) {
            if (target.toString().equals("-")) {
                printsJson = true;
            } else if (Files.isDirectory(target)) {
                throw new BadInputException("--out " + target + ": is a folder. Name a file in it.");
            } else if (EXTENSIONS.contains(extension(target))) {
                files.add(target);
                draws |= PICTURES.contains(extension(target));
            } else {
                throw new BadInputException("--out " + target + ": the extension chooses the format. End the name in ."
                        + String.join(", .", EXTENSIONS) + ", or give - to print the JSON.");
            }
        }
        if (!axes.isEmpty() && !draws) {
            throw new BadInputException("--axes: nothing is drawn. Add --out with an .html, .svg or .png file.");
        }
    }

    private static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    boolean printsJson() {
        return printsJson;
    }

    /** Refuses an {@code --axes} that names none of these states. */
    void checkAxes(List<String> states) {
        for (String text : axes) {
            View.parse(text, states);
        }
    }

    /** Refuses to go on if a result would replace this input. */
    void spare(Path input) {
        for (Path file : files) {
            try {
                if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new BadInputException("--out " + file + " would replace an input. Choose another name.");
                }
            } catch (IOException e) {
                throw BadInputException.cannot("write " + file, e);
            }
        }
    }

    /** The problem's files, each of which is {@link #spare spared} as it is opened. */
    FileSource sparing(Document problem) {
        FileSource source = problem.files();
        return new FileSource() {
            @Override
            public List<String> match(String pattern) {
                return source.match(pattern);
            }

            @Override
            public InputStream open(String name) throws IOException {
                spare(problem.folder().resolve(name));
                return source.open(name);
            }
        };
    }

    void write(String title, List<Outcome> outcomes) {
        List<View> views = new ArrayList<>();
        for (String text : axes) {
            views.add(View.parse(text, outcomes.get(0).states()));
        }
        for (Path file : files) {
            try {
                AtomicFile.write(file, out -> write(extension(file), title, outcomes, views, out));
            } catch (JacksonIOException | UncheckedIOException e) {
                throw BadInputException.cannot("write " + file, (IOException) Objects.requireNonNull(e.getCause()));
            }
        }
    }

    /** Writes in the format of one of the {@link #EXTENSIONS}. */
    public static void write(String extension, String title, List<Outcome> outcomes, List<View> views, OutputStream out)
            throws IOException {
        switch (extension) {
            case "json" -> ResultJson.writeIndented(outcomes, out);
            case "csv" -> HullsCsv.write(outcomes, out);
            case "mat" -> CoraMat.write(outcomes.get(0), out);
            case "html" -> Report.write(title, outcomes, views, out);
            case "svg" -> Picture.of(outcomes, views).writeSvg(out);
            case "png" -> Picture.of(outcomes, views).writePng(out);
            default -> throw new IllegalArgumentException(extension);
        }
    }
}
