package queuewright.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.ByClass;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.NamePaths;
import queuewright.model.Node;
import queuewright.model.Quantity;
import queuewright.model.Resource;
import queuewright.model.Speed;
import queuewright.model.TimeForm;
import queuewright.model.Words;

/** Resolves the names of variables. */
final class VariablePaths {
    private static final double NONE = Double.NaN;
    private static final List<String> CLASS_KEYS =
            List.of("population", "arrivalRate", "interarrival", "cv", "share", "batch", "priority");
    private static final List<String> NODE_KEYS = List.of(
            "service",
            "rate",
            "cv",
            "visits",
            "servers",
            "speed",
            "capacity",
            "patience",
            "quorum",
            "guard",
            "weights",
            "classCapacity",
            "balking",
            "choices",
            "arrivalRate",
            "interarrival");
    private static final List<String> RESOURCE_KEYS = List.of("capacity", "demand", "classCapacity");
    private static final Set<String> KEYS_BY_CLASS = Set.of("service", "rate", "cv", "visits", "demand");

    /** Those of which a class may have no value, whatever the others have. */
    private static final Set<String> OPTIONAL_BY_CLASS =
            Set.of("guard", "weights", "classCapacity", "balking", "choices", "arrivalRate", "interarrival");

    private final Model model;
    private final String path;
    private final List<String> steps;

    private VariablePaths(Model model, String path) {
        this.model = model;
        this.path = path;
        this.steps = steps(path);
    }

    static List<String> steps(String path) {
        return NamePaths.split(path);
    }

    static Variable find(Model model, String name) throws Variable.Unknown {
        return new VariablePaths(model, name).resolve();
    }

    private Variable resolve() throws Variable.Unknown {
        if (steps.size() == 1 || (steps.size() == 2 && steps.get(0).equals("parameters"))) {
            return parameter(steps.get(steps.size() - 1));
        }
        if (steps.size() == 2 && steps.get(0).equals("system")) {
            return VariableLoads.total(
                    model, path, among(steps.get(1), List.of("population", "arrivalRate"), "total") == 0);
        }
        if (steps.size() >= 4
                && steps.get(0).equals("arcs")
                && Set.of("probability", "tasks").contains(steps.get(3))) {
            return VariableArcs.find(model, path, steps);
        }
        if (steps.size() == 4 && steps.get(0).equals("nodes") && steps.get(2).equals("speed")) {
            return speedEntry();
        }
        if (steps.size() == 3
                || (steps.size() == 4
                        && !steps.get(0).equals("classes")
                        && (KEYS_BY_CLASS.contains(steps.get(2)) || OPTIONAL_BY_CLASS.contains(steps.get(2))))) {
            return switch (among(steps.get(0), List.of("classes", "nodes", "resources"), "list")) {
                case 0 -> ofClass();
                case 1 -> ofNode();
                default -> ofResource();
            };
        }
        throw new Variable.Unknown(
                "`" + path
                        + "` is no path to a number. Paths look like classes/NAME/population, nodes/NAME/service, resources/NAME/capacity and arcs/FROM/TO/probability.");
    }

    private Variable parameter(String name) throws Variable.Unknown {
        among(name, List.copyOf(model.parameters().keySet()), "parameter");
        VariableSlot slot = new VariableSlot(in -> in.parameters().get(name), (in, value) -> {
            Map<String, Quantity> changed = new LinkedHashMap<>(in.parameters());
            changed.put(name, value);
            return in.withParameters(changed);
        });
        return slot.number(path, name, Variable.Kind.PARAMETER, NONE);
    }

    /** {@code nodes/CPU/speed/3} is the entry of a list of speeds for 3 jobs. */
    private Variable speedEntry() throws Variable.Unknown {
        int index = among(steps.get(1), model.nodes().stream().map(Node::name).toList(), "node");
        Function<Node, List<Quantity>> entries =
                node -> node.speed() instanceof Speed.Table table ? table.entries() : List.of();
        List<String> counts = IntStream.rangeClosed(
                        1, entries.apply(model.nodes().get(index)).size())
                .mapToObj(Integer::toString)
                .toList();
        int entry = among(steps.get(3), counts, "entry of the list of speeds");
        return nodeSlot(
                        index,
                        node -> entries.apply(node).stream()
                                .skip(entry)
                                .findFirst()
                                .orElse(null),
                        (node, speed) -> entry < entries.apply(node).size()
                                ? node.withSpeed(
                                        new Speed.Table(Lists.updated(entries.apply(node), entry, old -> speed)))
                                : node)
                .number(
                        path,
                        "Speed of " + steps.get(1) + " with " + Words.counted(entry + 1, "job"),
                        Variable.Kind.OTHER,
                        NONE);
    }

