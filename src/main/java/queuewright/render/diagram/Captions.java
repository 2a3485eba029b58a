package queuewright.render.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.Typed;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.Key;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;
import queuewright.model.values.Speed;
import queuewright.render.diagram.Caption.Reading;
import queuewright.render.diagram.Caption.Span;

/** Decides what is written under a node. */
final class Captions {
    private static final int MOST_CLASSES = 4;

    private final Node node;
    private final CaptionContext context;
    private final List<Caption> lines = new ArrayList<>();

    private Captions(Node node, CaptionContext context) {
        this.node = node;
        this.context = context;
    }

    static List<Caption> of(Node node, CaptionContext context) {
        Captions captions = new Captions(node, context);
        if (node.type() == NodeType.STATE) {
            captions.lines.add(Caption.of(Reading.PROBABILITY));
            if (context.startNodes().containsValue(node.name())) {
                captions.add("start", null);
            }
            return List.copyOf(captions.lines);
        }
        if (node.type().isCenter()) {
            captions.times();
        }
        captions.settings();
        captions.jobs();
        return List.copyOf(captions.lines);
    }

    private void times() {
        boolean byClass = node.service() instanceof ByClass.Each || node.visits() instanceof ByClass.Each;
        if (context.focus() == null && !byClass) {
            time(null);
            return;
        }
        List<JobClass> served = context.shown().stream()
                .filter(each -> valueOf(node.service(), each.name()) != null)
                .toList();
        if (served.isEmpty()) {
            time(context.focus());
        }
        limited(served, each -> time(each.name()));
    }

    private void time(@Nullable String jobClass) {
        Quantity time = valueOf(node.service(), jobClass);
        Quantity visits = valueOf(node.visits(), jobClass);
        List<Span> spans = new ArrayList<>();
        spans.add(new Span(
                named(jobClass)
                        + (time == null
                                ? "no time"
                                : context.time(
                                        time,
                                        context.focus() == null && node.service() instanceof ByClass.Each each
                                                ? List.copyOf(each.values().values())
                                                : List.of(time))),
                NodeKeys.SERVICE,
                jobClass));
        if (node.visits() != null) {
            spans.add(new Span(visits == null ? "no visits" : counted(visits, "visit"), NodeKeys.VISITS, jobClass));
        }
        lines.add(Caption.of(context.dot(jobClass), spans));
    }

    private void settings() {
        List<Span> sizes = new ArrayList<>();
        String each = node.replicas() == null ? "" : " each";
        if (node.servers() != null && !node.servers().text().equals("1")) {
            sizes.add(new Span(
                    counted(node.servers(), node.separateLines() ? "line" : "server") + each, NodeKeys.SERVERS, null));
        }
        if (node.capacity() != null) {
            String rule = node.whenFull() == null ? "" : ", " + node.whenFull().word();
            sizes.add(new Span(
                    "capacity " + context.values().text(node.capacity()) + each + rule, NodeKeys.CAPACITY, null));
        }
        context.values().sketch(node.servers()).ifPresent(lines::add);
        if (!sizes.isEmpty()) {
            lines.add(Caption.of(-1, sizes));
        }
        servers();
        context.values()
                .byClass(node.classCapacity())
                .ifPresent(limits -> add(
                        "at most " + limits + (node.classCapacity() instanceof ByClass.Shared ? " of a class" : "")
                                + (node.capacity() == null && node.whenFull() != null
                                        ? ", " + node.whenFull().word()
                                        : ""),
                        null));
        QuantityTexts.rules(node.whenFullByClass()).ifPresent(rules -> add("if full, " + rules, null));
        context.values().byClass(node.weights()).ifPresent(weights -> add("weights " + weights, null));
        if (node.speed() instanceof Speed.Rule rule) {
            context.values().sketch(rule.expression()).ifPresent(lines::add);
            add("speed " + context.values().text(rule.expression()), null);
        } else if (node.speed() instanceof Speed.Table table) {
            add(
                    "speed "
                            + table.entries().stream()
                                    .limit(3)
                                    .map(context.values()::bare)
                                    .collect(Collectors.joining(", "))
                            + (table.entries().size() > 3 ? ", …" : ""),
                    null);
        }
        if (node.speedAtStart()) {
            add("set when service starts", null);
        }
        addTime("patience ", NodeKeys.PATIENCE);
        for (Key<Node> key : NodeKeys.TABLE.keys()) {
            if (!key.caption().isEmpty() && key.isSet(node)) {
                Key<Node> typed = key.kind() == Key.Kind.QUANTITY ? key : null;
                valueOf(key).ifPresent(value -> add((key.caption() + " " + value).strip(), typed));
            }
        }
        routing();
    }

