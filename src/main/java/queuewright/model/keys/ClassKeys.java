package queuewright.model.keys;

import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Typed;
import queuewright.model.keys.Key.Kind;
import queuewright.model.keys.Key.Trait;

/** The keys of a class. */
public final class ClassKeys {
    public static final KeyTable<JobClass> TABLE =
            new KeyTable<>(Element.Kind.CLASS, "classes", JobClass.of(""), Model::classes, Model::withClasses);

    public static final Key<JobClass> NAME = TABLE.addName(JobClass::name, JobClass::withName);

    public static final Key<JobClass> POPULATION = TABLE.add(
            TABLE.key(Kind.QUANTITY, "population", "Population", JobClass::population, JobClass::withPopulation)
                    .with(Trait.DEFINING)
                    .withDomain(Domain.NOT_NEGATIVE)
                    .withHelp("The number of jobs, or users.")
                    .withTip("The fixed number of this class's jobs in the network."));

    public static final Key<JobClass> ARRIVAL_RATE = TABLE.add(
            TABLE.key(Kind.QUANTITY, "arrivalRate", "Arrival rate", JobClass::arrivalRate, JobClass::withArrivalRate)
                    .with(Trait.DEFINING)
                    .withDimension(Typed.Kind.RATE)
                    .withDomain(Domain.NOT_NEGATIVE)
                    .withHelp(
                            "The mean number of arrivals per unit of time. Type 2, 120/min or lambda. It may use n, the jobs of this class in the network.")
                    .withTip("The mean number of arrivals per unit of time."));

    public static final Key<JobClass> INTERARRIVAL = TABLE.add(TABLE.key(
                    Kind.QUANTITY,
                    "interarrival",
                    "Interarrival time",
                    JobClass::interarrival,
                    JobClass::withInterarrival)
            .with(Trait.DEFINING)
            .withDimension(Typed.Kind.TIME)
            .withLabel("Interarrival")
            .withHelp("The time from one arrival to the next."));

    public static final Key<JobClass> BATCH =
            TABLE.add(TABLE.key(Kind.QUANTITY, "batch", "Batch size", JobClass::batch, JobClass::withBatch)
                    .withNeeds(JobClass::isOpen)
                    .withDomain(Domain.COUNT)
                    .usually(1)
                    .withLabel("Batch")
                    .withHelp("The jobs that arrive at once. Type 3, uniform(1, 4) or discrete(1, 0.7, 3, 0.3)."));

    public static final Key<JobClass> PRIORITY =
            TABLE.add(TABLE.key(Kind.QUANTITY, "priority", "Priority", JobClass::priority, JobClass::withPriority)
                    .usually(0)
                    .withHelp("Larger goes first, where a discipline uses priorities."));

    public static final Key<JobClass> REFERENCE = TABLE.add(
            TABLE.key(Kind.NAME, "reference", "Reference", JobClass::reference, JobClass::withReference)
                    .withNeeds(each -> each.isOpen() || each.isClosed())
                    .namingNodes((each, type) ->
                            each.isOpen() ? type == NodeType.SOURCE : type.isCenter() || type == NodeType.FORK)
                    .withLabel("Cycle starts at")
                    .withBlank("Automatic")
                    .withHelp(
                            "Throughput counts the jobs that leave this center: the first delay, unless you choose another."));

    public static final Key<JobClass> START = TABLE.add(
            TABLE.key(Kind.BY_NODE, "start", "Start", JobClass::start, JobClass::withStart)
                    .withNeeds(each -> each.isOpen() || each.isClosed())
                    .withOffered((model, each) -> each.isClosed() || model.isTimed())
                    .namingNodes((each, type) -> type.isCenter())
                    .withDomain(Domain.WHOLE)
                    .alwaysFolded()
                    .withLabel("Also at")
                    .withBlank("Choose a center")
                    .withHelp(
                            "The jobs that are at a center at time 0, such as a backlog. Other closed jobs start where their cycle does."));

    private ClassKeys() {}
}