    private Variable ofClass() throws Variable.Unknown {
        int index =
                among(steps.get(1), model.classes().stream().map(JobClass::name).toList(), "class");
        JobClass jobClass = model.classes().get(index);
        String key = CLASS_KEYS.get(among(steps.get(2), CLASS_KEYS, "number of a class"));
        if (key.equals("share")) {
            return VariableLoads.share(model, index, path, title("Share"));
        }
        if (key.equals("population") ? !jobClass.isClosed() : !key.equals("priority") && !jobClass.isOpen()) {
            throw new Variable.Unknown("Class " + jobClass.name() + " is not "
                    + (key.equals("population") ? "closed" : "open") + ", so it has no `" + key + "`.");
        }
        VariableSlot gap = VariableLoads.gap(index);
        return switch (key) {
            case "population" -> VariableLoads.ofClass(model, index, path, title("Population"));
            case "arrivalRate" -> VariableLoads.ofClass(model, index, path, title("Arrival rate"));
            case "cv" -> gap.variability(path, title("Arrival variability (cv)"));
            case "interarrival" -> gap.mean(path, title("Interarrival time"));
            case "batch" ->
                classSlot(index, JobClass::batch, JobClass::withBatch)
                        .number(path, title("Batch size"), Variable.Kind.COUNT, 1);
            default ->
                classSlot(index, JobClass::priority, JobClass::withPriority)
                        .number(path, title("Priority"), Variable.Kind.OTHER, 0);
        };
    }

    private Variable ofNode() throws Variable.Unknown {
        int index = among(steps.get(1), model.nodes().stream().map(Node::name).toList(), "node");
        return switch (NODE_KEYS.get(among(steps.get(2), NODE_KEYS, "number of a node"))) {
            case "service" ->
                nodeSlotByClass(index, Node::service, Node::withService).mean(path, title("Service time"));
            case "rate" ->
                nodeSlotByClass(index, Node::service, Node::withService)
                        .rate(path, title("Service rate"), Variable.Kind.SERVICE_RATE);
            case "cv" -> variability(index);
            case "visits" ->
                nodeSlotByClass(index, Node::visits, Node::withVisits)
                        .number(path, title("Visits"), Variable.Kind.OTHER, 1);
            case "servers" ->
                nodeSlot(index, Node::servers, Node::withServers)
                        .number(path, title("Servers"), Variable.Kind.COUNT, 1);
            case "speed" ->
                nodeSlot(index, VariablePaths::speedOf, (node, speed) -> node.withSpeed(new Speed.Rule(speed)))
                        .number(
                                path,
                                title("Speed"),
                                Variable.Kind.OTHER,
                                model.nodes().get(index).speed() == null ? 1 : NONE);
            case "capacity" ->
                nodeSlot(index, Node::capacity, Node::withCapacity)
                        .number(path, title("Capacity"), Variable.Kind.COUNT, NONE);
            case "weights" ->
                nodeSlotByClass(index, Node::weights, Node::withWeights)
                        .number(path, title("Weight"), Variable.Kind.OTHER, 1);
            case "classCapacity" ->
                nodeSlotByClass(index, Node::classCapacity, Node::withClassCapacity)
                        .number(path, title("Class capacity"), Variable.Kind.COUNT, NONE);
            case "balking" ->
                nodeSlotByClass(index, Node::balking, Node::withBalking)
                        .number(path, title("Balking"), Variable.Kind.FRACTION, NONE);
            case "guard" ->
                nodeSlotByClass(index, Node::guard, Node::withGuard)
                        .number(path, title("Guard"), Variable.Kind.COUNT, NONE);
            case "choices" ->
                nodeSlotByClass(index, Node::choices, Node::withChoices)
                        .number(path, title("Choices"), Variable.Kind.COUNT, NONE);
            case "arrivalRate" ->
                further(index, Node::arrivalRate, Node::withArrivalRate)
                        .number(path, title("Further arrival rate"), Variable.Kind.OTHER, NONE);
            case "interarrival" ->
                further(index, Node::interarrival, Node::withInterarrival)
                        .mean(path, title("Further interarrival time"));
            case "patience" ->
                nodeSlot(index, Node::patience, Node::withPatience).mean(path, title("Patience"));
            default ->
                nodeSlot(index, Node::quorum, Node::withQuorum)
                        .number(path, title("Quorum"), Variable.Kind.COUNT, NONE);
        };
    }

    /** Setting one that is not there would add a stream, where the class's own was surely meant. */
    private VariableSlot further(int index, Function<Node, @Nullable ByClass> get, BiFunction<Node, ByClass, Node> put)
            throws Variable.Unknown {
        if (picked(get.apply(model.nodes().get(index))) == null) {
            throw new Variable.Unknown(
                    "`" + path + "` is not set. A class's own arrivals are classes/NAME/" + steps.get(2) + ".");
        }
        return nodeSlotByClass(index, get, put);
    }

