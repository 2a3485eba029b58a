package queuewright.solve.simulation.replication;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Time;

/**
 * One replication's randomness. Each center and each class's arrivals have their own generator, so that changing one
 * part of a model leaves the draws of the others as they were.
 */
final class RandomStreams {
    private static final int MOST_AT_ONCE = 256;
    private static final int FEW_AT_ONCE = 16;

    /** By all samplers together, so that their values stay in the cache. */
    private static final int DRAWN_AHEAD = 4096;

    private final UniformRandomProvider routing;
    private final Sampler[] service;
    private final Sampler[] patience;
    private final Sampler[] gaps;

    private final XoRoShiRo128PlusPlus source;

    RandomStreams(Network network, long seed, int replication) {
        source = generator(seed);
        for (int i = 0; i < replication; i++) {
            source.longJump();
        }
        routing = source.jump();
        int classes = network.classes().size();
        int atOnce = Math.max(
                1,
                Math.min(MOST_AT_ONCE, DRAWN_AHEAD / classes / network.nodes().size()));
        List<Sampler> arriving = new ArrayList<>();
        for (CompiledClass jobClass : network.classes()) {
            UniformRandomProvider random = source.jump();
            jobClass.inflows()
                    .forEach(
                            inflow -> arriving.add(new Sampler(inflow.arrivals().gap(), random, atOnce)));
        }
        gaps = arriving.toArray(Sampler[]::new);
        service = new Sampler[network.nodes().size() * classes];
        patience = new Sampler[service.length];
        for (CompiledNode center : network.centers()) {
            UniformRandomProvider random = source.jump();
            Map<Time, Sampler> limits = new HashMap<>();
            for (CompiledClass each : network.classesAt(center.index())) {
                Time limit = network.patience(center, each.index());
                if (limit != null) {
                    patience[center.index() * classes + each.index()] =
                            limits.computeIfAbsent(limit, time -> new Sampler(time, random, atOnce));
                }
            }
            network.classesAt(center.index())
                    .forEach(each -> service[center.index() * classes + each.index()] =
                            new Sampler(center.time(each.index()), random, atOnce));
        }
    }

    private static XoRoShiRo128PlusPlus generator(long seed) {
        SplitMix64 mixer = new SplitMix64(seed);
        return new XoRoShiRo128PlusPlus(mixer.nextLong(), mixer.nextLong());
    }

    /** By center and class. */
    Sampler service(int cell) {
        return service[cell];
    }

    double patience(int cell) {
        return patience[cell].draw();
    }

    /** A sampler with a generator of its own, for a time of a server or a timeout. */
    Sampler another(Time time) {
        return new Sampler(time, source.jump(), FEW_AT_ONCE);
    }

    Sampler gaps(int inflow) {
        return gaps[inflow];
    }

    /** Above 0, and up to 1. */
    double fraction() {
        return 1 - routing.nextDouble();
    }

    int pick(int count) {
        return routing.nextInt(count);
    }

    int choose(double[] chances, int count) {
        return choose(routing, chances, count);
    }

    static int choose(UniformRandomProvider random, double[] chances, int count) {
        double rest = random.nextDouble();
        int choice = count - 1;
        for (int i = 0; i < count - 1; i++) {
            rest -= chances[i];
            // The sign bit, so that no branch has to be guessed.
            choice += (int) (Double.doubleToRawLongBits(rest) >> 63);
        }
        while (choice > 0 && chances[choice] == 0) {
            choice--;
        }
        return choice;
    }
}
