package queuewright.model.keys;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.Typed;
import queuewright.model.WhenFull;
import queuewright.model.keys.Key.Kind;
import queuewright.model.keys.Key.Trait;

/** The keys of a node. */
public final class NodeKeys {
    public static final KeyTable<Node> TABLE =
            new KeyTable<>(Element.Kind.NODE, "nodes", Node.of("", NodeType.QUEUE), Model::nodes, Model::withNodes);

    public static final Key<Node> NAME = TABLE.addName(Node::name, Node::withName);

    public static final Key<Node> TYPE = TABLE.add(
            TABLE.key(Kind.WORD, "type", "Type", Node::type, Node::withType)
                    .among(NodeType.values())
                    .with(Trait.IDENTIFYING, Trait.ALWAYS_REPORTED)
                    .alwaysFolded()
                    .withHelp(
                            "What kind of node this is. Jobs wait at a queue but not at a delay, and the others only steer them."));

    public static final Key<Node> SERVICE = TABLE.add(TABLE.key(
                    Kind.BY_CLASS, "service", "Service time", Node::service, Node::withService)
            .withOnly(NodeKeys::isCenter)
            .withDimension(Typed.Kind.TIME)
            .withLabel("Service")
            .withHelp("The time that one visit takes, without waiting.")
            .withTip("The service time of one visit: its mean, then its distribution unless that is exponential."));

    public static final Key<Node> VISITS =
            TABLE.add(TABLE.key(Kind.BY_CLASS, "visits", "Visits", Node::visits, Node::withVisits)
                    .withOnly(NodeKeys::isCenter)
                    .withDomain(Domain.NOT_NEGATIVE)
                    .usually(1)
                    .withOffered((model, node) -> model.isDemandForm())
                    .withHelp("Visits per cycle, in a model without arcs."));

    public static final Key<Node> SERVERS =
            TABLE.add(TABLE.key(Kind.QUANTITY, "servers", "Servers", Node::servers, Node::withServers)
                    .withOnly(of(NodeType.QUEUE))
                    .withDomain(Domain.COUNT)
                    .usually(1)
                    .withOffered((model, node) -> node.serverGroups().isEmpty())
                    .withHelp("How many jobs can be served at once.")
                    .withTip("How many jobs this queue can serve at once."));

    public static final Key<Node> SERVER_GROUPS = TABLE.add(ofServers(
                    Kind.SERVER_GROUPS, "serverGroups", "Groups of servers", Node::serverGroups, Node::withServerGroups)
            .withFolded(node -> node.serverGroups().isEmpty())
            .withNames(Element.Kind.CLASS)
            .withOffered((model, node) -> !node.separateLines())
            .withLabel("Servers are")
            .withHelp("Servers that share the line, but differ in speed or in the classes that they serve."));

    public static final Key<Node> SEPARATE_LINES = TABLE.add(
            ofServers(Kind.FLAG, "separateLines", "Lines", Node::separateLines, Node::withSeparateLines)
                    .withStates(List.of("One for all servers", "Each server has its own"))
                    .withOffered((model, node) -> false)
                    .withHelp(
                            "Whether the servers share one line. With a line each, they are replicas that are picked at random."));

    public static final Key<Node> REPLICAS =
            TABLE.add(ofServers(Kind.QUANTITY, "replicas", "Replicas", Node::replicas, Node::withReplicas)
                    .withDomain(Domain.COUNT)
                    .usually(1)
                    .withOffered((model, node) -> !node.separateLines())
                    .withHelp("So many equal queues, each with its own line, servers and capacity."));

    public static final Key<Node> BALANCE =
            TABLE.add(ofServers(Kind.WORD, "balance", "Balance", Node::balance, Node::withBalance)
                    .withNeeds(node -> node.replicas() != null)
                    .withFolded(node -> false)
                    .among(Routing.allBut(Routing.PROBABILITY))
                    .withHelp("How a job picks among the replicas."));

