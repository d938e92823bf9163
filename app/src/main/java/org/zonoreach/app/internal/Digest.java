package org.zonoreach.app.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.TreeSet;
import tools.jackson.databind.JsonNode;

/** SHA-256 sums. Study folders store them, so their definitions must not change. */
public final class Digest {
    private Digest() {}

    public static String ofFile(Path file) throws IOException {
        MessageDigest sum = sha256();
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), sum)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return HexFormat.of().formatHex(sum.digest());
    }

    /** Blind to comments, layout, the order of keys and the spelling of numbers. */
    public static String ofTree(JsonNode tree) {
        MessageDigest sum = sha256();
        add(tree, sum);
        return HexFormat.of().formatHex(sum.digest());
    }

    private static void add(JsonNode node, MessageDigest sum) {
        if (node.isObject()) {
            add('{', node.size(), sum);
            for (String key : new TreeSet<>(node.propertyNames())) {
                add('k', key, sum);
                add(node.get(key), sum);
            }
        } else if (node.isArray()) {
            add('[', node.size(), sum);
            node.forEach(item -> add(item, sum));
        } else if (node.isNumber()) {
            add('#', Double.doubleToLongBits(node.numberValue().doubleValue()), sum);
        } else if (node.isString()) {
            add('"', node.asString(), sum);
        } else {
            add('?', node.isBoolean() ? (node.asBoolean() ? 1 : 0) : -1, sum);
        }
    }

    private static void add(char kind, String text, MessageDigest sum) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        add(kind, bytes.length, sum);
        sum.update(bytes);
    }

    private static void add(char kind, long value, MessageDigest sum) {
        sum.update(ByteBuffer.allocate(9).put((byte) kind).putLong(value).array());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
