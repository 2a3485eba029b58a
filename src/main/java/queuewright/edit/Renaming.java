package queuewright.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import queuewright.expr.Names;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Quantity;

/** Renames a node, class, resource or parameter, along with everything that refers to it. */
public final class Renaming {
    private Renaming() {}

    /** Why the element cannot have this name, as a sentence. */
    public static Optional<String> fault(Model model, Element element, String name) {
        List<String> taken = FreshNames.taken(model, element.kind());
        String kind = element.kind().name().toLowerCase(Locale.ROOT);
        if (taken.get(element.index()).equals(name)) {
            return Optional.empty();
        }
        if (name.isBlank()) {
            return Optional.of("A " + kind + " needs a name.");
        }
        if (taken.contains(name)) {
            return Optional.of("Another " + kind + " is already named " + name + ".");
        }
        if (element.kind() == Element.Kind.PARAMETER && !Names.isName(name)) {
            return Optional.of("A parameter's name must start with a letter and hold only letters, digits and _.");
        }
        return element.kind() == Element.Kind.PARAMETER
                        && name.equals("n")
                        && Expressions.namesUsed(model).contains("n")
                ? Optional.of("This model uses n for the jobs present.")
                : Optional.empty();
    }

    /** Throws {@link IllegalArgumentException} if the name has a {@link #fault}. */
    public static Model rename(Model model, Element element, String name) {
        fault(model, element, name).ifPresent(fault -> {
            throw new IllegalArgumentException(fault);
        });
        int index = element.index();
        List<String> taken = FreshNames.taken(model, element.kind());
        String old = taken.get(index);
        Model renamed = switch (element.kind()) {
            case NODE -> NodeEdits.update(model, index, node -> node.withName(name));
            case CLASS -> ClassEdits.update(model, index, each -> each.withName(name));
            case RESOURCE -> ResourceEdits.update(model, index, resource -> resource.withName(name));
            default -> parameter(model, old, name);
        };
        // Of two elements with one name, references mean the first.
        return old.equals(name) || taken.indexOf(old) != index
                ? renamed
                : references(renamed, element.kind(), old, name);
    }

    private static Model parameter(Model model, String old, String name) {
        Map<String, Quantity> parameters = new LinkedHashMap<>();
        model.parameters().forEach((key, value) -> parameters.put(key.equals(old) ? name : key, value));
        return model.withParameters(parameters);
    }

    private static Model references(Model stale, Element.Kind kind, String old, String name) {
        Model model = StudyPaths.renamed(stale, kind, old, name);
        UnaryOperator<String> swap = each -> old.equals(each) ? name : each;
        return switch (kind) {
            case NODE ->
                Expressions.renameCenter(model, old, name)
                        .with(changed -> changed.arcs(Lists.mapped(
                                        changed.arcs(),
                                        arc -> arc.withFrom(swap.apply(arc.from()))
                                                .withTo(swap.apply(arc.to()))))
                                .classes(Lists.mapped(
                                        changed.classes(),
                                        each -> (old.equals(each.reference()) ? each.withReference(name) : each)
                                                .withStart(ClassValues.rekeyed(each.start(), old, name))))
                                .resources(Lists.mapped(
                                        changed.resources(),
                                        each -> each.withCovers(Lists.mapped(each.covers(), swap)))));
            case CLASS ->
                ClassValues.rekeyed(model, old, name)
                        .with(changed -> changed.arcs(Lists.mapped(
                                changed.arcs(),
                                arc -> arc.withJobClass(old.equals(arc.jobClass()) ? name : arc.jobClass())
                                        .withBecomes(old.equals(arc.becomes()) ? name : arc.becomes()))));
            case PARAMETER -> Expressions.replaceParameter(model, old, name);
            default -> model;
        };
    }
}
