package queuewright.solve.exact.separable.reduction;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** Builds, for each of L centers, the network without it, in L·log₂L additions of a center and with no subtraction. */
public final class Complements {
    private Complements() {}

    /** Gives a network with one more center, and leaves the old one as it is. */
    public interface Adder<T> {
        T add(T network, int center);
    }

    /** Calls {@code action} with each of {@code centers}, and {@code base} plus all the others. */
    public static <T> void forEach(T base, int[] centers, Adder<T> adder, ObjIntConsumer<T> action) {
        if (centers.length == 1) {
            action.accept(base, centers[0]);
        } else if (centers.length > 1) {
            int[] first = Arrays.copyOfRange(centers, 0, centers.length / 2);
            int[] second = Arrays.copyOfRange(centers, first.length, centers.length);
            forEach(addAll(base, second, adder), first, adder, action);
            forEach(addAll(base, first, adder), second, adder, action);
        }
    }

    public static <T> T addAll(T base, int[] centers, Adder<T> adder) {
        T network = base;
        for (int center : centers) {
            network = adder.add(network, center);
        }
        return network;
    }

    /** How often each center is added, at most; also how many networks are alive beside the base. */
    public static int depth(int centers) {
        return centers < 2 ? 0 : 32 - Integer.numberOfLeadingZeros(centers - 1);
    }
}
