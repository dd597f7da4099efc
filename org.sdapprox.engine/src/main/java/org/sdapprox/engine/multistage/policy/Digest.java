package org.sdapprox.engine.multistage.policy;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A short hash of numbers and texts. Saved policies hold such hashes, so what it gives must never change. */
final class Digest {
    /** Two different inputs agree in so many bytes by no accident. */
    private static final int KEPT_BYTES = 12;

    /** Of a double's 52: functions such as exp differ between platforms in the last one, and 11 digits are left. */
    private static final int DROPPED_BITS = 16;

    private final MessageDigest hash;
    private final ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES);

    Digest() {
        try {
            hash = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new LinkageError("every Java has SHA-256", impossible);
        }
    }

    Digest whole(long number) {
        hash.update(buffer.putLong(0, number).array());
        return this;
    }

    /** Adds a number with all its bits. */
    Digest exact(double number) {
        return whole(Double.doubleToLongBits(number + 0.0));
    }

    /** Adds a number that was computed, without its last bits. */
    Digest rounded(double number) {
        return whole((Double.doubleToLongBits(number + 0.0) + (1L << (DROPPED_BITS - 1))) >> DROPPED_BITS);
    }

    Digest text(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        whole(bytes.length).hash.update(bytes);
        return this;
    }

    /** Returns the hash of all that was added, in hexadecimal digits. */
    String finish() {
        return HexFormat.of().formatHex(hash.digest(), 0, KEPT_BYTES);
    }
}
