package org.zonoreach.app.internal.server;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.ExitCode;
import org.zonoreach.app.internal.Failure;
import org.zonoreach.app.internal.output.ResultJson;
import org.zonoreach.app.internal.output.Trees;
import org.zonoreach.kernel.Workers;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;

/** JSON that ends with a line feed, and the HTTP status that goes with it. */
record Reply(int status, byte[] body) {
    static final int OK = 200;
    private static final int UNSUPPORTED_BY_DATA = 422;
    private static final int FAULT = 500;

    /** Takes the request's {@code id}, if it has one, to repeat. */
    static Reply of(@Nullable JsonNode id, Consumer<JsonGenerator> fields, Limits limits) {
        ByteArrayOutputStream body = new ByteArrayOutputStream(4096) {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                Workers.checkCancelled();
                if (length > limits.replyBytes() - count) {
                    throw limits.replyTooLarge();
                }
                super.write(bytes, offset, length);
            }
        };
        return written(OK, id, body, fields);
    }

    static Reply of(@Nullable JsonNode id, Throwable thrown) {
        Failure failure = thrown instanceof Refusal
                ? new Failure(ExitCode.BAD_INPUT, String.valueOf(thrown.getMessage()))
                : Failure.of(thrown);
        int status = switch (failure.code()) {
            case ExitCode.BAD_INPUT -> thrown instanceof Refusal refusal ? refusal.status() : Refusal.BAD_REQUEST;
            case ExitCode.DATA -> UNSUPPORTED_BY_DATA;
            default -> FAULT;
        };
        return written(status, id, new ByteArrayOutputStream(), json -> {
            ResultJson.writeFields(failure, json);
            if (status == Refusal.FORGOTTEN) {
                json.writeBooleanProperty("forgotten", true);
            }
        });
    }

    static Reply object(Consumer<JsonGenerator> fields) {
        return written(OK, null, new ByteArrayOutputStream(), fields);
    }

    private static Reply written(
            int status, @Nullable JsonNode id, ByteArrayOutputStream body, Consumer<JsonGenerator> fields) {
        // Closed only on success: closing writes, and would meet a passed limit again.
        JsonGenerator json = ResultJson.generator(body).writeStartObject();
        if (id != null) {
            Trees.write(id, json.writeName("id"));
        }
        fields.accept(json);
        json.writeEndObject().writeRaw('\n').close();
        return new Reply(status, body.toByteArray());
    }
}
