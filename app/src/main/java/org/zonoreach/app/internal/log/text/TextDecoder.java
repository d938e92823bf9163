package org.zonoreach.app.internal.log.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads text however it was saved, with every kind of line end turned into a line feed.
 *
 * <p>A byte-order mark decides the encoding; UTF-16 is also known without one. Anything else is UTF-8, in which a byte
 * that does not fit is read as Windows-1252. That is right for Western code pages and for files that mix the two, and
 * in every other code page it keeps the digits, separators and Latin letters.
 */
public final class TextDecoder extends Reader {
    private static final int BUFFER = 1 << 14;

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
    private boolean ended;
    private boolean guessed;
    private int returnsSeen;
    private int lineFeedsOwed;

    /** {@code stated} is the encoding of a file with no byte-order mark, if the user gave one. */
    TextDecoder(InputStream in, @Nullable Charset stated) throws IOException {
        this.in = in;
        readBytes();
        this.decoder = detect(stated).newDecoder();
        if (decodeMore() && chars.get(0) == '\uFEFF') {
            chars.position(1);
        }
    }

    /** The text of a whole file. */
    public static String decode(byte[] file) {
        try (Reader reader = new TextDecoder(new ByteArrayInputStream(file), null)) {
            StringWriter text = new StringWriter(file.length);
            reader.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether some byte so far did not fit the encoding, so that letters outside ASCII may be wrong. */
    boolean guessed() {
        return guessed;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = 0;
        while (count < length) {
            if (lineFeedsOwed > 0) {
                lineFeedsOwed--;
                target[offset + count++] = '\n';
                continue;
            }
            boolean more = chars.hasRemaining() || decodeMore();
            char next = more ? chars.get(chars.position()) : 0;
            if (returnsSeen > 0 && next != '\r' && next != '\n') {
                lineFeedsOwed = returnsSeen;
                returnsSeen = 0;
            } else if (!more) {
                return count == 0 ? -1 : count;
            } else if (chars.get() == '\r') {
                returnsSeen++;
            } else {
                // Python's csv module on Windows ends a line with two returns and a line feed.
                returnsSeen = 0;
                target[offset + count++] = next;
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private Charset detect(@Nullable Charset stated) {
        int first = bytes.limit() >= 2 ? bytes.getShort(0) & 0xFFFF : -1;
        int second = bytes.limit() >= 4 ? bytes.getShort(2) & 0xFFFF : -1;
        if (first == 0xFFFE) {
            return second == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        if (first == 0xFEFF) {
            return StandardCharsets.UTF_16BE;
        }
        if (first == 0 && second == 0xFEFF) {
            return Charset.forName("UTF-32BE");
        }
        if (first == 0xEFBB) {
            return StandardCharsets.UTF_8;
        }
        if (stated != null) {
            return stated;
        }
        int length = Math.min(bytes.limit(), 512);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > length / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private boolean decodeMore() throws IOException {
        chars.clear();
        while (chars.position() == 0 && (bytes.hasRemaining() || !ended)) {
            CoderResult result = decoder.decode(bytes, chars, ended);
            if (result.isError() && chars.hasRemaining()) {
                guessed = true;
                if (decoder.charset().equals(StandardCharsets.UTF_8)) {
                    chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
                } else {
                    bytes.position(bytes.position() + result.length());
                    chars.put('\uFFFD');
                }
            } else if (result.isUnderflow() && !ended) {
                readBytes();
            }
        }
        return chars.flip().hasRemaining();
    }

    private void readBytes() throws IOException {
        bytes.compact();
        int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < bytes.remaining();
        bytes.position(bytes.position() + count).flip();
    }
}
