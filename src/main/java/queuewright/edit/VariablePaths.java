package queuewright.edit;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.TimeoutKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;
import queuewright.model.values.Span;
import queuewright.model.values.Speed;
import queuewright.model.values.TimeForm;
import queuewright.model.words.NamePaths;
import queuewright.model.words.Words;

/** Resolves the names of variables. */
final class VariablePaths {
    private static final double NONE = Double.NaN;
    /** Numbers that are no keys, but follow from the key that they stand under. */
    private static final Map<Key<?>, List<String>> DERIVED =
            Map.of(NodeKeys.SERVICE, List.of("rate", "cv"), ClassKeys.INTERARRIVAL, List.of("cv", "share"));

    static final List<String> OF_GROUP = List.of("count", "speed");

    private final Model model;
    private final String path;
    private final List<String> steps;

    private VariablePaths(Model model, String path) {
        this.model = model;
        this.path = path;
        // As in a file, breakdown/up stands for breakdown.up.
        List<String> given = NamePaths.split(path);
        String dotted = given.size() == 4 ? given.get(2) + "." + given.get(3) : "";
        this.steps = given.get(0).equals("nodes") && NodeKeys.TABLE.find(dotted).isPresent()
                ? List.of(given.get(0), given.get(1), dotted)
                : given;
    }

    static Variable find(Model model, String name) throws Variable.Unknown {
        return new VariablePaths(model, name).resolve();
    }

    private Variable resolve() throws Variable.Unknown {
        if (steps.size() == 1 || (steps.size() == 2 && steps.get(0).equals("parameters"))) {
            return parameter(steps.get(steps.size() - 1));
        }
        if (path.equals(Span.PATH)) {
            return Variable.TIME;
        }
        if (path.equals("system/horizon")) {
            return new VariableSlot(Model::horizon, Model::withHorizon)
                    .number(path, "Horizon", Variable.Kind.TIME, NONE);
        }
        if (steps.size() == 2 && steps.get(0).equals("system")) {
            return VariableLoads.total(
                    model, path, among(steps.get(1), List.of("population", "arrivalRate"), "total") == 0);
        }
        if (steps.size() >= 4
                && steps.get(0).equals("arcs")
                && (numbers(ArcKeys.TABLE).contains(steps.get(3)) || VariableArcs.isProbability(steps.get(3)))) {
            return VariableArcs.find(model, path, steps);
        }
        if (steps.size() == 4 && steps.get(0).equals("nodes") && steps.get(2).equals("speed")) {
            return speedEntry();
        }
        if (steps.size() == 5 && steps.get(0).equals("nodes") && steps.get(2).equals("servers")) {
            return ofServerGroup();
        }
        boolean byClass = steps.size() == 4
                && !steps.get(0).equals("classes")
                && Keys.LISTS.stream()
                        .flatMap(table -> keyOf(table, steps.get(2)).stream())
                        .anyMatch(key -> key.kind().isByClass());
        if (steps.size() == 3 || byClass) {
            List<KeyTable<?>> named = Lists.without(
                    Keys.LISTS,
                    table -> table.find("name").isEmpty() || numbers(table).isEmpty());
            return in(named.get(
                    among(steps.get(0), named.stream().map(KeyTable::name).toList(), "list")));
        }
        throw new Variable.Unknown(
                "`" + path
                        + "` is no path to a number. Paths look like classes/NAME/population, nodes/NAME/service, resources/NAME/capacity and arcs/FROM/TO/probability.");
    }

    /** The last steps of the paths into such elements. */
    private static List<String> numbers(KeyTable<?> table) {
        return table.keys().stream()
                .filter(key -> key.kind().isNumber())
                .flatMap(VariablePaths::stepsOf)
                .toList();
    }

    static Stream<String> stepsOf(Key<?> key) {
        return Stream.concat(Stream.of(key.name()), DERIVED.getOrDefault(key, List.of()).stream());
    }

