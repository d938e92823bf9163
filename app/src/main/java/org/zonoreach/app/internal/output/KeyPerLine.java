package org.zonoreach.app.internal.output;

import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.util.MinimalPrettyPrinter;

/**
 * Lays JSON out with a key on each line, and lists of numbers unbroken. Jackson's default printer can too, but links a
 * string concatenation as it loads, which a short command notices.
 */
final class KeyPerLine extends ObjectWriteContext.Base {
    @Override
    public PrettyPrinter getPrettyPrinter() {
        return new Printer();
    }

    private static final class Printer extends MinimalPrettyPrinter {
        private int depth;

        @Override
        public void beforeObjectEntries(JsonGenerator json) {
            depth++;
            newLine(json);
        }

        @Override
        public void writeObjectNameValueSeparator(JsonGenerator json) {
            json.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator json) {
            json.writeRaw(',');
            newLine(json);
        }

        @Override
        public void writeEndObject(JsonGenerator json, int entries) {
            if (entries > 0) {
                depth--;
                newLine(json);
            }
            json.writeRaw('}');
        }

        @Override
        public void writeArrayValueSeparator(JsonGenerator json) {
            json.writeRaw(", ");
        }

        private void newLine(JsonGenerator json) {
            json.writeRaw('\n').writeRaw("  ".repeat(depth));
        }
    }
}
