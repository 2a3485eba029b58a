package queuewright.network.rules.code;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing string of numbers that are not negative, seven bits to a byte, with a place to read from. */
public final class Bytes {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes;
    private int length;
    private int reading;

    public Bytes() {
        this(new byte[64], 0, 0);
    }

    private Bytes(byte[] bytes, int length, int reading) {
        this.bytes = bytes;
        this.length = length;
        this.reading = reading;
    }

    public int length() {
        return length;
    }

    public void truncate(int newLength) {
        length = newLength;
    }

    /** The same bytes, to be read from this place. It is valid until more are added. */
    public Bytes from(int place) {
        return new Bytes(bytes, length, place);
    }

    public void append(Bytes other, int from, int to) {
        makeRoom(to - from);
        System.arraycopy(other.bytes, from, bytes, length, to - from);
        length += to - from;
    }

    public void put(long number) {
        makeRoom(10);
        long rest = number;
        while (rest >= 0x80) {
            bytes[length++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[length++] = (byte) rest;
    }

    public long next() {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte part = bytes[reading++];
            number |= (part & 0x7FL) << shift;
            if (part >= 0) {
                return number;
            }
        }
    }

    public int hash(int from, int to) {
        long hash = 0;
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            hash = (Long.rotateLeft(hash, 29) + (long) WORDS.get(bytes, at)) * 0x9E3779B97F4A7C15L;
        }
        hash ^= hash >>> 32;
        for (; at < to; at++) {
            hash = (hash + bytes[at] + 1) * 0x9E3779B97F4A7C15L;
        }
        return (int) (((hash ^ (hash >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    public boolean same(int from, int to, Bytes other, int otherFrom, int otherTo) {
        return Arrays.equals(bytes, from, to, other.bytes, otherFrom, otherTo);
    }

    private void makeRoom(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(Integer.MAX_VALUE - 16, more + 3L * bytes.length / 2));
        }
    }
}