    public static final Key<Node> BALANCE_CHOICES = TABLE.add(ofServers(
                    Kind.QUANTITY,
                    "balanceChoices",
                    "Replicas compared",
                    Node::balanceChoices,
                    Node::withBalanceChoices)
            .withNeeds(node -> node.replicas() != null && node.balance() == Routing.SHORTEST_QUEUE)
            .withFolded(node -> false)
            .withDomain(Domain.COUNT)
            .withLabel("Compares")
            .withBlank("all replicas")
            .withHelp("So many replicas are drawn at random, and the job joins the shortest queue among them."));

    public static final Key<Node> DISCIPLINE =
            TABLE.add(TABLE.key(Kind.WORD, "discipline", "Discipline", Node::discipline, Node::withDiscipline)
                    .withOnly(of(NodeType.QUEUE))
                    .among(Discipline.values())
                    .with(Trait.ALWAYS_REPORTED)
                    .withHelp("The order in which jobs are served."));

    public static final Key<Node> POLLING = TABLE.add(
            ofServers(Kind.QUANTITY, "polling", "Served at a visit", Node::polling, Node::withPolling)
                    .withNeeds(node -> node.discipline() == Discipline.POLLING)
                    .withFolded(node -> false)
                    .withDomain(Domain.COUNT)
                    .withLabel("Serves")
                    .withBlank(Node.EXHAUSTIVE)
                    .withHelp(
                            "What the server does at a class's line: exhaustive empties it, gated serves those that it found, and a number at most so many."));

    public static final Key<Node> WEIGHTS =
            TABLE.add(TABLE.key(Kind.OPTIONAL_BY_CLASS, "weights", "Weight", Node::weights, Node::withWeights)
                    .withOnly(of(NodeType.QUEUE))
                    .withNeeds(node -> node.discipline().usesWeights())
                    .withDomain(Domain.POSITIVE)
                    .usually(1)
                    .withRows(each -> true)
                    .withHelp("Service is shared in proportion to the weights."));

    public static final Key<Node> SPEED = TABLE.add(
            TABLE.key(Kind.SPEED, "speed", "Speed", Node::speed, Node::withSpeed)
                    .withOnly(NodeKeys::isCenter)
                    .withDomain(Domain.POSITIVE)
                    .usually(1)
                    .alwaysFolded()
                    .withBlank("1, min(n, 4) or [1, 1.8]")
                    .withHelp(
                            "Multiplies the service rate: an expression in n (the jobs here) and n('Other center'), or a list for 1, 2, … jobs whose last entry repeats."));

    public static final Key<Node> SPEED_AT_START = TABLE.add(
            TABLE.key(Kind.FLAG, "speedAtStart", "Speed is set", Node::speedAtStart, Node::withSpeedAtStart)
                    .withOnly(NodeKeys::isCenter)
                    .withNeeds(node -> node.speed() != null)
                    .withStates(List.of("At every change", "When service starts"))
                    .alwaysFolded()
                    .withHelp(
                            "When a job's speed is set. It follows the jobs present during its service, or stays as it was when that began."));

    public static final Key<Node> CAPACITY =
            TABLE.add(TABLE.key(Kind.QUANTITY, "capacity", "Capacity", Node::capacity, Node::withCapacity)
                    .withOnly(NodeKeys::isCenter)
                    .withDomain(Domain.COUNT)
                    .withFolded(NodeKeys::isSeldomLimited)
                    .withBlank("unlimited")
                    .withHelp("The most jobs here, those in service included.")
                    .withTip("The most jobs here, those in service included, and what happens to one more."));

    public static final Key<Node> CLASS_CAPACITY = TABLE.add(TABLE.key(
                    Kind.OPTIONAL_BY_CLASS,
                    "classCapacity",
                    "Class capacity",
                    Node::classCapacity,
                    Node::withClassCapacity)
            .withOnly(NodeKeys::isCenter)
            .withDomain(Domain.COUNT)
            .withOffered((model, node) -> model.classes().size() > 1)
            .alwaysFolded()
            .withRows(each -> true)
            .withLabel("At most")
            .withBlank("unlimited")
            .withHelp("The most jobs of this class here."));