    /** What makes a queue's servers differ, or keeps them from serving. */
    private void servers() {
        List<ServerGroup> groups = node.serverGroups();
        int shown = groups.size() > MOST_CLASSES ? MOST_CLASSES - 1 : groups.size();
        for (ServerGroup group : groups.subList(0, shown)) {
            add(
                    (group.count() == null ? "1" : context.values().bare(group.count())) + " " + group.name()
                            + (group.speed() == null
                                    ? ""
                                    : ", speed " + context.values().bare(group.speed()))
                            + (group.classes() == null ? "" : ": " + String.join(", ", group.classes())),
                    null);
        }
        if (shown < groups.size()) {
            add("and " + (groups.size() - shown) + " more groups", null);
        }
        if (node.replicas() != null && node.balance() != Routing.RANDOM) {
            add("balanced " + rule(node.balance(), node.balanceChoices()), null);
        }
        if (node.discipline() == Discipline.POLLING) {
            String rule =
                    node.polling() == null ? Node.EXHAUSTIVE : node.polling().text();
            add(
                    node.polling() == null || rule.equals(Node.EXHAUSTIVE) || rule.equals(Node.GATED)
                            ? rule
                            : "at most " + context.values().text(node.polling()) + " a visit",
                    null);
        }
        if (node.bulkMost() != null || node.bulkLeast() != null) {
            String least = node.bulkLeast() == null ? "1" : context.values().bare(node.bulkLeast());
            String most = node.bulkMost() == null ? least : context.values().bare(node.bulkMost());
            add("bulks of " + (least.equals(most) ? "" : least + " to ") + most, null);
        }
        addTime(node.breakdownWhileBusy() ? "fails after serving " : "fails after ", NodeKeys.UP);
        addTime("repair ", NodeKeys.REPAIR);
        addTime("setup ", NodeKeys.SETUP);
        addTime("changeover ", NodeKeys.CHANGEOVER);
        addTime("vacation ", NodeKeys.VACATION);
    }

    private void addTime(String words, Key<Node> key) {
        Object value = key.in(node) instanceof ByClass.Shared shared ? shared.value() : key.in(node);
        if (value != null) {
            String text = value instanceof Quantity time ? context.time(time) : "by class";
            // A parameter that is named for the key says it already.
            lines.add(Caption.of(
                    -1,
                    List.of(new Span(
                            text.startsWith(words + "=") ? text : words + text,
                            value instanceof Quantity ? key : null,
                            null))));
        }
    }

    private Optional<String> valueOf(Key<Node> key) {
        Object value = key.in(node);
        if (value instanceof Quantity one) {
            return Optional.of(
                    key.dimension() == Typed.Kind.TIME
                            ? context.time(one)
                            : context.values().text(one));
        }
        return value instanceof ByClass values
                ? context.values().byClass(values)
                : Optional.of(key.kind() == Key.Kind.FLAG ? "" : key.textIn(node));
    }

    private void routing() {
        if (node.type() == NodeType.FORK) {
            context.values().byClass(node.choices()).ifPresent(count -> add("arcs used: " + count, null));
        } else if (node.routingByClass().isEmpty()
                && node.hasRoutingRule()
                && !(node.choices() instanceof ByClass.Each)) {
            add(rule(null), null);
        } else {
            limited(
                    context.shown().stream()
                            .filter(each -> node.routingOf(each.name()) != Routing.PROBABILITY)
                            .toList(),
                    each -> add(named(each.name()) + rule(each.name()), null));
        }
    }

    private String rule(@Nullable String jobClass) {
        return rule(jobClass == null ? node.routing() : node.routingOf(jobClass), valueOf(node.choices(), jobClass));
    }

    private String rule(Routing routing, @Nullable Quantity choices) {
        return switch (routing) {
            case ROUND_ROBIN -> "round robin";
            case SHORTEST_LINE -> "to shortest line";
            case LEAST_WORK -> "to least work";
            case SHORTEST_RESPONSE -> "to shortest response";
            case FASTEST_SERVICE -> "to fastest service";
            default ->
                choices == null
                        ? "to shortest queue"
                        : "to shortest of " + context.values().text(choices);
        };
    }

