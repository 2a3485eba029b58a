package queuewright.edit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.ByClass;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Quantity;

/** Finds the variables that a model has. */
final class VariableLists {
    private VariableLists() {}

    static List<Variable> usual(Model model) {
        List<String> paths = new ArrayList<>(model.parameters().keySet());
        for (JobClass each : model.classes()) {
            paths.add(Variable.pathOf("classes", each.name(), each.isClosed() ? "population" : "arrivalRate"));
        }
        if (model.classes().stream().filter(JobClass::isClosed).count() > 1) {
            paths.add("system/population");
        }
        if (model.classes().stream().filter(JobClass::isOpen).count() > 1) {
            paths.add("system/arrivalRate");
        }
        model.classes().forEach(each -> paths.add(Variable.pathOf("classes", each.name(), "share")));
        for (Node node : model.nodes()) {
            if (differs(node.service())) {
                paths.add(Variable.pathOf("nodes", node.name(), "speed"));
            }
            addByClass(paths, node.service(), "nodes", node.name(), "rate");
        }
        model.resources().forEach(resource -> paths.add(Variable.pathOf("resources", resource.name(), "capacity")));
        return known(model, paths);
    }

    static List<Variable> every(Model model) {
        List<String> paths =
                new ArrayList<>(usual(model).stream().map(Variable::path).toList());
        for (JobClass each : model.classes()) {
            Stream.of("interarrival", "cv", "batch")
                    .forEach(key -> paths.add(Variable.pathOf("classes", each.name(), key)));
        }
        for (Node node : model.nodes()) {
            addByClass(paths, node.service(), "nodes", node.name(), "service");
            addByClass(paths, node.service(), "nodes", node.name(), "cv");
            if (model.isDemandForm()) {
                addByClass(paths, node.visits(), "nodes", node.name(), "visits");
            }
            addIfSet(paths, node.weights(), "nodes", node.name(), "weights");
            addIfSet(paths, node.classCapacity(), "nodes", node.name(), "classCapacity");
            addIfSet(paths, node.balking(), "nodes", node.name(), "balking");
            addIfSet(paths, node.choices(), "nodes", node.name(), "choices");
            addIfSet(paths, node.guard(), "nodes", node.name(), "guard");
            addIfSet(paths, node.arrivalRate(), "nodes", node.name(), "arrivalRate");
            addIfSet(paths, node.interarrival(), "nodes", node.name(), "interarrival");
            (node.type() == NodeType.QUEUE ? List.of("servers", "speed", "capacity", "patience") : List.of("quorum"))
                    .forEach(key -> paths.add(Variable.pathOf("nodes", node.name(), key)));
        }
        IntStream.range(0, model.arcs().size())
                .filter(arc -> VariableArcs.rivals(model, arc).size() > 1
                        || (model.arcs().get(arc).probability() != null
                                && model.leavesFork(model.arcs().get(arc))))
                .forEach(arc -> paths.add(VariableArcs.pathOf(model, arc, "probability")));
        IntStream.range(0, model.arcs().size())
                .filter(arc -> model.arcs().get(arc).tasks() != null)
                .forEach(arc -> paths.add(VariableArcs.pathOf(model, arc, "tasks")));
        model.resources()
                .forEach(each -> addIfSet(paths, each.classCapacity(), "resources", each.name(), "classCapacity"));
        model.resources().forEach(each -> addByClass(paths, each.demand(), "resources", each.name(), "demand"));
        return known(model, paths);
    }

    static Optional<Variable> at(Model model, Element element, String key, @Nullable String jobClass) {
        String name = switch (element.kind()) {
            case MODEL, NOTE, ARC -> "";
            default -> FreshNames.taken(model, element.kind()).get(element.index());
        };
        String ending = "/" + key + (jobClass == null ? "" : "/" + Variable.pathOf(jobClass));
        String path = switch (element.kind()) {
            case PARAMETER -> name;
            case CLASS -> Variable.pathOf("classes", name) + "/" + key;
            case NODE -> Variable.pathOf("nodes", name) + ending;
            case RESOURCE -> Variable.pathOf("resources", name) + ending;
            case ARC ->
                key.equals("probability") || key.equals("tasks")
                        ? VariableArcs.pathOf(model, element.index(), key)
                        : "";
            case MODEL, NOTE -> "";
        };
        return ifKnown(model, path).map(variable -> parameterOf(model, variable).orElse(variable));
    }

    /** The parameter whose bare name stands in the variable's place. */
    static Optional<Variable> parameterOf(Model model, Variable variable) {
        return variable.kind() == Variable.Kind.PARAMETER
                ? Optional.of(variable)
                : model.parameters().keySet().stream()
                        .filter(name -> variable.bind(model, new Quantity(name)).equals(model))
                        .findFirst()
                        .flatMap(name -> ifKnown(model, name));
    }

    /** Whether a parameter is used, directly or through others, in nothing but populations. */
    static boolean isOnlyInPopulations(Model model, String parameter) {
        Set<String> affected = new HashSet<>(Set.of(parameter));
        for (int before = 0; before < affected.size(); ) {
            before = affected.size();
            model.parameters().forEach((name, value) -> {
                if (!Collections.disjoint(
                        affected, Expressions.namesUsed(Model.EMPTY.withParameters(Map.of(name, value))))) {
                    affected.add(name);
                }
            });
        }
        Model rest = model.essence()
                .withParameters(Map.of())
                .withClasses(Lists.mapped(model.classes(), each -> each.withPopulation(null)));
        return Collections.disjoint(affected, Expressions.namesUsed(rest));
    }

    static boolean differs(@Nullable ByClass values) {
        return values instanceof ByClass.Each each
                && Set.copyOf(each.values().values()).size() > 1;
    }

    private static void addByClass(List<String> paths, @Nullable ByClass values, String... steps) {
        if (values instanceof ByClass.Each each && differs(values)) {
            each.values().keySet().forEach(name -> paths.add(Variable.pathOf(steps) + "/" + Variable.pathOf(name)));
        } else {
            paths.add(Variable.pathOf(steps));
        }
    }

    private static void addIfSet(List<String> paths, @Nullable ByClass values, String... steps) {
        if (values instanceof ByClass.Each each) {
            each.values().keySet().forEach(name -> paths.add(Variable.pathOf(steps) + "/" + Variable.pathOf(name)));
        } else if (values != null) {
            paths.add(Variable.pathOf(steps));
        }
    }

    private static List<Variable> known(Model model, List<String> paths) {
        return paths.stream()
                .distinct()
                .flatMap(path -> ifKnown(model, path).stream())
                .filter(variable -> variable.valueIn(model).isPresent())
                .toList();
    }

    private static Optional<Variable> ifKnown(Model model, String path) {
        try {
            return Optional.of(Variable.find(model, path));
        } catch (Variable.Unknown halfDrawn) {
            return Optional.empty();
        }
    }
}