    private static <E extends Record> Optional<Key<E>> keyOf(KeyTable<E> table, String step) {
        return table.keys().stream()
                .filter(key -> stepsOf(key).anyMatch(step::equals))
                .findFirst();
    }

    private Variable parameter(String name) throws Variable.Unknown {
        among(name, List.copyOf(model.parameters().keySet()), "parameter");
        VariableSlot slot =
                new VariableSlot(in -> in.parameters().get(name), (in, value) -> ParameterEdits.set(in, name, value));
        return slot.number(path, name, Variable.Kind.PARAMETER, NONE);
    }

    /** {@code nodes/CPU/speed/3} is the entry of a list of speeds for 3 jobs. */
    private Variable speedEntry() throws Variable.Unknown {
        int index = among(steps.get(1), NodeKeys.TABLE.namesIn(model), "node");
        Function<Node, List<Quantity>> entries =
                node -> node.speed() instanceof Speed.Table table ? table.entries() : List.of();
        List<String> counts = IntStream.rangeClosed(
                        1, entries.apply(model.nodes().get(index)).size())
                .mapToObj(Integer::toString)
                .toList();
        int entry = among(steps.get(3), counts, "entry of the list of speeds");
        return VariableSlot.in(
                        NodeKeys.TABLE,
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

    /** {@code nodes/Agents/servers/Senior/count}, and likewise {@code speed}. */
    private Variable ofServerGroup() throws Variable.Unknown {
        int index = among(steps.get(1), NodeKeys.TABLE.namesIn(model), "node");
        int group = among(
                steps.get(3),
                model.nodes().get(index).serverGroups().stream()
                        .map(ServerGroup::name)
                        .toList(),
                "group of servers");
        boolean counts = among(steps.get(4), OF_GROUP, "number of a group of servers") == 0;
        return VariableSlot.in(
                        NodeKeys.TABLE,
                        index,
                        node -> node.serverGroups().stream()
                                .skip(group)
                                .findFirst()
                                .map(counts ? ServerGroup::count : ServerGroup::speed)
                                .orElse(null),
                        (node, value) -> group < node.serverGroups().size()
                                ? node.withServerGroups(Lists.updated(
                                        node.serverGroups(),
                                        group,
                                        old -> counts ? old.withCount(value) : old.withSpeed(value)))
                                : node)
                .number(
                        path,
                        (counts ? "" : "Speed of ") + steps.get(3) + " servers of " + steps.get(1),
                        counts ? Variable.Kind.COUNT : Variable.Kind.OTHER,
                        1);
    }

    private <E extends Record> Variable in(KeyTable<E> table) throws Variable.Unknown {
        String noun = table.title().toLowerCase(Locale.ROOT);
        int index = among(steps.get(1), table.namesIn(model), noun);
        String step = steps.get(2);
        among(step, numbers(table), "number of a " + noun);
        Key<E> key = keyOf(table, step).orElseThrow();
        E element = table.in(model).get(index);
        if (element instanceof JobClass jobClass && (key.is(Key.Trait.DEFINING) || !key.appliesTo(element))) {
            return load(index, jobClass, key.title());
        }
        if (step.equals("cv")) {
            return variability(index);
        }
        // Setting one that is not there would add a stream, where the class's own was surely meant.
        if ((key.equals(NodeKeys.ARRIVAL_RATE) || key.equals(NodeKeys.INTERARRIVAL))
                && picked(key.in(element)) == null) {
            throw new Variable.Unknown(
                    "`" + path + "` is not set. A class's own arrivals are classes/NAME/" + step + ".");
        }
        if (key.equals(NodeKeys.SERVERS)
                && element instanceof Node node
                && !node.serverGroups().isEmpty()) {
            throw new Variable.Unknown("The servers of " + node.name() + " are in groups. Name one, as in `" + path
                    + "/" + Variable.pathOf(node.serverGroups().get(0).name(), "count") + "`.");
        }
        VariableSlot slot = slot(table, index, key);
        if (key.equals(TimeoutKeys.BACKOFF)) {
            return slot.firstBackoff(path, title(key.title()));
        }
        return step.equals("rate")
                ? slot.rate(path, title("Service rate"), Variable.Kind.SERVICE_RATE)
                : slot.of(key, path, title(key.title()), key.in(element) instanceof Speed ? NONE : key.usual());
    }

    /** The numbers that only a closed class has, or only an open one. */
    private Variable load(int index, JobClass jobClass, String what) throws Variable.Unknown {
        String step = steps.get(2);
        if (step.equals("share")) {
            return VariableLoads.share(model, index, path, title("Share"));
        }
        boolean closed = step.equals("population");
        if (closed ? !jobClass.isClosed() : !jobClass.isOpen()) {
            throw new Variable.Unknown("Class " + jobClass.name() + " is not " + (closed ? "closed" : "open")
                    + ", so it has no `" + step + "`.");
        }
        return switch (step) {
            case "cv" -> VariableLoads.gap(index).variability(path, title("Arrival variability (cv)"));
            case "interarrival" -> VariableLoads.gap(index).mean(path, title(what));
            default -> VariableLoads.ofClass(model, index, path, title(what));
        };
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
            return slot(NodeKeys.TABLE, index, NodeKeys.SERVICE).variability(path, title);
        }
        return new Variable(
                path,
                title,
                Variable.Kind.VARIABILITY,
                in -> VariableSlot.finite(
                        VariableTimes.cv(in, picked(in.nodes().get(index).service()))),
                (in, cv) -> NodeKeys.TABLE.update(
                        in,
                        index,
                        node -> node.service() == null
                                ? node
                                : node.withService(node.service().map(time -> VariableTimes.withCv(in, time, cv)))));
    }

    private <E extends Record> VariableSlot slot(KeyTable<E> table, int index, Key<E> key) throws Variable.Unknown {
        checkOneValue(key.in(table.in(model).get(index)));
        return VariableSlot.in(
                table,
                index,
                each -> picked(key.in(each)),
                (each, value) -> key.set(each, placed(key, key.in(each), value)));
    }

    /** Setting values that differ by class to one number would change more than the user asked for. */
    private void checkOneValue(@Nullable Object values) throws Variable.Unknown {
        if (steps.size() == 4) {
            among(steps.get(3), ClassKeys.TABLE.namesIn(model), "class");
        } else if (values instanceof ByClass.Each each && VariableLists.differs(each)) {
            String example = path + "/"
                    + Variable.pathOf(each.values().keySet().iterator().next());
            boolean timed = steps.get(2).equals("service") || steps.get(2).equals("rate");
            throw new Variable.Unknown("`" + path + "` differs by class. Name one, as in `" + example + "`"
                    + (timed ? ", or scale all with `" + Variable.pathOf("nodes", steps.get(1), "speed") + "`." : "."));
        }
    }

    /** The quantity that the path names in a key's value. */
    private @Nullable Quantity picked(@Nullable Object value) {
        if (value instanceof ByClass.Each each && steps.size() == 3) {
            return each.values().values().stream().findFirst().orElse(null);
        } else if (value instanceof ByClass values) {
            return values.of(steps.get(steps.size() - 1));
        }
        return value instanceof Speed.Rule rule ? rule.expression() : value instanceof Quantity one ? one : null;
    }

    private Object placed(Key<?> key, @Nullable Object old, Quantity value) {
        if (!key.kind().isByClass()) {
            return key.kind() == Key.Kind.SPEED ? new Speed.Rule(value) : value;
        }
        boolean alone = steps.size() == 4 && key.kind() == Key.Kind.OPTIONAL_BY_CLASS;
        ByClass values = old instanceof ByClass given ? given : alone ? new ByClass.Each(Map.of()) : ByClass.all(1);
        return steps.size() == 3 ? values.map(each -> value) : ClassValues.apart(values, model, steps.get(3), value);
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
