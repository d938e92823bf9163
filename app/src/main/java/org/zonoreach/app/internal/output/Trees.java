package org.zonoreach.app.internal.output;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;

/** Writes a tree as strict JSON, without the start-up of Jackson's mapper. What is not finite becomes null. */
public final class Trees {
    private Trees() {}

    public static void write(JsonNode node, JsonGenerator json) {
        if (node.isObject()) {
            json.writeStartObject();
            node.forEachEntry((key, value) -> write(value, json.writeName(key)));
            json.writeEndObject();
        } else if (node.isArray()) {
            json.writeStartArray();
            node.forEach(item -> write(item, json));
            json.writeEndArray();
        } else if (node.isIntegralNumber()) {
            json.writeNumber(node.asLong());
        } else if (node.isNumber()) {
            write(node.numberValue().doubleValue(), json);
        } else if (node.isString()) {
            json.writeString(node.asString());
        } else if (node.isBoolean()) {
            json.writeBoolean(node.asBoolean());
        } else {
            json.writeNull();
        }
    }

    public static void write(double value, JsonGenerator json) {
        if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else {
            json.writeNull();
        }
    }

    public static String text(JsonNode node) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try (JsonGenerator json = ResultJson.generator(text)) {
            write(node, json);
        }
        return text.toString(StandardCharsets.UTF_8);
    }
}
