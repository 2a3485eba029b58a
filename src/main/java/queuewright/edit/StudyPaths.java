package queuewright.edit;

import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.Model;

/** Keeps the paths of saved studies in step with the names in them. */
final class StudyPaths {
    private StudyPaths() {}

    static Model renamed(Model model, Element.Kind kind, String old, String name) {
        return model.withStudies(Lists.mapped(model.studies(), study -> {
            String[] steps = study.vary().split("/", -1);
            naming(steps, kind, old).forEach(step -> steps[step] = escaped(name));
            return study.withVary(String.join("/", steps));
        }));
    }

    /** Drops the studies that vary something of this element. */
    static Model without(Model model, Element.Kind kind, String name) {
        return model.withStudies(Lists.without(
                model.studies(),
                study -> !naming(study.vary().split("/", -1), kind, name).isEmpty()));
    }

    private static List<Integer> naming(String[] steps, Element.Kind kind, String name) {
        return IntStream.range(0, steps.length)
                .filter(i -> kindAt(steps, i) == kind && steps[i].equals(escaped(name)))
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
            return step > names + 1 ? Element.Kind.CLASS : Element.Kind.MODEL;
        }
        return switch (steps[0]) {
            case "nodes", "arcs" -> Element.Kind.NODE;
            case "classes" -> Element.Kind.CLASS;
            case "resources" -> Element.Kind.RESOURCE;
            case "parameters" -> Element.Kind.PARAMETER;
            default -> Element.Kind.MODEL;
        };
    }

    private static String escaped(String name) {
        return name.replace("/", "~1");
    }
}
