package queuewright.render.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.ModelKeys;
import queuewright.study.Inputs;

/** A model's inputs as rows of text, each table with its header first. */
public final class ReportTables {
    private ReportTables() {}

    public static List<List<List<String>>> inputs(Model model) {
        List<List<String>> parameters = new ArrayList<>(List.of(List.of("Parameter", "Value")));
        model.parameters().forEach((name, value) -> parameters.add(List.of(name, value.text())));
        Model shown = Inputs.withUnits(model);
        List<List<String>> measures = new ArrayList<>(List.of(List.of("Own measure", "Formula")));
        model.plan().measures().forEach((name, formula) -> measures.add(List.of(name, formula.text())));
        return Stream.concat(Stream.of(parameters, measures), Keys.ALL.stream().map(table -> rows(table, shown)))
                .toList();
    }

    /** The report gives the unit of time in a sentence. */
    private static <E extends Record> List<List<String>> rows(KeyTable<E> table, Model model) {
        List<Key<E>> keys = table.keys().stream()
                .filter(key -> !key.is(Key.Trait.COSMETIC) && !key.equals(ModelKeys.TIME_UNIT))
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(keys.stream()
                .map(key ->
                        key.equals(ArcKeys.FROM) ? "Arc from" : key.name().equals("name") ? table.title() : key.title())
                .toList());
        table.in(model).stream()
                .map(element -> keys.stream().map(key -> cell(key, element)).toList())
                .filter(row -> !row.stream().allMatch(String::isEmpty))
                .forEach(rows::add);
        return rows;
    }

    private static <E> String cell(Key<E> key, E element) {
        if (!key.isSet(element) && !(key.is(Key.Trait.ALWAYS_REPORTED) && key.appliesTo(element))) {
            return "";
        }
        return key.in(element) instanceof Discipline discipline ? discipline.title() : key.textIn(element);
    }
}