    private void jobs() {
        List<JobClass> here = context.shown().stream()
                .filter(each -> node.name().equals(context.startNodes().get(each.name())))
                .toList();
        limited(here, this::start);
        limited(
                context.shown().stream()
                        .filter(each -> each.isOpen()
                                && (valueOf(node.arrivalRate(), each.name()) != null
                                        || valueOf(node.interarrival(), each.name()) != null))
                        .toList(),
                this::further);
        limited(
                context.shown().stream()
                        .filter(each -> each.start().containsKey(node.name()))
                        .toList(),
                this::placed);
        boolean allCounted = !here.isEmpty()
                && here.size() <= MOST_CLASSES
                && here.size() == context.shown().size()
                && here.stream().allMatch(JobClass::isClosed);
        if (node.type().isCenter() && !allCounted) {
            lines.add(Caption.of(Reading.JOBS));
        }
        if (node.type() == NodeType.SINK) {
            lines.add(Caption.of(Reading.FLOW));
        }
        if ((node.isLimited() || node.patience() != null || node.balking() != null)
                && context.classes().stream().anyMatch(JobClass::isOpen)) {
            lines.add(Caption.of(Reading.LOSS));
        }
    }

    private void start(JobClass jobClass) {
        String name = jobClass.name();
        String batch = jobClass.batch() == null ? "" : " × " + context.values().text(jobClass.batch());
        String lead = named(name) + (node.type() == NodeType.SOURCE ? "" : "arrivals ");
        if (jobClass.population() != null) {
            Span span = new Span(
                    population(context.values().bare(jobClass.population()), QuantityTexts.cut(name)),
                    ClassKeys.POPULATION,
                    name);
            lines.add(new Caption(
                    List.of(span), context.dot(name), node.type().isCenter() ? Reading.SHARE : Reading.NONE, name));
        } else if (jobClass.arrivalRate() != null) {
            context.values().sketch(jobClass.arrivalRate()).ifPresent(lines::add);
            String rate = context.rate(jobClass.arrivalRate());
            lines.add(Caption.of(
                    context.dot(name), List.of(new Span(lead + rate + batch, ClassKeys.ARRIVAL_RATE, name))));
        } else if (jobClass.interarrival() != null) {
            String gap = "every " + context.time(jobClass.interarrival());
            lines.add(
                    Caption.of(context.dot(name), List.of(new Span(lead + gap + batch, ClassKeys.INTERARRIVAL, name))));
        }
    }

    /** "20 users", but "1 job (batch)" where the class's name is no plural to count with. */
    private static String population(String count, String jobClass) {
        return count
                + (jobClass.endsWith("s")
                        ? " " + jobClass
                        : (count.equals("1") ? " job (" : " jobs (") + jobClass + ")");
    }

    private void further(JobClass jobClass) {
        String name = jobClass.name();
        Quantity rate = valueOf(node.arrivalRate(), name);
        Quantity gap = valueOf(node.interarrival(), name);
        String text = rate != null ? context.rate(rate) : "every " + context.time(Objects.requireNonNull(gap));
        lines.add(Caption.of(
                context.dot(name),
                List.of(new Span(
                        named(name) + "also " + text,
                        rate != null ? NodeKeys.ARRIVAL_RATE : NodeKeys.INTERARRIVAL,
                        name))));
    }

    private void placed(JobClass jobClass) {
        Quantity jobs = Objects.requireNonNull(jobClass.start().get(node.name()));
        lines.add(Caption.of(
                context.dot(jobClass.name()),
                List.of(new Span(
                        named(jobClass.name()) + counted(jobs, "job") + " at the start", null, jobClass.name()))));
    }

    private void limited(List<JobClass> classes, Consumer<JobClass> line) {
        int shown = classes.size() > MOST_CLASSES ? MOST_CLASSES - 1 : classes.size();
        classes.subList(0, shown).forEach(line);
        if (shown < classes.size()) {
            add("and " + (classes.size() - shown) + " more classes", null);
        }
    }

    private void add(String text, @Nullable Key<?> key) {
        lines.add(Caption.of(-1, List.of(new Span(QuantityTexts.cut(text), key, null))));
    }

    private String named(@Nullable String jobClass) {
        return jobClass == null || context.classes().size() < 2 || context.focus() != null
                ? ""
                : QuantityTexts.cut(jobClass) + ": ";
    }

    private String counted(Quantity count, String noun) {
        String text = context.values().text(count);
        return text + " " + noun + (text.equals("1") || text.endsWith("= 1") ? "" : "s");
    }

    private static @Nullable Quantity valueOf(@Nullable ByClass quantity, @Nullable String jobClass) {
        return quantity == null ? null : quantity.of(jobClass == null ? "" : jobClass);
    }
}
