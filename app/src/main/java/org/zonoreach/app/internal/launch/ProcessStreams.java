package org.zonoreach.app.internal.launch;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import org.zonoreach.app.internal.cli.Streams;

/** The streams of this process. */
public final class ProcessStreams {
    private ProcessStreams() {}

    /** Opens them as UTF-8, and sends whatever a library prints to standard error, where it cannot spoil a result. */
    public static Streams claim() {
        PrintStream out = printing(FileDescriptor.out);
        PrintStream err = printing(standardError());
        System.setOut(err);
        System.setErr(err);
        return new Streams(System.in, out, err, isTerminal());
    }

    private static PrintStream printing(FileDescriptor descriptor) {
        return new PrintStream(
                new BufferedOutputStream(new FileOutputStream(descriptor)), true, StandardCharsets.UTF_8);
    }

    /**
     * The launcher sends descriptor 2 through a filter that drops the JVM's incubator warning, and names the descriptor
     * of the real standard error. Written there, our messages are in order, and complete when the process ends.
     */
    private static FileDescriptor standardError() {
        Integer number = Integer.getInteger("zonoreach.stderr");
        if (number == null) {
            return FileDescriptor.err;
        }
        try {
            Constructor<FileDescriptor> constructor = FileDescriptor.class.getDeclaredConstructor(int.class);
            constructor.setAccessible(true);
            return constructor.newInstance(number);
        } catch (ReflectiveOperationException | RuntimeException closedToUs) {
            return FileDescriptor.err;
        }
    }

    /** The launcher knows. Without it, a console is the sign, except in Java 22 to 24, which always have one. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        String told = System.getProperty("zonoreach.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        int java = Runtime.version().feature();
        return (java < 22 || java > 24) && System.console() != null;
    }
}
