package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.io.SampleModels;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Point;
import queuewright.model.Study;
import queuewright.model.keys.NodeKeys;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.Result;
import queuewright.ui.session.SolvedModel;

class SolvingTest extends StudyTesting {
    static final Model MM1 = single(open("jobs", 2), queue("Server", 0.25));

    @Test
    void movingANodeSolvesNothing() {
        load(MM1);
        SolvedModel first = read(session::answer);
        act(() -> session.edit(
                "Move", model -> NodeKeys.TABLE.update(model, 1, node -> node.withPosition(new Point(900, 300)))));
        awaitSolving();
        assertThat(read(session::answer)).isSameAs(first);
        assertThat(text("#status-kind")).isEqualTo("Exact");
    }

    @Test
    void anEndlessRunShowsAFirstAnswerAndCanBeStopped() {
        load(MM1);
        click("#tab-results");
        act(() -> session.edit(
                "Run",
                model -> model.withSolver(
                        model.solver().withMethod("simulation").withPrecision(0).withMaxEvents(Long.MAX_VALUE))));
        await(
                "a first answer",
                () -> session.answer() != null && session.answer().result().kind() == Result.Kind.SIMULATED);
        await("the Stop button", () -> window.stage().getScene().lookup("#stop").isVisible());
        menu("Model", "Stop");
        assertThat(text("#status-kind")).startsWith("Simulated ± ");
        assertThat(text("#status-text")).startsWith("Stopped at a first answer.");
        assertThat(shows("#solve-again")).isTrue();
    }

    @Test
    void outdatedResultsAreDimmedAndGoWhenSolvingIsStopped() {
        Model small = Models.model(
                closed("jobs", 2),
                IntStream.range(0, 5).mapToObj(i -> queue("Q" + i, 1 + i)).toList());
        load(small.withSolver(small.solver().withMethod("markov")));
        click("#tab-results");
        SolvedModel first = read(session::answer);
        List<SolvedModel> dimmed = new ArrayList<>();
        act(() -> {
            session.outdatedProperty().addListener((unused, before, outdated) -> {
                if (outdated) {
                    dimmed.add(session.answer());
                    Platform.runLater(window.solver()::stop);
                }
            });
            // 1.9 million states.
            session.edit("Grow", model -> model.withClasses(List.of(closed("jobs", 80))));
        });
        awaitSolving();
        assertThat(dimmed).containsExactly(first);
        assertThat(read(session::answer)).isNull();
        assertThat(text("#status-kind")).isEqualTo("Stopped");
    }

    @Test
    void anUnstableModelHasNoNumbersButARemedy() {
        load(MM1);
        enter("#load-0", "5");
        awaitSolving();
        assertThat(read(session::answer)).isNull();
        assertThat(text("#status-kind")).isEqualTo("Unstable");
        click("#why");
        assertThat(labels("#reasons").get(0)).contains("Server is stable below 4 jobs/s");
        press(KeyCode.ESCAPE);

        click("#tab-problems");
        click("#problems .badge");
        assertThat(read(session::selection)).containsExactly(Element.node(1));
        click("#problems .remedy");
        assertThat(result("centers/Server/utilization")).isLessThan(1);
    }

    @Test
    void probabilitiesAreScaledWithOneClick() {
        load(Models.model(
                closed("jobs", 1),
                queue("A", 1),
                queue("B", 1),
                arc("A", "A", 0.9),
                arc("A", "B", 0.9),
                path("B", "A")));
        assertThat(text("#status-kind")).isEqualTo("Error");
        click("#tab-problems");
        click("#problems .remedy");
        assertThat(result("centers/B/utilization")).isCloseTo(1 / 3.0, within(1e-9));
    }

