package queuewright.ui.inspector.form;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.Models;
import queuewright.edit.Renaming;
import queuewright.edit.Variable;
import queuewright.edit.convert.UnitChange;
import queuewright.edit.drawing.Fragments;
import queuewright.io.ModelFiles;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Note;
import queuewright.model.Plot;
import queuewright.model.Point;
import queuewright.model.Range;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.Scenario;
import queuewright.model.SolverSettings;
import queuewright.model.Study;
import queuewright.model.Timeout;
import queuewright.model.groups.Group;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.ModelKeys;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;
import queuewright.model.values.Speed;
import queuewright.render.report.Report;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.study.Comparison;
import queuewright.ui.field.Rejection;

/**
 * Takes every component of the model's records through all that must know of it. The components are found by
 * reflection and not in the table of keys, so one that the table lacks fails here.
 */
class EveryKeyTest {
    /** The parts of a model that are no keys and no lists of elements. */
    private static final Set<String> APART =
            Set.of("parameters", "solver", "studies", "scenarios", "plan", "exercise", "card", "span");

    private static final Set<String> FREE_TEXT = Set.of("name", "description", "text", "label");

    /** A component of the last element of one of the model's lists, or without a list of the model itself. */
    record Part(RecordComponent list, RecordComponent component) {
        Record in(Model model) {
            List<?> elements = list == null ? List.of(model) : (List<?>) get(model, list);
            return (Record) elements.get(elements.size() - 1);
        }

        Object valueIn(Model model) {
            return get(in(model), component);
        }

        Model set(Model model, Object value) {
            Record changed = with(in(model), component, value);
            if (list == null) {
                return (Model) changed;
            }
            List<Object> elements = new ArrayList<>((List<?>) get(model, list));
            elements.set(elements.size() - 1, changed);
            return with(model, list, elements);
        }

        /** The first node has no time, so that nothing is ever solved. */
        Model base(String name) {
            return Models.model(
                            closed(name, 1),
                            JobClass.of("last").withArrivalRate(key().is(Key.Trait.DEFINING) ? null : q(1)),
                            Node.of(name, NodeType.QUEUE),
                            queue("Other", 1),
                            Node.of("Last", NodeType.QUEUE),
                            Arc.of(name, "Other"),
                            Arc.of("Other", "Other"),
                            Arc.of("Other", "Other").withBecomes("last"),
                            Resource.of("Pool", q(1), List.of("Other")),
                            Timeout.of("Client", List.of("Other")))
                    .withGroups(List.of(new Group("Some", List.of("Other"), false)))
                    .withNotes(List.of(new Note("", new Point(0, 0))))
                    .withParameters(Map.of("p", q(1)));
        }

        /** A model in which it uses a name, which a class and a node both have, and a quantity. */
        Model model(String name, String quantity) {
            Model base = base(name);
            return set(
                    base,
                    FREE_TEXT.contains(component.getName())
                            ? "words"
                            : sample(component.getGenericType(), name, q(quantity)));
        }

        KeyTable<?> table() {
            return list == null ? ModelKeys.TABLE : Keys.ofList(list.getName()).orElseThrow();
        }

        Key<?> key() {
            String name = component.getName().replace("ByClass", "").replace("jobClass", "class");
            return table().keys().stream()
                    .filter(key -> key.name().replace(".", "").equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("No key is declared for " + this));
        }

        boolean holdsNumbers() {
            return Set.<Type>of(Quantity.class, ByClass.class, Speed.class).contains(component.getType());
        }

        boolean changesResults() {
            return !model("x", "120").essence().equals(base("x").essence());
        }

        @Override
        public String toString() {
            return component.getDeclaringRecord().getSimpleName() + "." + component.getName();
        }
    }

    static Stream<Part> parts() {
        return Arrays.stream(Model.class.getRecordComponents())
                .filter(each -> !APART.contains(each.getName()))
                .flatMap(each -> each.getGenericType() instanceof ParameterizedType list
                                && list.getActualTypeArguments()[0] instanceof Class<?> element
                                && element.isRecord()
                        ? Arrays.stream(element.getRecordComponents()).map(component -> new Part(each, component))
                        : Stream.of(new Part(null, each)));
    }

    static Stream<Part> partsOfElements() {
        return parts().filter(part -> part.list() != null);
    }

    static Stream<Part> numbers() {
        return parts().filter(Part::holdsNumbers);
    }