    public static final Key<Node> WHEN_FULL = TABLE.add(TABLE.key(
                    Kind.WORD_BY_CLASS,
                    "whenFull",
                    "When full",
                    node -> new ClassWords<>(node.whenFull(), node.whenFullByClass()),
                    (node, words) -> node.withWhenFull(words.shared()).withWhenFullByClass(words.byClass()))
            .withNeeds(Node::isLimited)
            .among(WhenFull.values())
            .withFolded(NodeKeys::isSeldomLimited)
            .withBlank("Drop open, hold closed")
            .withHelp("What becomes of a job that finds no room."));

    public static final Key<Node> QUORUM =
            TABLE.add(TABLE.key(Kind.QUANTITY, "quorum", "Quorum", Node::quorum, Node::withQuorum)
                    .withOnly(of(NodeType.JOIN))
                    .withDomain(Domain.COUNT)
                    .withBlank("all copies")
                    .withHelp("The job goes on when so many of its copies have come.")
                    .withCaption("quorum")
                    .withBriefBlank("all")
                    .withTip("How many of a job's copies must arrive before it goes on."));

    public static final Key<Node> GUARD =
            TABLE.add(TABLE.key(Kind.OPTIONAL_BY_CLASS, "guard", "Guard", Node::guard, Node::withGuard)
                    .withOnly(of(NodeType.JOIN))
                    .withDomain(Domain.WHOLE)
                    .withOffered((model, node) -> model.classes().size() > 1)
                    .withRows(each -> true)
                    .withLabel("Waits for")
                    .withCaption("waits for")
                    .withBlank("any number")
                    .withHelp("In place of a quorum: the job goes on when so many copies of each class have come."));

    public static final Key<Node> ARRIVAL_RATE = TABLE.add(TABLE.key(
                    Kind.OPTIONAL_BY_CLASS,
                    "arrivalRate",
                    "Further arrival rate",
                    Node::arrivalRate,
                    Node::withArrivalRate)
            .withOnly(of(NodeType.SOURCE))
            .withDimension(Typed.Kind.RATE)
            .withDomain(Domain.NOT_NEGATIVE)
            .withOffered((model, node) -> hasSeveralSources(model))
            .withRows(JobClass::isOpen)
            .withLabel("Extra rate")
            .withBlank("none")
            .withHelp("Jobs of this class also arrive here, at this rate."));

    public static final Key<Node> INTERARRIVAL = TABLE.add(TABLE.key(
                    Kind.OPTIONAL_BY_CLASS,
                    "interarrival",
                    "Further interarrival time",
                    Node::interarrival,
                    Node::withInterarrival)
            .withOnly(of(NodeType.SOURCE))
            .withDimension(Typed.Kind.TIME)
            .withOffered((model, node) -> hasSeveralSources(model))
            .withLabel("Extra gaps")
            .withBlank("None")
            .withHelp("Jobs of this class also arrive here, with this time between them."));

    public static final Key<Node> STALLS = TABLE.add(
            TABLE.key(Kind.FLAG, "stalls", "When blocked", Node::stalls, Node::withStalls)
                    .withOnly(of(NodeType.SOURCE))
                    .withStates(List.of("Goes on", "Stalls"))
                    .withCaption("stalls when blocked")
                    .withOffered((model, node) -> holdsJobs(model))
                    .withHelp(
                            "Whether arrivals go on and wait in line when a job from here is held, or stop until it has got in."));

