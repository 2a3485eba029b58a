package queuewright.model.keys;

import java.util.List;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.model.keys.Key.Kind;
import queuewright.model.keys.Key.Trait;

/** The keys of a passive resource. */
public final class ResourceKeys {
    public static final KeyTable<Resource> TABLE = new KeyTable<>(
            Element.Kind.RESOURCE,
            "resources",
            Resource.of("", null, List.of()),
            Model::resources,
            Model::withResources);

    public static final Key<Resource> NAME = TABLE.addName(Resource::name, Resource::withName);

    public static final Key<Resource> CAPACITY =
            TABLE.add(TABLE.key(Kind.QUANTITY, "capacity", "Capacity", Resource::capacity, Resource::withCapacity)
                    .withDomain(Domain.UNITS)
                    .withHelp("The units that there are."));

    public static final Key<Resource> CLASS_CAPACITY = TABLE.add(TABLE.key(
                    Kind.OPTIONAL_BY_CLASS,
                    "classCapacity",
                    "Class capacity",
                    Resource::classCapacity,
                    Resource::withClassCapacity)
            .withDomain(Domain.UNITS)
            .withOffered((model, resource) -> model.classes().size() > 1)
            .withRows(each -> true)
            .withLabel("At most")
            .withBlank("all units")
            .withHelp("The most units that the jobs of this class hold together."));

    public static final Key<Resource> DEMAND =
            TABLE.add(TABLE.key(Kind.BY_CLASS, "demand", "Demand", Resource::demand, Resource::withDemand)
                    .withDomain(Domain.NOT_NEGATIVE)
                    .usually(1)
                    .withLabel("Units per job")
                    .withHelp("What a job holds while it is at a covered center."));

    public static final Key<Resource> COVERS = TABLE.add(
            TABLE.key(Kind.NAMES, "covers", "Covers", Resource::covers, Resource::withCovers)
                    .with(Trait.ALWAYS_SAVED)
                    .namingNodes((resource, type) -> type.isCenter() || type == NodeType.FORK)
                    .withBlank("no center")
                    .withHelp(
                            "The centers at which a job holds this resource's units; or one fork, from which it holds them until the join."));

    public static final Key<Resource> WHEN_FULL = TABLE.add(TABLE.key(
                    Kind.WORD_BY_CLASS,
                    "whenFull",
                    "When full",
                    resource -> new ClassWords<>(resource.whenFull(), resource.whenFullByClass()),
                    (resource, words) -> resource.withWhenFull(words.shared()).withWhenFullByClass(words.byClass()))
            .among(WhenFull.values())
            .with(Trait.ALWAYS_REPORTED)
            .withHelp("What becomes of a job that cannot have its units."));

    public static final Key<Resource> ORDER =
            TABLE.add(TABLE.key(Kind.WORD, "order", "Order", Resource::order, Resource::withOrder)
                    .among(WaitingOrder.values())
                    .with(Trait.ALWAYS_REPORTED)
                    .withHelp("The order in which waiting jobs are let in."));

    private ResourceKeys() {}
}
