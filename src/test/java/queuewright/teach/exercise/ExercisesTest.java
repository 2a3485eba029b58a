package queuewright.teach.exercise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.edit.Renaming;
import queuewright.edit.Variable;
import queuewright.edit.convert.UnitChange;
import queuewright.io.ModelFiles;
import queuewright.io.SampleModels;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.exercise.Exercise;
import queuewright.model.units.TimeUnit;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Outcome;

/** The course's exercises, their variants, and the marking of answers. */
class ExercisesTest {
    static Model load(String name) {
        return SampleModels.load("exercise-" + name);
    }

    static Variants variants(Model model) throws Unsettable {
        return new Variants(model, Request.of(model.solver()));
    }

    /** The figures come from closed forms, birth-death sums and product forms, worked out apart from the solvers. */
    @ParameterizedTest
    @CsvSource({
        "router, 0.6 0.005 1.5",
        "counter, 8 3.2 23.02585",
        "tellers, 0.6428571 6.428571 3.428571",
        "chargers, 0.2105263 3.157895 0.5263158",
        "printer, 13 6",
        "clinic, 10 50",
        "file-server, 3 0.75 0.7333333",
        "shop, 0.7 0.07333333 0.9333333",
        "analysts, 0.4993395 2.007937 0.7054161",
        "batch, 0.4516129 0.9032258 2.03871",
        "two-jobs, 0.2352941 5.666667 0.7647059",
        "many-jobs, 0.367835 0.1851699",
        "equivalent, 0.4050671 2.406181",
        "paging, 1.130435 0.7173913",
        "memory, 0.4421053 3.047619",
        "partitions, 0.1804489 1.884797",
        "skipping, 0.4285714 1.428571",
        "buffer, 0.2923077 0.4153846",
        "assembly, 8.166667 44.16",
        "shadow, 0.3846154 3.25",
        "lock, 0.470339 0.7567568",
        "mirror, 19 0.3846154",
        "vacation, 7.5 0.4",
        "standby, 6 0.3333333",
        "replicas, 0.8 0.1",
        "retries, 0.4 1.56",
        "car-park, 5.785041 2.892521",
        "shift, 0.8490842 0.08490842",
        "hotline, 0.75 0.5687735",
        "cranes, 3.428571 331.4286"
    })
    void acceptsTheTextbooksAnswersAndLeadsToThemWithoutTelling(String name, String figures) throws Unsettable {
        Model model = load(name);
        Variant drawn = variants(model).asDrawn();
        double[] known = Arrays.stream(figures.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        List<List<Hint>> hints = Hint.of(drawn, Request.of(model.solver()));

        assertThat(model.exercise().practice()).isTrue();
        assertThat(drawn.text()).isNotBlank().doesNotContain("{");
        assertThat(drawn.answers()).hasSize(known.length);
        for (int i = 0; i < known.length; i++) {
            Answer answer = drawn.answers().get(i);
            // The method refines Kingman's formula, from which that one figure comes.
            assertThat(answer.value()).isCloseTo(known[i], withinPercentage(name.equals("assembly") ? 3 : 1e-4));
            assertThat(Mark.of(Double.toString(known[i]), answer, model).grade())
                    .isEqualTo(Mark.Grade.RIGHT);
            assertThat(Mark.of(Double.toString(0.9 * known[i]), answer, model).grade())
                    .isEqualTo(Mark.Grade.WRONG);
            assertThat(hints.get(i))
                    .hasSizeGreaterThan(1)
                    .noneMatch(hint -> hint.plain().matches(".*\\d\\.\\d\\d.*"));
        }

        Variant other = variants(model).numbered(2);
        assertThat(other.model().parameters())
                .isNotEqualTo(variants(model).numbered(1).model().parameters());
        if (other.result().kind() == Result.Kind.EXACT) {
            agreesWithAnotherSolver(other);
        }
    }

    private static void agreesWithAnotherSolver(Variant variant) {
        List<MeasureKey> keys = variant.answers().stream().map(Answer::key).toList();
        Result second = Stream.of("markov", "convolution", "mva", "simulation")
                .filter(method -> !method.equals(variant.result().method()))
                .map(method -> variant.model().solver().withMethod(method).withPrecision(0.04))
                .flatMap(settings ->
                        Outcome.of(variant.model(), Request.of(settings).asking(keys), Budget.THOROUGH)
                                .answer()
                                .stream())
                .filter(result -> keys.stream().allMatch(key -> Double.isFinite(result.value(key))))
                .findFirst()
                .orElseThrow();
        variant.answers()
                .forEach(answer -> assertThat(answer.value())
                        .as("%s by %s", answer.question(), second.method())
                        .isCloseTo(second.value(answer.key()), within(1e-7 + 3 * second.halfWidth(answer.key()))));
    }

    @Test
    void everyWeekOfTheCourseLinksItsTwo() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("docs/course.md"));
        List<String> weeks = lines.stream()
                .filter(line -> line.matches("\\| \\d+ \\|.*"))
                .map(line -> line.split("\\|", -1)[2].strip())
                .toList();
        assertThat(SampleModels.exercises().stream().map(SampleModels.Topic::title))
                .isNotEmpty()
                .containsAll(weeks);
        for (SampleModels.Topic topic : SampleModels.exercises()) {
            assertThat(topic.names()).hasSize(2);
            assertThat(lines)
                    .anyMatch(line -> line.startsWith("| " + topic.title())
                            && topic.names().stream().allMatch(line::contains));
            for (String name : topic.names()) {
                assertThat(Path.of("samples", name + ".json"))
                        .content(StandardCharsets.UTF_8)
                        .isEqualToIgnoringNewLines(ModelFiles.toText(SampleModels.load(name)));
            }
        }
    }

    @Test
    void kingmansFormulaPassesInEveryVariantOfTheTwoMachines() throws Unsettable {
        for (Variant variant : variants(load("assembly")).from(1, 33)) {
            double gap = variant.model().parameters().get("gap").number();
            double cv = variant.model().parameters().get("cv").number();
            double wait = 8 / (gap - 8) * 8 * (1 - 49 / (gap * gap) + cv * cv) / 2;
            assertThat(wait)
                    .as("%s", variant.model().parameters())
                    .isCloseTo(
                            variant.answers().get(1).value(),
                            within(variant.answers().get(1).allowed()));
        }
    }

    @Test
    void variantsDifferAndNoneIsUnstable() throws Unsettable {
        Model router = load("router");
        assertThat(variants(router).from(1, 63).stream()
                        .map(each -> each.model().parameters()))
                .doesNotHaveDuplicates();

        Model risky = router.withExercise(
                router.exercise().withVary(List.of(Range.of("lambda", 400, 900).asVariation())));
        for (Variant variant : variants(risky).from(1, 40)) {
            double lambda = variant.model().parameters().get("lambda").number();
            assertThat(lambda).isBetween(400.0, 499.0);
            assertThat(variant.answers().get(1).value()).isCloseTo(1 / (500 - lambda), within(1e-12));
        }

        Model hopeless = router.withExercise(
                router.exercise().withVary(List.of(Range.of("lambda", 500, 900).asVariation())));
        assertThatThrownBy(() -> variants(hopeless).numbered(1))
                .hasMessageContainingAll("No variant has an answer", "unstable");
    }

    @Test
    void aVariantIsTheSameFromAnyOtherAndIsNamedOnlyWhileUnchanged() throws Exception {
        Model seventh = variants(load("router")).numbered(7).model();
        Model saved = ModelFiles.parse(ModelFiles.toText(Variant.forStudents(seventh)))
                .model()
                .orElseThrow();
        assertThat(variants(saved).numbered(123_456_789).model())
                .isEqualTo(variants(load("router")).numbered(123_456_789).model());
        assertThat(variants(saved).asDrawn().number()).isEqualTo(7);
        assertThat(variants(Variable.find(saved, "lambda").set(saved, 1))
                        .asDrawn()
                        .number())
                .isZero();
    }

    @Test
    void followsRenamingAndAnotherTimeUnit() throws Unsettable {
        Model model = load("router");
        Model changed = UnitChange.converted(
                Renaming.rename(Renaming.rename(model, Element.node(1), "A/B"), Element.parameter(0), "load"),
                TimeUnit.MS);
        Variant before = variants(model).numbered(3);
        Variant after = variants(changed).numbered(3);
        assertThat(after.answers().get(0).value())
                .isCloseTo(before.answers().get(0).value(), within(1e-9));
        assertThat(Mark.of(before.answers().get(1).text(), after.answers().get(1), changed)
                        .grade())
                .isEqualTo(Mark.Grade.RIGHT);
        assertThat(variants(changed).asDrawn().text()).contains("0.3 /ms", "2 ms");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "system/packets/responseTime | 5 ms; 0.005; 0,005 s; 5.04ms; 1/200; 1/200 s; 1/(500 − 300) seconds; S/(1 - lambda*S); 5000 µs | 5; 5 s; 5.06 ms | 200/s; soon; 5 furlongs",
                "centers/Link/utilization | 0.6; 60%; 60 %; 3/5; ,6 | 0.7; 6% | 60; 0.6 s",
                "system/packets/throughput | 300; 300/s; 18000 per min; 0.3 packets/ms; 100*3 /s | 300/min | 3.33 ms",
                "centers/Link/jobs | 1.5; 1,5; 1.5 packets; 3/2 | 15 | 1.5 s",
                "centers/Link/responseTimeVariance | 25 ms²; 25 ms^2; 0.000025; 0.005^2 | 25 s² | 25 ms"
            })
    void readsAnAnswerInAnyUnit(String path, String right, String wrong, String unread) throws Unsettable {
        Model model = load("router").withExercise(Exercise.NONE.toggling(path));
        Answer answer = variants(model).asDrawn().answers().get(0);
        Map.of(Mark.Grade.RIGHT, right, Mark.Grade.WRONG, wrong, Mark.Grade.UNREAD, unread + "; ")
                .forEach((grade, texts) -> assertThat(texts.split(";", -1))
                        .allSatisfy(
                                text -> assertThat(Mark.of(text, answer, model).grade())
                                        .as(text)
                                        .isEqualTo(grade)));
    }
}
