package queuewright.dynamics;

import java.util.Arrays;

/** A growing string of numbers that are not negative, seven bits to a byte, with a place to read from. */
public final class Bytes {
    private byte[] bytes = new byte[64];
    private int length;
    private int reading;

    public int length() {
        return length;
    }

    public void truncate(int newLength) {
        length = newLength;
    }

    public void seek(int place) {
        reading = place;
    }

    public void put(long number) {
        if (length + 10 > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(Integer.MAX_VALUE - 16, 3L * bytes.length / 2));
        }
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
        for (int at = from; at < to; at++) {
            hash = (hash + bytes[at] + 1) * 0x9E3779B97F4A7C15L;
        }
        return (int) (((hash ^ (hash >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    public boolean same(int from, int to, int otherFrom, int otherTo) {
        return Arrays.equals(bytes, from, to, bytes, otherFrom, otherTo);
    }
}
