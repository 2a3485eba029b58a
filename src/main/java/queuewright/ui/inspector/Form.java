package queuewright.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;

/**
 * The fields of a selection.
 *
 * @param moreTitle of the fold that holds the fields that are seldom needed
 */
record Form(String title, List<Field> main, String moreTitle, List<Field> more) {
    static final String MIXED = "mixed";

    /** Keys that no two elements should be given alike. */
    private static final Set<String> OWN = Set.of("name", "position", "bends", "from", "to");

    static Form of(Model model, List<Element> selection, @Nullable String focusedClass) {
        List<Form> forms =
                selection.stream().map(each -> of(model, each, focusedClass)).toList();
        if (forms.size() <= 1) {
            return forms.isEmpty() ? ModelForm.of(model) : forms.get(0);
        }
        boolean alike = forms.stream().map(Form::title).distinct().count() == 1;
        String noun = alike ? forms.get(0).title().toLowerCase(Locale.ROOT) : "element";
        return new Form(
                forms.size() + " " + noun + (noun.endsWith("s") ? "es" : "s"),
                common(forms.get(0).main(), forms),
                alike ? forms.get(0).moreTitle() : "More",
                common(forms.get(0).more(), forms));
    }

    private static Form of(Model model, Element element, @Nullable String focusedClass) {
        return switch (element.kind()) {
            case MODEL -> ModelForm.of(model);
            case PARAMETER -> ModelForm.parameter(model, element.index());
            case NOTE -> ModelForm.note(model, element.index());
            case CLASS -> new ClassForm(model, element.index()).form();
            case NODE -> new NodeForm(model, element.index(), focusedClass).form();
            case ARC -> new ArcForm(model, element.index()).form();
            case RESOURCE -> new ResourceForm(model, element.index(), focusedClass).form();
        };
    }

    Stream<Field> fields() {
        return Stream.concat(main.stream(), more.stream());
    }

    /** Those of the candidates that every form has; each then writes to all. */
    private static List<Field> common(List<Field> candidates, List<Form> forms) {
        List<Field> common = new ArrayList<>();
        for (Field first : candidates) {
            List<Field> twins = forms.stream()
                    .flatMap(Form::fields)
                    .filter(each ->
                            each.id().equals(first.id()) && each.options().equals(first.options()))
                    .toList();
            boolean agree = twins.stream().allMatch(each -> each.value().equals(first.value()));
            if (twins.size() == forms.size()
                    && !OWN.contains(first.key())
                    && (agree || first.style() != Field.Style.DENSITY)) {
                Field shown = agree ? first : first.withValue("").withPrompt(MIXED);
                common.add(shown.withWriter((model, text) -> writeAll(twins, model, text)));
            }
        }
        return common;
    }

    private static Model writeAll(List<Field> fields, Model model, String text) {
        Model changed = model;
        for (Field field : fields) {
            changed = field.writer().apply(changed, text);
        }
        return changed;
    }
}