    @ParameterizedTest
    @MethodSource("parts")
    void isSaved(Part part) {
        Model model = part.model("x", "2 * p");

        assertThat(model).isNotEqualTo(part.base("x"));
        assertThat(ModelFiles.parse(ModelFiles.toText(model)).model()).contains(model);
    }

    @ParameterizedTest
    @MethodSource("parts")
    void followsANewName(Part part) {
        Model model = part.model("x", "p * n('x', 'x')");
        for (Element renamed : List.of(Element.jobClass(0), Element.node(0), Element.parameter(0))) {
            model = Renaming.rename(model, renamed, "y");
        }

        assertThat(part.in(model.withParameters(Map.of())))
                .isEqualTo(part.in(part.model("y", "y * n('y', 'y')").withParameters(Map.of())));
    }

    @ParameterizedTest
    @MethodSource("partsOfElements")
    void isPastedWithItsParameter(Part part) {
        Model model = part.model("x", "2 * p");
        Model copy =
                Fragments.extract(model, List.of(Element.node(0), Element.node(1), Element.node(2), Element.note(0)));

        Model pasted = Fragments.paste(Model.EMPTY, copy);

        assertThat(part.in(pasted)).isEqualTo(part.in(model));
        assertThat(pasted.parameters().containsKey("p"))
                .isEqualTo(part.in(model).toString().contains("2 * p"));
    }

