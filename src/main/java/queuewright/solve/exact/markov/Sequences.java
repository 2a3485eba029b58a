package queuewright.solve.exact.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.network.rules.code.Bytes;
import queuewright.solve.Obstacle;

/**
 * The part of a state that correlated service times add: for each such center and class, the phase in which the next
 * service will start. It is 0 during a service, whose own phase then holds all that the future depends on.
 */
final class Sequences {
    private static final Set<Discipline> IN_ORDER =
            EnumSet.of(Discipline.FCFS, Discipline.PRIORITY, Discipline.PREEMPTIVE);

    private final int classes;
    /** By center and class, the place in the arrays below, or −1. */
    private final int[] slots;

    private final int[] base;
    private final int[] next;

    Sequences(Network network) {
        classes = network.classes().size();
        slots = new int[network.nodes().size() * classes];
        Arrays.fill(slots, -1);
        int count = 0;
        for (CompiledNode center : network.centers()) {
            for (CompiledClass visitor : network.classesAt(center.index())) {
                if (center.time(visitor.index()).isCorrelated()) {
                    slots[center.index() * classes + visitor.index()] = count++;
                }
            }
        }
        base = new int[count];
        next = new int[count];
    }

    /** Jobs get their times as they arrive, so a phase can be handed on only if each time ends before the next begins. */
    static List<Obstacle> obstacles(Network network) {
        List<Obstacle> obstacles = new ArrayList<>();
        for (CompiledNode center : network.centers()) {
            List<CompiledClass> visitors = network.classesAt(center.index());
            boolean inOrder = !center.isDelay()
                    && center.serverCount() == 1
                    && center.staff() == null
                    && IN_ORDER.contains(center.discipline())
                    && !network.givesUp(center);
            if (visitors.stream()
                    .flatMap(each -> Stream.ofNullable(network.patience(center, each.index())))
                    .anyMatch(Time::isCorrelated)) {
                obstacles.add(Obstacle.of(center, "has patience times that depend on each other."));
            }
            if (!inOrder
                    && visitors.stream()
                            .anyMatch(each -> center.time(each.index()).isCorrelated())) {
                obstacles.add(
                        Obstacle.of(
                                center,
                                "has service times that depend on each other, and does not serve all jobs of a class one by one in their order."));
            }
        }
        return obstacles;
    }

    boolean has(int center, int jobClass) {
        return base.length > 0 && slots[center * classes + jobClass] >= 0;
    }

    /** The phase in which a service starts now. */
    int begin(int center, int jobClass) {
        int slot = slots[center * classes + jobClass];
        int phase = next[slot];
        next[slot] = 0;
        return phase;
    }

    void ended(int center, int jobClass, int nextStart) {
        next[slots[center * classes + jobClass]] = nextStart;
    }

    void beginEvent() {
        for (int slot = 0; slot < base.length; slot++) {
            next[slot] = base[slot];
        }
    }

    void write(Bytes out) {
        for (int phase : next) {
            out.put(phase);
        }
    }

    void read(Bytes in) {
        for (int slot = 0; slot < base.length; slot++) {
            base[slot] = (int) in.next();
        }
    }
}
