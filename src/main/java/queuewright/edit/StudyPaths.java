package queuewright.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Study;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.values.Quantity;

/** Keeps the paths of saved studies, scenarios, goals and the card in step with the names in them. */
public final class StudyPaths {
    /** The keys whose further steps name no class. */
    private static final Set<String> WITH_PARTS = Set.of("speed", "servers", "breakdown", "bulk");

    private StudyPaths() {}

    static Model renamed(Model model, Element.Kind kind, String old, String name) {
        return mapped(model, path -> {
            String[] steps = path.split("/", -1);
            naming(steps, kind, old).forEach(step -> steps[step] = Variable.pathOf(name));
            return String.join("/", steps);
        });
    }

    /** Drops whatever varies, sets or plots something of this element. */
    public static Model without(Model model, Element.Kind kind, String name) {
        return without(model, path -> !naming(path.split("/", -1), kind, name).isEmpty());
    }

    public static Model without(Model model, Predicate<String> gone) {
        List<Study> studies = Lists.mapped(
                Lists.without(model.studies(), study -> gone.test(study.vary())),
                study -> study.withSecond(
                                study.second() == null
                                                || gone.test(study.second().vary())
                                        ? null
                                        : study.second())
                        .withPlots(Lists.without(
                                study.plots(),
                                plot -> gone.test(plot.measure())
                                        || (plot.against() != null && gone.test(plot.against())))));
        return withSettings(
                model.withStudies(studies)
                        .withCard(Lists.without(model.card(), gone))
                        .withPlan(model.plan().without(gone))
                        .withExercise(model.exercise().without(gone)),
                set -> {
                    Map<String, Quantity> kept = new LinkedHashMap<>(set);
                    kept.keySet().removeIf(gone);
                    return kept;
                });
    }

    /** Changes what the scenarios set. Those with a snapshot have names of their own, and stay as they are. */
    public static Model withSettings(Model model, UnaryOperator<Map<String, Quantity>> change) {
        return model.withScenarios(Lists.mapped(
                model.scenarios(), each -> each.model() == null ? each.withSet(change.apply(each.set())) : each));
    }

    public static Model mapped(Model model, UnaryOperator<String> change) {
        UnaryOperator<Range> range = each -> each.withVary(change.apply(each.vary()));
        List<Study> studies = Lists.mapped(
                model.studies(),
                study -> new Study(
                        study.name(),
                        range.apply(study.axis()),
                        study.second() == null ? null : range.apply(study.second()),
                        Lists.mapped(
                                study.plots(),
                                plot -> new Plot(
                                        change.apply(plot.measure()),
                                        plot.against() == null ? null : change.apply(plot.against()),
                                        plot.style()))));
        return withSettings(
                model.withStudies(studies)
                        .withCard(Lists.mapped(model.card(), change))
                        .withPlan(model.plan().withPaths(change))
                        .withExercise(model.exercise().withPaths(change)),
                set -> {
                    Map<String, Quantity> changed = new LinkedHashMap<>();
                    set.forEach((path, value) -> changed.put(change.apply(path), value));
                    return changed;
                });
    }

    private static List<Integer> naming(String[] steps, Element.Kind kind, String name) {
        return IntStream.range(0, steps.length)
                .filter(i ->
                        kindAt(steps, i) == kind || (kind == Element.Kind.TIMEOUT && i == 1 && steps[0].equals("arcs")))
                .filter(i -> steps[i].equals(Variable.pathOf(name)))
                .boxed()
                .toList();
    }

    /** What a step names: in {@code nodes/CPU/service/edit} a node and a class, in {@code arcs/A/B/probability} two nodes. */
    private static Element.Kind kindAt(String[] steps, int step) {
        if (steps.length == 1) {
            return Element.Kind.PARAMETER;
        }
        int names = steps[0].equals("arcs") ? 2 : 1;
        if (step == 0 || step > names) {
            boolean ofClass = switch (steps[0]) {
                case "system", "total", "measures" -> false;
                case "centers" -> step == 3 && steps[2].equals("classes");
                default -> step > names + 1 && !WITH_PARTS.contains(steps[names + 1]);
            };
            return ofClass ? Element.Kind.CLASS : Element.Kind.MODEL;
        }
        return switch (steps[0]) {
            case "arcs", "centers" -> Element.Kind.NODE;
            case "system" -> steps.length > 2 ? Element.Kind.CLASS : Element.Kind.MODEL;
            case "measures" -> Element.Kind.MODEL;
            case "parameters" -> Element.Kind.PARAMETER;
            default -> Keys.ofList(steps[0]).map(KeyTable::kind).orElse(Element.Kind.MODEL);
        };
    }
}
