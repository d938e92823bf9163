package org.zonoreach.app.internal.log.binary;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.zonoreach.app.internal.BadInputException;
import org.zonoreach.app.internal.log.files.LogLimits;

/** A value of a MAT or HDF5 file, whichever version holds it. Elements are in MATLAB's order, the first index fastest. */
sealed interface MatValue {
    record Numbers(int[] sides, IntToDoubleFunction values, boolean single) implements MatValue {
        /** As a matrix with this many rows. */
        Variable.Matrix matrix(int rows) {
            int columns = rows == 0 ? 0 : count() / rows;
            return new Variable.Matrix(
                    rows, columns, (row, column) -> values.applyAsDouble(column * rows + row), single);
        }

        int count() {
            return Arrays.stream(sides).reduce(1, Math::multiplyExact);
        }
    }

    /** An array of characters, as its first row. */
    record Text(String text) implements MatValue {}

    record CellArray(List<MatValue> elements) implements MatValue {}

    /** An array of structs, or of objects if {@code className} is not empty. */
    record Structs(String className, List<Map<String, MatValue>> elements) implements MatValue {}

    /** {@code fault} continues a sentence that starts with the value's name, which it calls {@value #NAME}. */
    record Unreadable(String fault) implements MatValue {
        static final String NAME = "$NAME";

        /** Says what a value is, and gives the line of MATLAB that makes a matrix of it. */
        static Unreadable ofClass(String className) {
            String line = switch (className.substring(className.lastIndexOf('.') + 1)) {
                case "table" -> "data = table2array($NAME);";
                case "timetable" ->
                    "data = [seconds($NAME.Properties.RowTimes - $NAME.Properties.RowTimes(1)), $NAME.Variables];";
                case "timeseries" -> "data = [$NAME.Time, $NAME.Data];";
                case "iddata" -> "y = $NAME.OutputData; u = $NAME.InputData;";
                case "Dataset" -> "data = $NAME{1}.Values.Data;";
                case "SimulationOutput" -> "t = $NAME.tout; data = $NAME.yout{1}.Values.Data;";
                case "datetime" -> "t = seconds($NAME - $NAME(1));";
                case "duration" -> "t = seconds($NAME);";
                case "sparse" -> "data = double(full($NAME));";
                case "complex" -> "data = [real($NAME), imag($NAME)];";
                default -> "data = double($NAME);";
            };
            return new Unreadable("is of class " + BadInputException.quote(className)
                    + ", which is not read. If it holds samples, convert it in MATLAB and save the result: " + line);
        }

        static Unreadable tooDeep() {
            return new Unreadable(
                    "passes the limit of " + LogLimits.NESTING + " levels of nesting. Save it on its own.");
        }
    }
}
