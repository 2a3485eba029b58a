package queuewright.model.keys;

import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Typed;
import queuewright.model.keys.Key.Kind;
import queuewright.model.keys.Key.Trait;

/** The keys of an arc. */
public final class ArcKeys {
    public static final KeyTable<Arc> TABLE =
            new KeyTable<>(Element.Kind.ARC, "arcs", Arc.of("", ""), Model::arcs, Model::withArcs);

    public static final Key<Arc> FROM = TABLE.add(TABLE.key(Kind.NAME, "from", "From", Arc::from, Arc::withFrom)
            .with(Trait.REQUIRED, Trait.IDENTIFYING)
            .namingNodes((arc, type) -> type != NodeType.SINK)
            .withHelp("The node that jobs leave by this arc."));

    public static final Key<Arc> TO = TABLE.add(TABLE.key(Kind.NAME, "to", "To", Arc::to, Arc::withTo)
            .with(Trait.REQUIRED, Trait.IDENTIFYING)
            .namingNodes((arc, type) -> type != NodeType.SOURCE)
            .withHelp("The node to which the arc leads."));

    public static final Key<Arc> ON = TABLE.add(TABLE.key(Kind.WORD, "on", "Takes", Arc::on, Arc::withOn)
            .among(Arc.On.values())
            .with(Trait.IDENTIFYING)
            .withOffered((model, arc) -> model.hasNode(arc.from(), NodeType::isCenter) && !model.leavesState(arc))
            .withFolded(arc -> !arc.isLoss())
            .withHelp("Whether it takes the jobs that have been served, or those that are turned away or give up."));

    public static final Key<Arc> TASKS =
            TABLE.add(TABLE.key(Kind.QUANTITY, "tasks", "Tasks", Arc::tasks, Arc::withTasks)
                    .withDomain(Domain.COUNT)
                    .usually(1)
                    .withOffered(Model::leavesFork)
                    .withHelp("The copies that go down this arc. Type 3, uniform(1, 4) or discrete(1, 0.7, 3, 0.3).")
                    .withTip("How many copies of a job the fork sends down this arc."));

    public static final Key<Arc> PROBABILITY = TABLE.add(
            TABLE.key(Kind.QUANTITY, "probability", "Probability", Arc::probability, Arc::withProbability)
                    .withDomain(Domain.PROBABILITY)
                    .withOffered(Model::takesProbability)
                    .withBlank("a share of the rest")
                    .withHelp(
                            "The chance that a job takes this arc. Type 0.6 or 60%. It may depend on the state: 1 / (1 + n('Disk')). Arcs without one share equally what the others leave.")
                    .withBriefBlank("the rest")
                    .withTip(
                            "The chance that a job takes this arc, with any class that it is for or changes to; rest is what the other arcs leave."));

    public static final Key<Arc> RATE = TABLE.add(TABLE.key(Kind.QUANTITY, "rate", "Rate", Arc::rate, Arc::withRate)
            .withDimension(Typed.Kind.RATE)
            .withDomain(Domain.NOT_NEGATIVE)
            .withOffered(Model::leavesState)
            .withBlank("such as 2/h")
            .withHelp("The rate at which the chain takes this arc while it is in the state that the arc leaves."));

    public static final Key<Arc> CLASS = TABLE.add(
            TABLE.key(Kind.NAME, "class", "Taken by", Arc::jobClass, Arc::withJobClass)
                    .with(Trait.IDENTIFYING)
                    .withNames(Element.Kind.CLASS)
                    .withOffered((model, arc) -> !model.isChain())
                    .withBlank("All classes")
                    .withHelp(
                            "The only class that takes this arc. A class with arcs of its own out of a node ignores the others."));

    public static final Key<Arc> BECOMES =
            TABLE.add(TABLE.key(Kind.NAME, "becomes", "Becomes", Arc::becomes, Arc::withBecomes)
                    .with(Trait.IDENTIFYING)
                    .withNames(Element.Kind.CLASS)
                    .withOffered((model, arc) -> !model.isChain())
                    .withBlank("Keeps its class")
                    .withHelp("The class that a job has after this arc."));

    public static final Key<Arc> LABEL = TABLE.add(TABLE.key(Kind.TEXT, "label", "Label", Arc::label, Arc::withLabel)
            .with(Trait.COSMETIC)
            .withBlank("none")
            .withHelp("Words that the drawing shows on the arc, such as hit or miss."));

    public static final Key<Arc> BENDS = TABLE.add(TABLE.key(Kind.POINTS, "bends", "Bends", Arc::bends, Arc::withBends)
            .with(Trait.COSMETIC)
            .alwaysFolded()
            .withBlank("x, y; x, y")
            .withHelp("Points, as x and y, through which the arc is drawn."));

    private ArcKeys() {}
}
