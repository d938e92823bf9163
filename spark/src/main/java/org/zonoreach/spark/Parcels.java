package org.zonoreach.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.zonoreach.app.internal.study.Parcel;

/** Sends a study as bytes, which pass through whatever serializer Spark is set to. Kryo cannot copy records. */
final class Parcels {
    private static @Nullable Parcel unpacked;
    private static long unpackedId;

    private Parcels() {}

    static byte[] pack(Parcel parcel) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(parcel);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Once for each executor, so that its tasks share their models. */
    static synchronized Parcel unpack(Broadcast<byte[]> sent) throws IOException, ClassNotFoundException {
        if (unpacked == null || unpackedId != sent.id()) {
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(sent.value()))) {
                unpacked = (Parcel) in.readObject();
                unpackedId = sent.id();
            }
        }
        return unpacked;
    }
}
