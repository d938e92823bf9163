package org.zonoreach.app.internal.server;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import org.zonoreach.app.internal.ByteLines;

/** One problem on each line in, and one result on each line out, in order. The pipe is the queue. */
final class LineServer {
    private LineServer() {}

    /** Returns when the input ends, or nobody reads the output. */
    static void serve(Service service, InputStream in, PrintStream out) throws IOException {
        ByteLines lines = new ByteLines(in, service.limits().bodyBytes());
        while (!out.checkError()) {
            ByteLines.Line line = lines.next();
            if (line == null) {
                return;
            }
            if (!line.isBlank()) {
                Reply reply = line.tooLong()
                        ? Reply.of(null, service.limits().bodyTooLarge())
                        : service.answer(null, line.bytes(), service.deadline());
                out.write(reply.body());
                out.flush();
            }
        }
    }
}
