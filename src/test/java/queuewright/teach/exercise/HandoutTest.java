package queuewright.teach.exercise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;
import queuewright.cli.Commands;
import queuewright.edit.Lists;
import queuewright.edit.Renaming;
import queuewright.io.ModelFiles;
import queuewright.io.SampleModels;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.exercise.Exercise;

/** What the {@code exercise} command writes. */
class HandoutTest {
    private static final String AWKWARD = "<b>R&D]]> {1:SA:=x} #1 ~50% a/b \"é\"";

    /** MoodleDocs, "Embedded Answers (Cloze) question type": {weight:NUMERICAL:=answer:tolerance~other#feedback}. */
    private static final Pattern FIELD = Pattern.compile("\\{1:NUMERICAL:=([\\d.]+):([\\d.]+)~\\*#([^}#~/\"\\\\]+)}");

    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();

    private int run(Model model, String out, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("model.json"), ModelFiles.toText(model));
        return Commands.run(
                Stream.concat(
                                Stream.of(
                                        "exercise",
                                        file.toString(),
                                        folder.resolve(out).toString()),
                                Arrays.stream(options))
                        .toArray(String[]::new),
                said,
                said);
    }

    private String written(Model model, String out, String... options) throws IOException {
        assertThat(run(model, out, options)).as("%s", said).isZero();
        return Files.readString(folder.resolve(out));
    }

    private static Model awkward() {
        Model model = Renaming.rename(ExercisesTest.load("analysts"), Element.node(1), AWKWARD);
        return model.withName(AWKWARD)
                .withExercise(model.exercise()
                        .withText(AWKWARD + " {N}")
                        .withQuestions(Lists.updated(
                                model.exercise().questions(),
                                0,
                                question -> new Exercise.Question(question.measure(), AWKWARD))));
    }

    /** The rules are those of MoodleDocs, "Moodle XML format". */
    @Test
    void theQuizKeepsToMoodlesFormat() throws Exception {
        String xml = written(awkward(), "quiz.xml", "--variants", "3");
        Document quiz = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml)));
        XPath path = XPathFactory.newDefaultInstance().newXPath();

        assertThat(xml).startsWith("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<quiz>");
        assertThat(path.evaluate("count(/quiz/*)", quiz)).isEqualTo("4");
        assertThat(path.evaluate("/quiz/question[1][@type='category']/category/text", quiz))
                .isEqualTo("$course$/" + AWKWARD.replace("/", "//"));
        for (int number = 1; number <= 3; number++) {
            String question = "/quiz/question[@type='cloze'][" + number + "]";
            String html = path.evaluate(question + "/questiontext[@format='html']/text", quiz);
            assertThat(path.evaluate(question + "/name/text", quiz)).isEqualTo(AWKWARD + ", variant " + number);
            assertThat(html)
                    .contains("@@PLUGINFILE@@/"
                            + path.evaluate(question + "/questiontext/file[@encoding='base64']/@name", quiz))
                    .doesNotContain("<b>");
            assertThat(new String(
                            Base64.getDecoder().decode(path.evaluate(question + "/questiontext/file", quiz)),
                            StandardCharsets.UTF_8))
                    .contains("<svg");

            List<Answer> answers =
                    ExercisesTest.variants(awkward()).numbered(number).answers();
            List<MatchResult> fields = FIELD.matcher(html).results().toList();
            assertThat(fields).hasSameSizeAs(answers).hasSize(StringUtils.countMatches(html, '{'));
            for (int i = 0; i < fields.size(); i++) {
                double value = answers.get(i).value();
                assertThat(Double.parseDouble(fields.get(i).group(1))).isCloseTo(value, within(1e-8 * value));
                assertThat(Double.parseDouble(fields.get(i).group(2))).isCloseTo(0.01 * value, within(1e-8 * value));
                assertThat(StringEscapeUtils.unescapeHtml4(fields.get(i).group(3)))
                        .startsWith("Demands.")
                        .doesNotContain("<");
            }
        }
    }

    @Test
    void onlyTheSolutionsHoldTheAnswers() throws Exception {
        String answer =
                ExercisesTest.variants(awkward()).numbered(5).answers().get(1).text();
        assertThat(written(awkward(), "sheet.html", "--variant", "5"))
                .contains("variant 5", "&lt;b&gt;R&amp;D")
                .doesNotContain(answer, "<b>", "Mean value analysis");
        assertThat(written(awkward(), "worked.html", "--variant", "4", "--variants", "2", "--solutions"))
                .contains("variant 4", answer, "Mean value analysis", "<mfrac>")
                .doesNotContain("<b>");
        assertThat(written(awkward(), "sheet.tex", "--variant", "5"))
                .startsWith("\\documentclass")
                .contains("R\\&D", "\\#1")
                .doesNotContain(answer);
        assertThat(written(awkward(), "worked.tex", "--variant", "5", "--solutions"))
                .contains(answer, "\\frac")
                .endsWith("\\end{document}\n");
    }

    @Test
    void aStudentsFileHasNoNotesAndIsSaidToKeepNoSecret() throws IOException {
        Model set = SampleModels.load("single-server").withExercise(Exercise.NONE.toggling("system/packets/jobs"));
        Model student = ModelFiles.parse(written(set, "student.json")).model().orElseThrow();
        assertThat(student.notes()).isEmpty();
        assertThat(student.exercise().practice()).isTrue();
        assertThat(said.toString()).contains("keeps no secret");

        assertThat(run(set, "model.json")).isEqualTo(2);
        assertThat(run(set, "quiz.xml", "--variants", "2")).isEqualTo(2);
        assertThat(run(set.withExercise(Exercise.NONE.toggling("centers/Gatewy/jobs")), "quiz.xml"))
                .isEqualTo(2);
        assertThat(run(set, "quiz.xml", "--set", "lambda=600")).isEqualTo(3);
        assertThat(said.toString())
                .contains(
                        "the exercise itself",
                        "nothing in it varies",
                        "Question 1: There is no center named `Gatewy`",
                        "unstable");
        assertThat(folder.resolve("quiz.xml")).doesNotExist();
    }
}
