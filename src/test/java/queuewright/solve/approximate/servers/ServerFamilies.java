package queuewright.solve.approximate.servers;

import static queuewright.Models.queueOf;
import static queuewright.Models.written;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.model.Model;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.Family;

/** Random models whose servers are not always ready. */
public final class ServerFamilies {
    public static final List<Family> ALL = List.of(
            Family.exact("breakdown-and-setup", ServerFamilies::loop, "effective-times"),
            Family.simulated("polling", random -> ring(random, 0.3, 0.65), "pseudo-conservation"),
            Family.simulated("polling-busy", random -> ring(random, 0.65, 0.85), "pseudo-conservation"));

    private ServerFamilies() {}

    private static Model loop(Random random) {
        String breakdown = "breakdown:{up:" + random.nextDouble(10, 40) + ",repair:" + random.nextDouble(1, 5)
                + ",whileBusy:" + random.nextBoolean() + "}";
        return written("{classes:[{name:a,population:" + (1 + random.nextInt(8)) + "}],"
                + "nodes:[{name:Think,type:delay,service:" + random.nextDouble(0.5, 8) + "},"
                + "{name:A,service:" + random.nextDouble(0.5, 1.5) + "," + breakdown + "},"
                + "{name:B,service:" + random.nextDouble(0.5, 1.5) + ",setup:" + random.nextDouble(0.2, 2) + "}],"
                + "arcs:[{from:Think,to:A},{from:A,to:B},{from:B,to:Think}]}");
    }

    /** The ring works at a part of its capacity between the two given. */
    private static Model ring(Random random, double least, double most) {
        double[] shares =
                Vectors.normalize(random.doubles(2 + random.nextInt(4), 1, 4).toArray());
        int limit = 1 + random.nextInt(4);
        double walk = random.nextDouble(0.05, 0.6);
        double rate = random.nextDouble(least, most)
                / (1 + Arrays.stream(shares).max().orElseThrow() * shares.length * walk / limit);
        return queueOf(
                IntStream.range(0, shares.length)
                        .mapToObj(i -> "{name:c" + i + ",arrivalRate:" + rate * shares[i] + "}")
                        .collect(Collectors.joining(",")),
                "service:'erlang(1," + (1 + random.nextInt(3)) + ")',discipline:polling,polling:" + limit
                        + ",changeover:'constant(" + walk + ")'");
    }
}
