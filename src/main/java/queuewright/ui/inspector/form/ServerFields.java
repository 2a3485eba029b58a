package queuewright.ui.inspector.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.edit.StudyPaths;
import queuewright.edit.Sums;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;
import queuewright.model.words.Words;
import queuewright.ui.field.Rejection;

/** The fields of a queue's groups of servers, and of what its polling server does at a line. */
record ServerFields(Model model, int index) {
    private enum Visit {
        EXHAUSTIVE("Until the line is empty"),
        GATED("Those that it found"),
        LIMITED("At most so many");

        private final String title;

        Visit(String title) {
            this.title = title;
        }
    }

    List<Field> polling() {
        Quantity written = node().polling();
        String word = written == null ? Node.EXHAUSTIVE : written.text().strip();
        Visit visit = word.equalsIgnoreCase(Node.EXHAUSTIVE)
                ? Visit.EXHAUSTIVE
                : word.equalsIgnoreCase(Node.GATED) ? Visit.GATED : Visit.LIMITED;
        Field.Setter<Quantity> setter = (current, value) -> NodeKeys.TABLE.set(current, index, NodeKeys.POLLING, value);
        Field rule = Field.choice(
                        "polling/rule",
                        NodeKeys.POLLING.label(),
                        List.of(Visit.values()),
                        each -> each.title,
                        visit,
                        (current, each) -> each == visit
                                ? current
                                : setter.set(
                                        current,
                                        each == Visit.EXHAUSTIVE
                                                ? null
                                                : new Quantity(each == Visit.GATED ? Node.GATED : "1")))
                .withHelp(
                        "Which jobs the server serves at a class's line before it goes on: exhaustive, gated or limited service.");
        return visit != Visit.LIMITED
                ? List.of(rule)
                : List.of(
                        rule,
                        Field.quantity("polling", "At most", Field.Style.NUMBER, written, setter)
                                .withHelp("The most jobs that are served at one visit to a line."));
    }

    /** A choice that adds and removes groups, and then the fields of each. */
    List<Field> groups() {
        List<ServerGroup> groups = node().serverGroups();
        String now = groups.isEmpty() ? "Alike" : "In " + Words.counted(groups.size(), "group");
        Map<String, UnaryOperator<Model>> offers = new LinkedHashMap<>();
        offers.put(now, current -> current);
        offers.put(groups.isEmpty() ? "In 2 groups" : "Add a group", this::add);
        if (groups.size() > 1) {
            groups.forEach(group -> offers.put(
                    "Remove " + group.name(), current -> keep(current, Lists.without(groups, group::equals))));
        }
        offers.putIfAbsent(
                "Alike",
                current -> NodeKeys.TABLE.set(
                        keep(current, List.of()),
                        index,
                        NodeKeys.SERVERS,
                        Sums.sum(groups.stream()
                                .map(group -> Objects.requireNonNullElse(group.count(), Quantity.of(1)))
                                .toList())));
        List<Field> fields = new ArrayList<>(List.of(Field.choice(
                        "servers/groups",
                        NodeKeys.SERVER_GROUPS.label(),
                        List.copyOf(offers.keySet()),
                        title -> title,
                        now,
                        (current, title) ->
                                Objects.requireNonNull(offers.get(title)).apply(current))
                .withHelp(NodeKeys.SERVER_GROUPS.help())));
        for (int i = 0; i < groups.size(); i++) {
            fields.addAll(group(i));
        }
        return fields;
    }

    private List<Field> group(int place) {
        ServerGroup group = node().serverGroups().get(place);
        String id = "servers/" + (place + 1);
        List<Field> fields = new ArrayList<>(List.of(
                Field.text(
                                id + "/name",
                                "Group " + (place + 1),
                                group.name(),
                                (current, name) -> rename(current, place, name.strip()))
                        .withHelp(
                                "What these servers are called in results. A job takes a free server of the first group that serves its class."),
                Field.quantity(
                                id + "/count",
                                "Servers",
                                Field.Style.NUMBER,
                                group.count(),
                                (current, count) -> update(current, place, old -> old.withCount(count)))
                        .withPrompt("1")
                        .withHelp("How many servers the group has."),
                Field.quantity(
                                id + "/speed",
                                "Speed",
                                Field.Style.NUMBER,
                                group.speed(),
                                (current, speed) -> update(current, place, old -> old.withSpeed(speed)))
                        .withPrompt("1")
                        .withHelp("Multiplies the service rate of the group's servers.")));
        List<String> all = ClassKeys.TABLE.namesIn(model);
        List<String> served = Objects.requireNonNullElse(group.classes(), all);
        if (all.size() > 1 || group.classes() != null) {
            fields.add(Field.text(id + "/classes", "Serves", String.join("\n", served), (current, text) -> {
                        List<String> chosen = text.lines().toList();
                        return update(current, place, old -> old.withClasses(chosen.equals(all) ? null : chosen));
                    })
                    .withStyle(Field.Style.SEVERAL)
                    .withOptions(Stream.concat(all.stream(), served.stream())
                            .distinct()
                            .toList())
                    .withPrompt("no class")
                    .withHelp("The classes that the group's servers serve."));
        }
        return fields;
    }

    /** The servers that were there make the first group. */
    private Model add(Model current) {
        return NodeKeys.TABLE.update(current, index, node -> {
            List<ServerGroup> groups = node.serverGroups().isEmpty()
                    ? List.of(new ServerGroup("Team 1", node.servers(), null, null))
                    : node.serverGroups();
            String name = FreshNames.like(
                    "Team " + (groups.size() + 1),
                    groups.stream().map(ServerGroup::name).toList());
            return node.withServers(null).withServerGroups(Lists.plus(groups, new ServerGroup(name, null, null, null)));
        });
    }

    private Model keep(Model current, List<ServerGroup> kept) {
        List<String> gone = Lists.without(node().serverGroups(), kept::contains).stream()
                .flatMap(group -> paths(group.name()).stream())
                .toList();
        return StudyPaths.without(
                NodeKeys.TABLE.set(current, index, NodeKeys.SERVER_GROUPS, kept),
                path -> gone.stream().anyMatch(path::startsWith));
    }

    private Model rename(Model current, int place, String name) {
        String old = node().serverGroups().get(place).name();
        if (name.isEmpty()
                || (!name.equals(old)
                        && node().serverGroups().stream()
                                .anyMatch(each -> each.name().equals(name)))) {
            throw new Rejection("Each group of servers needs a name of its own.");
        }
        return StudyPaths.mapped(update(current, place, group -> group.withName(name)), path -> {
            int kind = path.startsWith("nodes/") ? 0 : 1;
            String start = paths(old).get(kind);
            return path.startsWith(start) ? paths(name).get(kind) + path.substring(start.length()) : path;
        });
    }

    /** How the paths to a group's numbers start, and those to its results. */
    private List<String> paths(String group) {
        return List.of(
                Variable.pathOf("nodes", node().name(), "servers", group, ""),
                Variable.pathOf("centers", node().name(), "groups", group, ""));
    }

    private Model update(Model current, int place, UnaryOperator<ServerGroup> change) {
        return NodeKeys.TABLE.update(
                current, index, node -> node.withServerGroups(Lists.updated(node.serverGroups(), place, change)));
    }

    private Node node() {
        return model.nodes().get(index);
    }
}