    @Test
    void theMethodMenuSaysWhyAMethodDoesNotApply() {
        load(SampleModels.load("time-sharing"));
        click("#method");
        await(
                "the reasons",
                () -> robot.lookup("Does not apply: Memory limits the jobs at CPU, Disk 1 and Disk 2.")
                        .tryQuery()
                        .isPresent());
        ListView<String> list = robot.lookup(".combo-box-popup .list-view").queryListView();
        act(() -> list.scrollTo("mva"));
        click("Mean value analysis");
        awaitSolving();
        assertThat(read(session::answer)).isNull();
        assertThat(text("#status-text")).startsWith("Mean value analysis does not apply");
    }

    @Test
    void curvesFollowEditsAndEndInGapsAtSaturation() {
        load(MM1);
        Figure usual = figure("responseTime", figure -> figure.to() == 4);
        assertThat(usual.landmarks()).extracting(Figure.Mark::label).containsExactly("saturation 4");
        assertThat(usual.current())
                .extracting(Figure.Mark::x, Figure.Mark::label)
                .containsExactly(org.assertj.core.api.Assertions.tuple(2.0, "0.5"));

        enter("#to", "6");
        assertThat(model().studies()).containsExactly(new Study("classes/jobs/arrivalRate", 0.08, 6));
        select("Server");
        enter("#field-service-mean", "5/s");
        Figure faster = figure(
                "responseTime",
                figure -> figure.to() == 6 && figure.landmarks().get(0).label().endsWith(" 5"));
        assertThat(faster.curves().get(0).points()).hasSize(61).allSatisfy(point -> {
            if (point.x() < 5) {
                assertThat(point.y()).isCloseTo(1 / (5 - point.x()), withinPercentage(1e-6));
            } else {
                assertThat(point.isGap()).isTrue();
                assertThat(point.remark()).contains("unstable");
            }
        });
        assertThat(text("#sweep-summary")).contains("No answer at 5 and 10 more points.");
    }

    @Test
    void aServiceRateIsPlottedAndExportedWithoutAParameter() throws IOException {
        load(Models.model(closed("users", 1), delay("Think", 2), queue("CPU", 0.5)));
        figure("throughput", figure -> true);
        choose("#vary", "Service rate of CPU");
        Figure figure = figure("throughput", each -> each.xTitle().startsWith("Service rate of CPU"));
        assertThat(figure.curves().get(0).points())
                .isNotEmpty()
                .allSatisfy(point -> assertThat(point.y()).isCloseTo(1 / (2 + 1 / point.x()), within(1e-9)));

        assertThat(exported("#export-curves", "SVG…", "curves.svg"))
                .contains("Service rate of CPU", "Throughput (jobs/s)");
    }

    @Test
    void resultsAreListedCopiedAndExported() throws IOException {
        load(MM1);
        click("#tab-results");
        assertThat(shows("#distribution")).isFalse();
        click("50%");
        assertThat(read(session::selection)).containsExactly(Element.node(1));
        assertThat(shows("#distribution")).isTrue();

        click("#copy-results");
        assertThat(clipboard()).contains("Center\t\tUtilization\tThroughput (/s)", "Server\t\t0.5\t2\t");
        Path file = folder.resolve("results.csv");
        picks.add(file);
        click("#export-results");
        await("the table", () -> Files.exists(file));
        assertThat(Files.readAllLines(file)).contains("centers,Server,,utilization,0.5,");
    }

    @Test
    void theTableTakesTypingAndASpreadsheetsRows() {
        load(Models.model(closed("jobs", 1), queue("CPU", 1)));
        menu("View", "Table");
        clipboard("CPU\t1\t0,5\t4\r\nDisk\t2\t250 ms\t8\r\n");
        press(KeyCode.SHORTCUT, KeyCode.V);
        assertThat(result("system/jobs/throughput")).isCloseTo(1 / (0.5 * 4 + 0.25 * 8), within(1e-9));

        click("0.25 s");
        type("10\n");
        click("#copy-sheet");
        assertThat(clipboard())
                .isEqualTo("Name\tServers\tTime (s)\tVisits\tDemand (s)\nCPU\t1\t0.5\t4\t2\nDisk\t2\t10\t8\t80\n");
    }
}
