package queuewright.solve.approximate;

import static queuewright.Models.*;

import java.util.List;
import java.util.Random;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.WaitingOrder;
import queuewright.model.values.ByClass;
import queuewright.solve.approximate.metamodel.Family;
import queuewright.solve.simulation.Simulation;

/** Models with a memory limit. */
public final class MemoryFamilies {
    public static final List<Family> ALL = List.of(
            family("own-memories", Kind.OWN),
            family("one-memory", Kind.SHARED),
            family("queue-outside", Kind.QUEUE_OUTSIDE),
            new Family(
                    "memory-examples",
                    List.of("decomposition", "counted-line", "lazowska-zahorjan"),
                    new Simulation(),
                    MemoryFamilies::example));

    private static final List<String> INNER = List.of("CPU", "Disk");

    private MemoryFamilies() {}

    private enum Kind {
        OWN,
        SHARED,
        QUEUE_OUTSIDE
    }

    private static Family family(String name, Kind kind) {
        return Family.exact(name, random -> draw(random, kind), "decomposition", "counted-line", "lazowska-zahorjan");
    }

    /** Two classes that make 2 to 20 rounds of a CPU and a disk. In a shared memory sizes and priorities may differ. */
    private static Model draw(Random random, Kind kind) {
        Node outside = kind == Kind.QUEUE_OUTSIDE
                ? queue("Outside", 1).withDiscipline(Discipline.PS).withService(between(random, 0.2, 1.5))
                : delay("Outside", 1).withService(between(random, 2, 10));
        ByClass visits = between(random, 2, 20);
        Node cpu = queue("CPU", 1)
                .withDiscipline(Discipline.PS)
                .withService(between(random, 0.01, 0.1))
                .withVisits(visits);
        List<Resource> memory = kind == Kind.SHARED
                ? List.of(MemoryModels.shared(3 + random.nextInt(3))
                        .withDemand(MemoryModels.each(1, 1 + random.nextInt(2)))
                        .withOrder(random.nextBoolean() ? WaitingOrder.FCFS : WaitingOrder.PRIORITY))
                : List.of(
                        MemoryModels.own("short", 1 + random.nextInt(4)),
                        MemoryModels.own("long", 1 + random.nextInt(2)));
        return model(
                closed("short", 5 + random.nextInt(6)),
                closed("long", 2 + random.nextInt(3)).withPriority(q(random.nextBoolean() ? 1 : -1)),
                outside,
                cpu,
                queue("Disk", 0.04).withVisits(visits),
                memory.stream().map(each -> each.withCovers(INNER)).toList());
    }

    /** Lazowska and Zahorjan's 36: nine with own memories, then nine shared in order, with short jobs first, and with long. */
    private static Model example(int number) {
        int size = number % 9;
        int longUsers = 2 + size / 3;
        int shortUsers = 10 * longUsers;
        int table = number / 9 % 4;
        if (table == 0) {
            int[] forShort = {1, 3, 4, 2, 5, 7, 5, 9, 14};
            int[] forLong = {1, 1, 2, 1, 1, 2, 1, 3, 4};
            return MemoryModels.example(
                    shortUsers,
                    longUsers,
                    MemoryModels.own("short", forShort[size]),
                    MemoryModels.own("long", forLong[size]));
        }
        int[] shared = {2, 4, 6, 3, 6, 9, 6, 12, 18};
        Resource memory =
                MemoryModels.shared(shared[size]).withOrder(table == 1 ? WaitingOrder.FCFS : WaitingOrder.PRIORITY);
        return MemoryModels.example(shortUsers, longUsers, memory)
                .withClasses(List.of(
                        closed("short", shortUsers).withPriority(q(table == 2 ? 1 : 0)),
                        closed("long", longUsers).withPriority(q(table == 3 ? 1 : 0))));
    }

    private static ByClass between(Random random, double low, double high) {
        return MemoryModels.each(random.nextDouble(low, high), random.nextDouble(low, high));
    }
}