    public static final Key<Node> ROUTING = TABLE.add(TABLE.key(
                    Kind.WORD_BY_CLASS,
                    "routing",
                    "Routing",
                    node -> new ClassWords<>(node.routing(), node.routingByClass()),
                    (node, words) -> node.withRouting(words.shared()).withRoutingByClass(words.byClass()))
            .withOnly(of(NodeType.SINK)
                    .or(of(NodeType.FORK))
                    .or(of(NodeType.STATE))
                    .negate())
            .among(Routing.allBut(Routing.RANDOM))
            .withFolded(NodeKeys::isCenter)
            .withHelp("How a job that leaves picks among the arcs."));

    public static final Key<Node> CHOICES =
            TABLE.add(TABLE.key(Kind.OPTIONAL_BY_CLASS, "choices", "Choices", Node::choices, Node::withChoices)
                    .withNeeds(of(NodeType.FORK).or(node -> node.routesBy(Routing.SHORTEST_QUEUE)))
                    .withDomain(Domain.COUNT)
                    .withFolded(NodeKeys::isCenter)
                    .withLabel("Compares")
                    .withBlank("all queues")
                    .withHelp("So many queues are drawn at random, and the job joins the shortest of them."));

    public static final Key<Node> BALKING =
            TABLE.add(TABLE.key(Kind.OPTIONAL_BY_CLASS, "balking", "Balking", Node::balking, Node::withBalking)
                    .withOnly(of(NodeType.QUEUE))
                    .withDomain(Domain.PROBABILITY)
                    .alwaysFolded()
                    .withBlank("never, or n / (n + 1)")
                    .withCaption("balking")
                    .withHelp("The chance that an open job which finds n others here leaves at once."));

    public static final Key<Node> PATIENCE =
            TABLE.add(TABLE.key(Kind.OPTIONAL_BY_CLASS, "patience", "Patience", Node::patience, Node::withPatience)
                    .withOnly(of(NodeType.QUEUE))
                    .withDimension(Typed.Kind.TIME)
                    .alwaysFolded()
                    .withBlank("Waits for ever")
                    .withHelp("How long a job waits for its service to begin before it leaves.")
                    .withBriefBlank("endless"));

    public static final Key<Node> UP = TABLE.add(
            ofServers(Kind.QUANTITY, "breakdown.up", "Time to failure", Node::breakdownUp, Node::withBreakdownUp)
                    .withDimension(Typed.Kind.TIME)
                    .withLabel("Fails after")
                    .withBlank("Never")
                    .withHelp("How long each server is up before it breaks down."));

    public static final Key<Node> REPAIR = TABLE.add(ofServers(
                    Kind.QUANTITY, "breakdown.repair", "Repair time", Node::breakdownRepair, Node::withBreakdownRepair)
            .withNeeds(node -> node.breakdownUp() != null)
            .withFolded(node -> false)
            .withDimension(Typed.Kind.TIME)
            .withLabel("Repair")
            .withHelp("How long a server is down. Its job goes back to the head of the line, and later resumes."));

    public static final Key<Node> WHILE_BUSY = TABLE.add(
            ofServers(Kind.FLAG, "breakdown.whileBusy", "Wears", Node::breakdownWhileBusy, Node::withBreakdownWhileBusy)
                    .withNeeds(node -> node.breakdownUp() != null)
                    .withFolded(node -> false)
                    .withStates(List.of("Busy or idle", "Only while serving"))
                    .withHelp("Whether the time to failure passes all the time, or only while the server serves."));

    public static final Key<Node> SETUP =
            TABLE.add(ofServers(Kind.QUANTITY, "setup", "Setup time", Node::setup, Node::withSetup)
                    .withDimension(Typed.Kind.TIME)
                    .withLabel("Setup")
                    .withBlank("None")
                    .withHelp("The time that a server needs before it serves, after having been idle."));

