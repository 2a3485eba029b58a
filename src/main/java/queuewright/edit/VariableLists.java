package queuewright.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;

/** Finds the variables that a model has. */
final class VariableLists {
    private VariableLists() {}

    static List<Variable> usual(Model model) {
        List<String> paths = new ArrayList<>(model.parameters().keySet());
        if (model.isChain()) {
            IntStream.range(0, model.arcs().size())
                    .forEach(i -> paths.add(VariableArcs.pathOf(model, i, ArcKeys.RATE.name())));
            return known(model, paths);
        }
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
            add(paths, NodeKeys.SERVICE, node, Variable.pathOf("nodes", node.name(), "rate"));
        }
        model.resources().forEach(resource -> paths.add(Variable.pathOf("resources", resource.name(), "capacity")));
        return known(model, paths);
    }

    static List<Variable> every(Model model) {
        List<String> paths =
                new ArrayList<>(usual(model).stream().map(Variable::path).toList());
        paths.add("system/horizon");
        for (KeyTable<?> table : Keys.LISTS) {
            if (table.kind() == Element.Kind.ARC) {
                addArcs(paths, model);
            } else {
                addNamed(paths, model, table);
            }
        }
        return known(model, paths);
    }

    /** A number that is left out is listed where the inspector offers it, and its default is one worth varying. */
    private static <E extends Record> void addNamed(List<String> paths, Model model, KeyTable<E> table) {
        List<String> names = table.namesIn(model);
        for (int i = 0; i < names.size(); i++) {
            E element = table.in(model).get(i);
            if (element instanceof Node node) {
                for (ServerGroup group : node.serverGroups()) {
                    VariablePaths.OF_GROUP.forEach(
                            step -> paths.add(Variable.pathOf("nodes", node.name(), "servers", group.name(), step)));
                }
            }
            for (Key<E> key : Lists.without(table.keys(), each -> !each.kind().isNumber())) {
                boolean byDefault = key.usual() > 0
                        && key.rows() == null
                        && key.isOffered(model, element)
                        && !(key.kind() == Key.Kind.SPEED
                                && element instanceof Node node
                                && node.type() == NodeType.DELAY);
                if (key.isSet(element) || key.is(Key.Trait.DEFINING) || byDefault) {
                    String name = names.get(i);
                    VariablePaths.stepsOf(key)
                            .forEach(step -> add(paths, key, element, Variable.pathOf(table.name(), name, step)));
                }
            }
        }
    }

    private static void addArcs(List<String> paths, Model model) {
        for (int i = 0; i < model.arcs().size(); i++) {
            Arc arc = model.arcs().get(i);
            for (Key<Arc> key : ArcKeys.TABLE.keys()) {
                boolean competes = key.equals(ArcKeys.PROBABILITY) && !model.leavesFork(arc);
                if (competes
                        ? arc.isLoss() || VariableArcs.rivals(model, i).size() > 1
                        : key.kind().isNumber() && key.isSet(arc)) {
                    paths.add(VariableArcs.pathOf(model, i, key.name()));
                }
            }
        }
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
            case ARC -> VariableArcs.pathOf(model, element.index(), key);
            case MODEL, NOTE -> "";
            default -> Variable.pathOf(Keys.of(element.kind()).name(), name) + ending;
        };
        return Variable.ifKnown(model, path)
                .map(variable -> parameterOf(model, variable).orElse(variable));
    }

    /** The parameter whose bare name stands in the variable's place. */
    static Optional<Variable> parameterOf(Model model, Variable variable) {
        return variable.kind() == Variable.Kind.PARAMETER
                ? Optional.of(variable)
                : model.parameters().keySet().stream()
                        .filter(name -> variable.bind(model, new Quantity(name)).equals(model))
                        .findFirst()
                        .flatMap(name -> Variable.ifKnown(model, name));
    }

    static boolean differs(@Nullable ByClass values) {
        return values instanceof ByClass.Each each
                && Set.copyOf(each.values().values()).size() > 1;
    }

    /** One path for each class, unless one value stands for them all. */
    private static <E> void add(List<String> paths, Key<E> key, E element, String path) {
        if (key.in(element) instanceof ByClass.Each each
                && (differs(each) || key.kind() == Key.Kind.OPTIONAL_BY_CLASS)) {
            each.values().keySet().forEach(name -> paths.add(path + "/" + Variable.pathOf(name)));
        } else {
            paths.add(path);
        }
    }

    private static List<Variable> known(Model model, List<String> paths) {
        return paths.stream()
                .distinct()
                .flatMap(path -> Variable.ifKnown(model, path).stream())
                .filter(variable -> variable.valueIn(model).isPresent())
                .toList();
    }
}
