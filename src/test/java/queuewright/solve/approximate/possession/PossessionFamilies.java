package queuewright.solve.approximate.possession;

import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.solve.approximate.metamodel.Family;

/** Random disk subsystems and programs with locks. */
public final class PossessionFamilies {
    private static final String[] FOR_DISKS = {"surrogates", "elongated-service", "layers"};
    private static final String[] FOR_LOCKS = {
        "aggregate-server", "smith-browne", "jacobson-lazowska", "thomasian", "layers"
    };

    public static final Family CHANNELS = Family.exact(
            "channels", random -> disks(random, 2 + random.nextInt(3), 1, 2 + random.nextInt(6)), FOR_DISKS);
    public static final Family TWO_CLASSES = Family.exact(
            "channels-two-classes",
            random -> disks(random, 2, 1, 1 + random.nextInt(3), 1 + random.nextInt(2)),
            FOR_DISKS);
    public static final Family MANY_DISKS = Family.simulated(
            "channels-large",
            random -> disks(random, 6 + random.nextInt(9), 1 + random.nextInt(3), 10 + random.nextInt(91)),
            FOR_DISKS);
    public static final Family OPEN_DISKS = Family.simulated(
            "channels-open",
            random -> opened(disks(random, 2 + random.nextInt(5), 1, 1), random.nextDouble(0.3, 1)),
            FOR_DISKS);
    public static final Family MEMORY = Family.exact(
            "channels-in-memory",
            random -> inMemory(
                    disks(random, 2 + random.nextInt(2), 1, 4 + random.nextInt(4)),
                    2 + random.nextInt(2),
                    random.nextDouble(1, 8)),
            "layers",
            "nested-decomposition");
    public static final Family LOCKS =
            Family.exact("locks", random -> locks(random, 2, 1 + random.nextInt(2), 3 + random.nextInt(5)), FOR_LOCKS);
    public static final Family MANY_LOCKS = Family.simulated(
            "locks-large",
            random -> locks(random, 3 + random.nextInt(8), 1 + random.nextInt(4), 10 + random.nextInt(51)),
            "aggregate-server",
            "smith-browne",
            "jacobson-lazowska",
            "layers");
    public static final List<Family> ALL =
            List.of(CHANNELS, TWO_CLASSES, MANY_DISKS, OPEN_DISKS, MEMORY, LOCKS, MANY_LOCKS);

    private PossessionFamilies() {}

    /** A central server whose unequal disks share channels, one in five of which has two paths. A class for each population. */
    public static Model disks(Random random, int disks, int channels, int... populations) {
        List<Object> parts = new ArrayList<>();
        Map<String, Quantity> cpu = new LinkedHashMap<>();
        for (int c = 0; c < populations.length; c++) {
            parts.add(closed("class " + c, populations[c]));
            cpu.put("class " + c, q(random.nextDouble(0.1, 0.5) * Math.min(1, 3.0 / disks)));
        }
        parts.add(queue("CPU", 1).withDiscipline(Discipline.PS).withService(new ByClass.Each(cpu)));
        for (int d = 0; d < disks; d++) {
            parts.add(queue("Seek " + d, random.nextDouble(0.4, 1.2)));
            parts.add(queue("Transfer " + d, random.nextDouble(0.15, 0.6)));
            parts.add(path("CPU", "Seek " + d, "Transfer " + d, "CPU"));
            parts.add(Resource.of("Disk " + d, q(1), List.of("Seek " + d, "Transfer " + d)));
        }
        for (int c = 0; c < channels; c++) {
            parts.add(Resource.of(
                    "Channel " + c,
                    q(random.nextInt(5) == 0 ? 2 : 1),
                    IntStream.iterate(c, d -> d < disks, d -> d + channels)
                            .mapToObj(d -> "Transfer " + d)
                            .toList()));
        }
        return model(parts.toArray());
    }

    /** The first class arrives at the CPU, and leaves where it would have come back to it. */
    public static Model opened(Model disks, double rate) {
        return model(
                open(disks.classes().get(0).name(), rate),
                Node.of("In", NodeType.SOURCE),
                disks.nodes(),
                Node.of("Out", NodeType.SINK),
                Arc.of("In", "CPU"),
                disks.arcs().stream()
                        .map(arc -> arc.to().equals("CPU") ? arc.withTo("Out") : arc)
                        .toList(),
                disks.resources());
    }

    /** Terminals before the CPU, and a memory for so many jobs around all the rest. */
    private static Model inMemory(Model disks, int places, double think) {
        return model(
                disks.classes(),
                delay("Think", think),
                disks.nodes(),
                Arc.of("Think", "CPU"),
                arc("CPU", "Think", 0.3),
                disks.arcs(),
                Resource.of(
                        "Memory",
                        q(places),
                        disks.nodes().stream().map(Node::name).toList()),
                disks.resources());
    }

    /** Terminals, then rounds of a CPU and a disk, some of them inside one of the critical sections. */
    public static Model locks(Random random, int devices, int locks, int jobs) {
        List<Object> parts =
                new ArrayList<>(List.of(closed("free", jobs), delay("Think", random.nextDouble(0.3, 1.5) * jobs)));
        List<String> names = IntStream.range(0, devices)
                .mapToObj(k -> k == 0 ? "CPU" : "Disk " + k)
                .toList();
        Map<String, Quantity> cpu = new LinkedHashMap<>(Map.of("free", q(random.nextDouble(0.1, 0.4))));
        parts.add(Arc.of("Think", "CPU"));
        parts.add(Node.of("Next", NodeType.ROUTER));
        parts.add(arc("Next", "Think", random.nextDouble(0.2, 0.4)).withJobClass("free"));
        parts.add(Arc.of("Next", "CPU").withJobClass("free"));
        for (int z = 0; z < locks; z++) {
            String locked = "locked " + z;
            cpu.put(locked, q(random.nextDouble(0.1, 0.4)));
            parts.add(JobClass.of(locked));
            parts.add(arc("Next", "CPU", random.nextDouble(0.1, 0.5) / locks)
                    .withJobClass("free")
                    .withBecomes(locked));
            parts.add(arc("Next", "CPU", random.nextDouble(0.3, 0.9))
                    .withJobClass(locked)
                    .withBecomes("free"));
            parts.add(Arc.of("Next", "CPU").withJobClass(locked));
            parts.add(Resource.of("Lock " + z, q(random.nextInt(5) == 0 ? 2 : 1), names)
                    .withDemand(new ByClass.Each(Map.of(locked, q(1)))));
        }
        parts.add(queue("CPU", 1)
                .withDiscipline(Discipline.PS)
                .withServers(q(random.nextInt(4) == 0 ? 2 : 1))
                .withService(new ByClass.Each(cpu)));
        for (String disk : names.subList(1, devices)) {
            parts.add(queue(disk, random.nextDouble(0.1, 0.4) * Math.sqrt(devices - 1)));
            parts.add(path("CPU", disk, "Next"));
        }
        return model(parts.toArray());
    }
}