    public static final Key<Node> CHANGEOVER = TABLE.add(
            ofServers(Kind.OPTIONAL_BY_CLASS, "changeover", "Changeover time", Node::changeover, Node::withChangeover)
                    .withFolded(node -> node.changeover() == null && node.discipline() != Discipline.POLLING)
                    .withDimension(Typed.Kind.TIME)
                    .withOffered((model, node) -> model.classes().size() > 1 || node.discipline() == Discipline.POLLING)
                    .withLabel("Changeover")
                    .withBlank("None")
                    .withHelp(
                            "The time that a server needs before a job of this class, if its last was of another. Under polling, the time to reach the class's line."));

    public static final Key<Node> VACATION =
            TABLE.add(ofServers(Kind.QUANTITY, "vacation", "Vacation", Node::vacation, Node::withVacation)
                    .withDimension(Typed.Kind.TIME)
                    .withBlank("None")
                    .withHelp("A server that finds no job leaves for this time, and again until it finds one."));

    public static final Key<Node> BULK_MOST =
            TABLE.add(ofServers(Kind.QUANTITY, "bulk.most", "Largest bulk", Node::bulkMost, Node::withBulkMost)
                    .withDomain(Domain.COUNT)
                    .withLabel("Serves up to")
                    .withBlank("one job at a time")
                    .withHelp("The most jobs that a server takes, to serve them together in one service time."));

    public static final Key<Node> BULK_LEAST =
            TABLE.add(ofServers(Kind.QUANTITY, "bulk.least", "Smallest bulk", Node::bulkLeast, Node::withBulkLeast)
                    .withFolded(node -> node.bulkLeast() == null && node.bulkMost() == null)
                    .withOffered((model, node) -> node.bulkMost() != null)
                    .withDomain(Domain.COUNT)
                    .usually(1)
                    .withLabel("Waits for")
                    .withHelp("A free server waits until so many jobs are in line."));

    public static final Key<Node> FLIPPED =
            TABLE.add(TABLE.key(Kind.FLAG, "flipped", "Faces", Node::flipped, Node::withFlipped)
                    .with(Trait.COSMETIC)
                    .withStates(List.of("Right", "Left"))
                    .alwaysFolded()
                    .withHelp("The direction in which jobs pass the node on the drawing."));

    public static final Key<Node> POSITION =
            TABLE.add(TABLE.key(Kind.POINT, "position", "Position", Node::position, Node::withPosition)
                    .with(Trait.COSMETIC)
                    .alwaysFolded()
                    .withHelp("The x and y of its middle on the drawing."));

    private NodeKeys() {}

    /** How many numbers a node has besides its service and visits. Each takes about a line of the drawing. */
    public static int furtherNumbers(Node node) {
        return (int) TABLE.keys().stream()
                .filter(key -> key.kind().isNumber() && key.kind() != Kind.BY_CLASS && key.isSet(node))
                .count();
    }

    /** A key of a queue's servers, which the inspector folds away until it is used. */
    private static <V> Key<Node> ofServers(
            Kind kind, String name, String title, Function<Node, @Nullable V> get, BiFunction<Node, V, Node> set) {
        Key<Node> key = TABLE.key(kind, name, title, get, set).withOnly(of(NodeType.QUEUE));
        return key.withFolded(node -> !key.isSet(node));
    }

    private static Predicate<Node> of(NodeType type) {
        return node -> node.type() == type;
    }

    private static boolean isCenter(Node node) {
        return node.type().isCenter() && node.type() != NodeType.STATE;
    }

    private static boolean isSeldomLimited(Node node) {
        return node.type() != NodeType.QUEUE && !node.isLimited();
    }

    /** A class's first source is its own business. */
    private static boolean hasSeveralSources(Model model) {
        return model.nodes().stream().filter(of(NodeType.SOURCE)).count() > 1;
    }

    private static boolean holdsJobs(Model model) {
        return model.classes().stream()
                .map(JobClass::name)
                .anyMatch(name -> model.nodes().stream().anyMatch(each -> each.whenFullOf(name) == WhenFull.HOLD)
                        || model.resources().stream().anyMatch(each -> each.whenFullOf(name) == WhenFull.HOLD));
    }
}