    /** {@code KeysManualTest} holds the dimensions to the manual. */
    @ParameterizedTest
    @MethodSource("numbers")
    void isConvertedHereAndInScenarios(Part part) {
        String inMinutes = switch (part.key().dimension()) {
            case TIME -> "2";
            case RATE -> "7200";
            case NUMBER -> "120";
        };
        Model model = part.model("x", "120");
        String path = variable(part).path();

        Model converted = UnitChange.converted(
                model.withScenarios(List.of(new Scenario("s", Map.of(path, q(120)), null))), TimeUnit.MIN);

        assertThat(part.valueIn(converted)).isEqualTo(part.valueIn(part.model("x", inMinutes)));
        assertThat(converted.scenarios().get(0).set()).isEqualTo(Map.of(path, q(inMinutes)));
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void hasAPathInTheListOfVariables(Part part) throws Variable.Unknown {
        Model model = part.model("x", "0.5");

        Variable found = Variable.find(model, variable(part).path());

        assertThat(found.valueIn(model)).hasValue(0.5);
        assertThat(Variable.setAll(model, Map.of(found, 0.25))).isEqualTo(part.model("x", "0.25"));
    }

    @ParameterizedTest
    @MethodSource("parts")
    void isReportedAndComparedIfResultsDependOnIt(Part part) {
        Model base = part.base("x");
        Model model = part.model("x", "120");
        Comparison comparison = Comparison.of(
                base, List.of(new Scenario("s", Map.of(), model)), Request.of(base.solver()), Budget.THOROUGH);

        assertThat(!inputs(model).equals(inputs(base))).as("reported").isEqualTo(part.changesResults());
        assertThat(!comparison.inputs().isEmpty()).as("among the differences").isEqualTo(part.changesResults());
    }

    @ParameterizedTest
    @MethodSource("parts")
    void isShownAndEditedInTheInspector(Part part) {
        Model model = part.model("x", "120");
        List<Field> fields = fields(part, model);

        assertThat(fields.stream().map(Field::value).toList())
                .isNotEqualTo(
                        fields(part, part.base("x")).stream().map(Field::value).toList());
        assertThat(fields)
                .allMatch(field -> field.help().endsWith(".") && !field.help().startsWith(" "));
        assertThat(fields)
                .filteredOn(
                        field -> field.key().equals(String.join(".", part.key().steps())))
                .anyMatch(field -> Stream.concat(field.options().stream(), Stream.of("3", "3, 4"))
                        .anyMatch(text ->
                                !Objects.equals(part.valueIn(written(field, model, text)), part.valueIn(model))));
    }

    @Test
    void everySettingOfTheSolverIsSavedAndHasAField() {
        for (RecordComponent setting : SolverSettings.class.getRecordComponents()) {
            Model model = Model.EMPTY.withSolver(
                    with(SolverSettings.DEFAULT, setting, sample(setting.getGenericType(), "x", q(1))));

            assertThat(ModelFiles.parse(ModelFiles.toText(model)).model()).contains(model);
            // The method has a menu of its own.
            assertThat(Form.of(model, List.of(), null)
                            .fields()
                            .anyMatch(field -> field.id().equals("solver/" + setting.getName())))
                    .as(setting.getName())
                    .isEqualTo(!setting.getName().equals("method"));
        }
    }

    static Stream<RecordComponent> partsOfStudies() {
        return Stream.of(Study.class, Range.class, Plot.class, Scenario.class)
                .flatMap(type -> Arrays.stream(type.getRecordComponents()));
    }

    @ParameterizedTest
    @MethodSource("partsOfStudies")
    void isSavedInStudiesAndScenarios(RecordComponent part) {
        Range range = changed(Range.of("p", 1, 2), part);
        Study study = changed(new Study("", range, range, List.of(changed(Plot.of("system/throughput"), part))), part);
        Model model = Model.EMPTY
                .withStudies(List.of(study))
                .withScenarios(List.of(changed(new Scenario("s", Map.of(), null), part)));

        assertThat(ModelFiles.parse(ModelFiles.toText(model)).model()).contains(model);
    }

    /** With another value in this component, if the record has it. */
    private static <R extends Record> R changed(R record, RecordComponent part) {
        if (part.getDeclaringRecord() != record.getClass()) {
            return record;
        }
        R changed = with(record, part, sample(part.getGenericType(), "x", q(3)));
        assertThat(changed).isNotEqualTo(record);
        return changed;
    }

    private static Object sample(Type type, String name, Quantity quantity) {
        if (type instanceof ParameterizedType generic) {
            Type[] inner = generic.getActualTypeArguments();
            Object item = sample(inner[inner.length - 1], name, quantity);
            return generic.getRawType() == Map.class ? Map.of(name, item) : List.of(item);
        } else if (type instanceof Class<?> words && words.isEnum()) {
            return words == Routing.class ? Routing.ROUND_ROBIN : words.getEnumConstants()[1];
        }
        return Objects.requireNonNull(
                Map.<Type, Object>ofEntries(
                                Map.entry(String.class, name),
                                Map.entry(boolean.class, true),
                                Map.entry(int.class, 7),
                                Map.entry(long.class, 7L),
                                Map.entry(double.class, 0.75),
                                Map.entry(Double.class, 0.75),
                                Map.entry(Quantity.class, quantity),
                                Map.entry(ByClass.class, new ByClass.Each(Map.of(name, quantity))),
                                Map.entry(Speed.class, new Speed.Rule(quantity)),
                                Map.entry(
                                        ServerGroup.class, new ServerGroup("Team", quantity, quantity, List.of(name))),
                                Map.entry(Point.class, new Point(5, 6)),
                                Map.entry(Range.class, Range.of(name, 3, 4)),
                                Map.entry(Plot.class, Plot.of(name)),
                                Map.entry(Model.class, Model.EMPTY.withName(name)))
                        .get(type),
                "This test needs a sample of " + type);
    }

    /** The listed variable that sets this component, and nothing else. */
    private static Variable variable(Part part) {
        Model model = part.model("x", "0.5");
        return Variable.every(model).stream()
                .filter(each -> each.set(model, 0.125).equals(part.model("x", "0.125")))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No listed variable sets " + part));
    }

    private static String inputs(Model model) {
        String html = Report.html(model, Request.of(model.solver()));
        return html.substring(html.indexOf(">Inputs<"));
    }

    private static List<Field> fields(Part part, Model model) {
        Element last = new Element(part.table().kind(), part.table().in(model).size() - 1);
        return Form.of(model, List.of(last), null).fields().toList();
    }

    private static Model written(Field field, Model model, String text) {
        try {
            return field.writer().apply(model, text);
        } catch (Rejection unfit) {
            return model;
        }
    }

    private static Object get(Record record, RecordComponent component) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException fault) {
            throw new LinkageError(component.getName(), fault);
        }
    }

    @SuppressWarnings("unchecked") // It is made by the record's own constructor.
    private static <R extends Record> R with(R record, RecordComponent changed, Object value) {
        RecordComponent[] all = record.getClass().getRecordComponents();
        try {
            return (R) record.getClass()
                    .getConstructor(
                            Arrays.stream(all).map(RecordComponent::getType).toArray(Class<?>[]::new))
                    .newInstance(Arrays.stream(all)
                            .map(each -> each.getName().equals(changed.getName()) ? value : get(record, each))
                            .toArray());
        } catch (ReflectiveOperationException fault) {
            throw new LinkageError(changed.getName(), fault);
        }
    }
}