    /** Without a class, all of the center's times get the one cv and keep their own means. */
    private Variable variability(int index) throws Variable.Unknown {
        String title = title("Variability (cv)");
        if (model.nodes().get(index).service() == null) {
            throw new Variable.Unknown(steps.get(1) + " has no service time, so it has no `cv`.");
        }
        ByClass service = Objects.requireNonNull(model.nodes().get(index).service());
        if (model.classes().stream()
                .filter(each -> steps.size() < 4 || each.name().equals(steps.get(3)))
                .flatMap(each -> Stream.ofNullable(service.of(each.name())))
                .anyMatch(time -> TimeForm.of(time).distribution().isSequence())) {
            throw new Variable.Unknown("The service times at " + steps.get(1)
                    + " depend on each other, which another `cv` would not keep; vary their mean or a parameter.");
        }
        if (steps.size() == 4) {
            return nodeSlotByClass(index, Node::service, Node::withService).variability(path, title);
        }
        return new Variable(
                path,
                title,
                Variable.Kind.VARIABILITY,
                in -> VariableSlot.finite(
                        VariableTimes.cv(in, picked(in.nodes().get(index).service()))),
                (in, cv) -> NodeEdits.update(
                        in,
                        index,
                        node -> node.service() == null
                                ? node
                                : node.withService(node.service().map(time -> VariableTimes.withCv(in, time, cv)))));
    }

    private Variable ofResource() throws Variable.Unknown {
        int index = among(
                steps.get(1), model.resources().stream().map(Resource::name).toList(), "resource");
        int key = among(steps.get(2), RESOURCE_KEYS, "number of a resource");
        if (key == 0) {
            return VariableSlot.in(
                            Model::resources, Model::withResources, index, Resource::capacity, Resource::withCapacity)
                    .number(path, title("Capacity"), Variable.Kind.COUNT, NONE);
        }
        if (key == 2) {
            checkOneValue(model.resources().get(index).classCapacity());
            return VariableSlot.in(
                            Model::resources,
                            Model::withResources,
                            index,
                            each -> picked(each.classCapacity()),
                            (each, value) -> each.withClassCapacity(placed(each.classCapacity(), value)))
                    .number(path, title("Class capacity"), Variable.Kind.COUNT, NONE);
        }
        checkOneValue(model.resources().get(index).demand());
        return VariableSlot.in(
                        Model::resources,
                        Model::withResources,
                        index,
                        each -> picked(each.demand()),
                        (each, value) -> each.withDemand(placed(each.demand(), value)))
                .number(path, title("Demand"), Variable.Kind.OTHER, 1);
    }

    private static @Nullable Quantity speedOf(Node node) {
        return node.speed() instanceof Speed.Rule rule ? rule.expression() : null;
    }

    private static VariableSlot classSlot(
            int index, Function<JobClass, @Nullable Quantity> get, BiFunction<JobClass, Quantity, JobClass> put) {
        return VariableSlot.in(Model::classes, Model::withClasses, index, get, put);
    }

    private static VariableSlot nodeSlot(
            int index, Function<Node, @Nullable Quantity> get, BiFunction<Node, Quantity, Node> put) {
        return VariableSlot.in(Model::nodes, Model::withNodes, index, get, put);
    }

    private VariableSlot nodeSlotByClass(
            int index, Function<Node, @Nullable ByClass> get, BiFunction<Node, ByClass, Node> put)
            throws Variable.Unknown {
        checkOneValue(get.apply(model.nodes().get(index)));
        return nodeSlot(
                index,
                node -> picked(get.apply(node)),
                (node, value) -> put.apply(node, placed(get.apply(node), value)));
    }

    /** Setting values that differ by class to one number would change more than the user asked for. */
    private void checkOneValue(@Nullable ByClass values) throws Variable.Unknown {
        if (steps.size() == 4) {
            among(steps.get(3), model.classes().stream().map(JobClass::name).toList(), "class");
        } else if (values instanceof ByClass.Each each && VariableLists.differs(values)) {
            String example = path + "/"
                    + Variable.pathOf(each.values().keySet().iterator().next());
            boolean timed = steps.get(2).equals("service") || steps.get(2).equals("rate");
            throw new Variable.Unknown("`" + path + "` differs by class. Name one, as in `" + example + "`"
                    + (timed ? ", or scale all with `" + Variable.pathOf("nodes", steps.get(1), "speed") + "`." : "."));
        }
    }

    private @Nullable Quantity picked(@Nullable ByClass values) {
        if (values instanceof ByClass.Each each && steps.size() == 3) {
            return each.values().values().stream().findFirst().orElse(null);
        }
        return values == null ? null : values.of(steps.get(steps.size() - 1));
    }

    private ByClass placed(@Nullable ByClass old, Quantity value) {
        boolean alone = steps.size() == 4 && OPTIONAL_BY_CLASS.contains(steps.get(2));
        ByClass values = old != null ? old : alone ? new ByClass.Each(Map.of()) : ByClass.all(1);
        if (steps.size() == 3) {
            return values.map(each -> value);
        }
        Map<String, Quantity> changed = new LinkedHashMap<>();
        for (JobClass jobClass : model.classes()) {
            Quantity kept = jobClass.name().equals(steps.get(3)) ? value : values.of(jobClass.name());
            if (kept != null) {
                changed.put(jobClass.name(), kept);
            }
        }
        return new ByClass.Each(changed);
    }

    private String title(String what) {
        return what + " of " + steps.get(1) + (steps.size() == 4 ? " for " + steps.get(3) : "");
    }

    private static int among(String name, List<String> known, String kind) throws Variable.Unknown {
        int index = known.indexOf(name);
        if (index < 0) {
            throw new Variable.Unknown(Variable.noSuch(kind, name, known));
        }
        return index;
    }
}
