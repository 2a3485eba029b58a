package queuewright.edit.subnetwork;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import queuewright.edit.Deletion;
import queuewright.edit.Expressions;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.edit.StudyPaths;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.Scenario;
import queuewright.model.words.Words;

/** Clears a model of what referred to a subnetwork that is now a table of numbers, and adds remarks on that. */
record ReplacementCleanup(Subnetwork part, List<String> remarks) {
    Model cleared(Model replaced) {
        Model whole = part.network().model();
        Set<String> frozen = frozenParameters(whole, replaced);
        Set<String> needed = Expressions.namesReached(replaced);
        needed.addAll(Expressions.namesUsed(Model.EMPTY.withPlan(replaced.plan())));
        Model model = replaced;
        for (Node node : whole.nodes()) {
            model = part.holds(node.name()) ? Deletion.forgetRole(model, node.name()) : model;
        }
        List<String> resources = FreshNames.taken(replaced, Element.Kind.RESOURCE);
        for (Resource resource : whole.resources()) {
            model = resources.contains(resource.name())
                    ? model
                    : StudyPaths.without(model, Element.Kind.RESOURCE, resource.name());
        }
        List<String> gone = new ArrayList<>();
        List<String> kept = new ArrayList<>();
        for (String name : whole.parameters().keySet()) {
            if (frozen.contains(name)) {
                (needed.contains(name) ? kept : gone).add(name);
                model = StudyPaths.without(model, Element.Kind.PARAMETER, name);
            }
        }
        List<String> names = FreshNames.taken(model, Element.Kind.PARAMETER);
        model = Deletion.delete(
                model,
                gone.stream()
                        .map(name -> Element.parameter(names.indexOf(name)))
                        .toList());
        remark("Parameters that nothing uses now are removed: ", gone);
        remark("The rates will not follow a change of ", kept);
        int studies = whole.studies().size() - model.studies().size();
        if (studies > 0) {
            remarks.add((studies == 1 ? "A what-if study" : studies + " what-if studies") + " of the old centers "
                    + (studies == 1 ? "is" : "are") + " removed.");
        }
        return withScenarios(whole, model);
    }

    /** A scenario that changed something inside keeps its meaning as a snapshot. */
    private Model withScenarios(Model whole, Model model) {
        List<Scenario> scenarios = new ArrayList<>(model.scenarios());
        List<String> snapshots = new ArrayList<>();
        for (int i = 0; i < scenarios.size(); i++) {
            Scenario old = whole.scenarios().get(i);
            if (!old.set().keySet().equals(scenarios.get(i).set().keySet())) {
                scenarios.set(i, old.withModel(whole.withStudies(List.of()).withScenarios(List.of())));
                snapshots.add(old.name());
            }
        }
        remark("These scenarios keep the old centers, as snapshots: ", snapshots);
        return model.withScenarios(scenarios);
    }

    /** Those that the removed or rewritten elements use. */
    private static Set<String> frozenParameters(Model whole, Model replaced) {
        return Expressions.namesReached(whole.withClasses(List.of())
                .withNodes(Lists.without(whole.nodes(), replaced.nodes()::contains))
                .withArcs(Lists.without(
                        whole.arcs(),
                        arc -> replaced.arcs().stream()
                                .anyMatch(now -> now.from().equals(arc.from())
                                        && Objects.equals(now.probability(), arc.probability()))))
                .withResources(Lists.without(
                        whole.resources(),
                        resource -> FreshNames.taken(replaced, Element.Kind.RESOURCE)
                                .contains(resource.name()))));
    }

    private void remark(String start, List<String> names) {
        if (!names.isEmpty()) {
            remarks.add(start + Words.list(names) + ".");
        }
    }
}
