package queuewright.solve.approximate;

import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;

/** Models with memory constraints. */
public final class MemoryModels {
    static final List<String> SUBSYSTEM = List.of("CPU", "Disk 1", "Disk 2", "Disk 3", "Disk 4");

    private MemoryModels() {}

    public static ByClass each(Object forShort, Object forLong) {
        return new ByClass.Each(Map.of("short", q(forShort), "long", q(forLong)));
    }

    public static Resource shared(int capacity) {
        return Resource.of("Memory", q(capacity), SUBSYSTEM);
    }

    public static Resource own(String jobClass, int capacity) {
        return Resource.of("Memory of " + jobClass, q(capacity), SUBSYSTEM)
                .withDemand(new ByClass.Each(Map.of(jobClass, q(1))));
    }

    /** The example of Lazowska and Zahorjan's Table 2.1. */
    public static Model example(int shortUsers, int longUsers, Resource... memory) {
        return example(
                closed("short", shortUsers),
                closed("long", longUsers),
                delay("Terminals", 1).withService(each(5, 10)),
                memory);
    }

    public static Model example(JobClass shortJobs, JobClass longJobs, Node terminals, Resource... memory) {
        List<Node> disks = SUBSYSTEM.stream()
                .skip(1)
                .map(name -> queue(name, 0.035).withVisits(each(2.5, 5)))
                .toList();
        Node cpu = queue("CPU", 1)
                .withDiscipline(Discipline.PS)
                .withService(each(0.01, 0.1))
                .withVisits(each(10, 20));
        return model(shortJobs, longJobs, terminals, cpu, disks, List.of(memory));
    }

    /** Two classes at one delay inside, where decomposition is exact but for the order of the memory's queue. */
    public static Model oneDelay(JobClass shortJobs, JobClass longJobs, double think, Resource memory) {
        return model(
                shortJobs,
                longJobs,
                delay("Terminals", think),
                delay("CPU", 1).withService(each(1, 2)),
                memory.withCovers(List.of("CPU")));
    }
}
