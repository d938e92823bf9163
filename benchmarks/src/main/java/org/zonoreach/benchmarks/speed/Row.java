package org.zonoreach.benchmarks.speed;

import java.util.Arrays;
import java.util.Iterator;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The speed targets, which docs/benchmarks.md lists and {@link Rows} measures. Each has a letter and a name. */
enum Row {
    A("paper-zonotope"),
    B("medium-zonotope"),
    C("large-zonotope"),
    D("paper-constrained"),
    E("quiet-small"),
    F("quiet-large"),
    G("cold-start"),
    H("flop-rate"),
    I("dense-product"),
    J("two-threads"),
    K("more-samples"),
    L("noisy-large"),
    M("noisy-long"),
    N("noisy-medium"),
    O("validation"),
    P("paper-polynomial"),
    Q("known-model"),
    R("set-operations"),
    S("sparse-constraints"),
    T("calibration"),
    U("noisy-growth");

    private final String title;

    Row(String title) {
        this.title = title;
    }

    String label() {
        return title + " (" + name() + ")";
    }

    /** Reads either way of naming a row, and lists the rows for the help. */
    static final class Names implements ITypeConverter<Row>, Iterable<String> {

        @Override
        public Row convert(String text) {
            return Arrays.stream(values())
                    .filter(row -> row.name().equalsIgnoreCase(text) || row.title.equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException(
                            "there is no row " + text + ". The rows are " + String.join(", ", this) + "."));
        }

        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(values()).map(Row::label).iterator();
        }
    }
}
