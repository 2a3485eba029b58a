package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.closed;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Slider;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.io.SampleModels;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.SolverSettings;
import queuewright.model.Timeout;
import queuewright.model.values.ByClass;
import queuewright.render.diagram.Diagram;

class InspectorTest extends WindowTesting {
    private static final Model MM1 = single(open("jobs", 2), queue("Server", 0.25));

    @Test
    void anEditIsSolvedShownAndUndone() {
        load(MM1);
        select("Server");
        assertThat(labels("#element-results")).contains("Results at Server", "50%", "0.5 s");

        click("#field-service-mean");
        type("400 ms\n");
        // M/M/1: S / (1 − ρ).
        assertThat(result("system/jobs/responseTime")).isCloseTo(0.4 / (1 - 0.8), within(1e-9));
        assertThat(text("#field-service-mean")).isEqualTo("0.4 s");
        assertThat(labels("#element-results")).contains("80%", "2 s");

        press(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(result("system/jobs/responseTime")).isCloseTo(0.5, within(1e-9));
        assertThat(text("#field-service-mean")).isEqualTo("0.25 s");
    }

    @Test
    void aBarShowsLostTimeAndATimeoutsTimesStayConstant() {
        load(MM1);
        select("Server");
        assertThat(shows("#server-time")).isFalse();
        load(single(open("jobs", 2), queue("Server", 0.25).withBreakdownUp(q(9)).withBreakdownRepair(q(1))));
        select("Server");
        // Serving is λS, and down is repair / (up + repair).
        await("the bar", () -> shows("#server-time"));
        assertThat(labels("#server-time")).containsExactly("serving 50%", "down 10%", "idle 40%");

        load(MM1.withTimeouts(List.of(Timeout.of("Client", List.of("Server")))));
        act(() -> session.select(Element.timeout(0)));
        enter("#field-after", "500 ms");
        enter("#field-backoff", "0.1 * attempt");
        assertThat(text("#field-after")).isEqualTo("0.5 s");
        assertThat(model().timeouts().get(0))
                .extracting(Timeout::after, Timeout::backoff)
                .containsExactly(ByClass.all(q("constant(0.5)")), ByClass.all(q("constant(0.1 * attempt)")));
    }

    @Test
    void aDistributionKeepsTheMeanAndShowsItsVariability() {
        load(MM1);
        select("Server");
        choose("#field-service", "Erlang");
        enter("#field-service-k", "4");

        assertThat(labels("#field-service-density")).containsExactly("mean 0.25 s\ncv 0.5");
        // Pollaczek and Khinchine: S + ρ S (1 + cv²) / 2 (1 − ρ).
        assertThat(result("system/jobs/responseTime")).isCloseTo(0.25 + 0.5 * 0.25 * 1.25, within(1e-9));
    }

    @Test
    void pastedTimesBecomeAFitOrATrace() {
        load(MM1);
        select("Server");
        click("#fit-service");
        clipboard("Time (ms)\n100\n400,5\n199,5\n50\n250\n");
        press(KeyCode.SHORTCUT, KeyCode.V);
        await("the fit", () -> shows("#fit-candidate-0"));
        assertThat(labels("#fit-panel"))
                .contains("5 times, mean 0.2 s, cv 0.613")
                .anyMatch(text -> text.contains("too few"));

        act(find("#fit-candidate-0", Button.class)::fire);
        assertThat(model().nodes().get(1).service())
                .isNotEqualTo(MM1.nodes().get(1).service());
        act(find("#fit-trace", Button.class)::fire);
        assertThat(text("#field-service-times")).isEqualTo("[0.1, 0.4005, 0.1995, 0.05, 0.25]");
        click("#fit-close");
        assertThat(shows("#fit-panel")).isFalse();
    }

    @Test
    void theFitAsksWhichColumnIsMeantAndKeepsAFaultyOneInSight() {
        load(MM1);
        select("Server");
        click("#fit-service");
        clipboard("Wait (ms),Service (ms)\n7,100\nn/a,400\n3,200\n9,50\n1,250\n");
        press(KeyCode.SHORTCUT, KeyCode.V);
        await("the question", () -> labels("#fit-panel").stream().anyMatch(text -> text.contains("not clear")));
        assertThat(((ComboBox<?>) find("#fit-column")).getButtonCell().getText())
                .isEqualTo("Choose the times");
        choose("#fit-column", "Wait (ms)");
        await("the fault", () -> labels("#fit-panel").contains("line 3, column 1: “n/a” is not a number."));
        choose("#fit-column", "Service (ms)");
        await("the fit", () -> shows("#fit-candidate-0"));
        assertThat(labels("#fit-panel")).anyMatch(text -> text.startsWith("5 times, mean 0.2 s"));
    }

    @Test
    void browsingAListByKeyboardEditsNothingUntilEnter() {
        load(MM1);
        select("Server");
        Model before = model();
        click("#field-discipline");
        press(KeyCode.DOWN);
        press(KeyCode.DOWN);
        assertThat(model()).isEqualTo(before);
        press(KeyCode.ESCAPE);
        assertThat(model()).isEqualTo(before);

        press(KeyCode.DOWN);
        press(KeyCode.DOWN);
        press(KeyCode.ENTER);
        assertThat(model().nodes().get(1).discipline()).isEqualTo(Discipline.PS);
    }

    @Test
    void aListFollowsSeveralTypedLetters() {
        load(MM1);
        select("Server");
        click("#field-discipline");
        type("pri\n");
        assertThat(model().nodes().get(1).discipline().title()).isEqualTo("Priority");
        type("shortest r\n");
        assertThat(model().nodes().get(1).discipline().title()).isEqualTo("Shortest remaining time");
        type("ww\n");
        assertThat(model().nodes().get(1).discipline().title()).startsWith("Weighted by class");
    }

    @Test
    void aFieldStaysInItsFoldWhileItIsEditedAndEachFoldOpensAlone() {
        load(MM1);
        select("Server");
        click("#more");
        Supplier<Double> place =
                () -> find("#field-replicas").localToScene(0, 0).getY();
        double folded = read(place::get);
        enter("#field-replicas", "6");
        assertThat(read(place::get)).isEqualTo(folded);
        assertThat(read(() -> find("#field-balance").localToScene(0, 0).getY())).isGreaterThan(folded);
        awaitSolving();
        assertThat(text("#status-text")).isEqualTo("6 × M/M/1.");
        select();
        assertThat(shows("#field-solver-seed")).isFalse();
        select("Server");
        assertThat(shows("#field-speed")).isTrue();
        assertThat(read(place::get)).isLessThan(folded);
    }

    @Test
    void aRateIsShownPerTheUnitInWhichItIsShort() {
        load(single(open("jobs", 2).withArrivalRate(q("lambda")), queue("Server", 0.25))
                .withParameters(Map.of("lambda", q(2))));
        enter("#value-lambda", "0.2/min");
        assertThat(text("#value-lambda")).isEqualTo("0.2 /min");
        assertThat(Diagram.of(model()).figures().get(0).captions().get(0).text())
                .isEqualTo("lambda = 0.2 /min");
        enter("#value-lambda", "7/h");
        assertThat(text("#value-lambda")).isEqualTo("7 /h");
        enter("#value-lambda", "120/min");
        assertThat(text("#value-lambda")).isEqualTo("2");
    }

    @Test
    void saysHowItReadAValueAndWhyItRefusedOne() {
        load(MM1);
        select("Server");
        enter("#field-capacity", "1,000");
        assertThat(model().nodes().get(1).capacity()).isEqualTo(q(1000));
        assertThat(text("#remark")).contains("1,000 was read as 1000");

        enter("#field-name", "In");
        assertThat(text("#remark")).isEqualTo("Another node is already named In.");
        assertThat(model().nodes().get(1).name()).isEqualTo("Server");
    }

    @Test
    void typingThatIsLeftBehindGoesToTheElementThatItWasFor() {
        load(Models.model(closed("jobs", 3), queue("A", 1), queue("B", 2)));
        select("A");
        click("#field-service-mean");
        type("7");
        select("B");
        assertThat(model().nodes()).extracting(Node::service).containsExactly(ByClass.all(7), ByClass.all(2));
        assertThat(text("#field-service-mean")).isEqualTo("2 s");
    }

    @Test
    void commonFieldsAreEditedTogetherInOneStep() {
        load(Models.model(closed("jobs", 3), queue("A", 1), queue("B", "erlang(2, 3)"), queue("C", 3)));
        select("A", "B");
        assertThat(shows("#field-name")).isFalse();
        assertThat(text("#field-service-mean")).isEmpty();
        enter("#field-service-mean", "5");
        assertThat(model().nodes())
                .extracting(node -> node.service().of("jobs").text())
                .containsExactly("5", "erlang(5, 3)", "3");
        act(session::undo);
        assertThat(read(session::undoName)).isEmpty();
    }

    @Test
    void completesAParametersName() {
        load(MM1.withParameters(Map.of("service_rate", q(8))));
        select("Server");
        click("#field-service-mean");
        type("1/se");
        assertThat(labels(".completions")).containsExactly("service_rate");
        press(KeyCode.TAB);
        press(KeyCode.ENTER);
        assertThat(result("centers/Server/utilization")).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void aPickedClassGetsItsOwnTimeAndResults() {
        load(Models.model(closed("a", 1), closed("b", 1), queue("CPU", 1).withDiscipline(Discipline.PS)));
        click("#class-1");
        select("CPU");
        enter("#field-service-of-b-mean", "4");
        // Each has half of the processor.
        assertThat(result("system/a/throughput")).isCloseTo(0.5, within(1e-9));
        assertThat(labels("#element-results")).contains("Results at CPU for b", "0.125 /s");
    }

    @Test
    void oneDragOfASliderIsOneStepAndKeepsAPopulationWhole() {
        load(SampleModels.load("time-sharing"));
        Slider slider = find("#slider-N", Slider.class);
        await("the slider's range", () -> slider.getMax() == 50);
        robot.drag(read(() -> slider.lookup(".thumb")))
                .moveBy(13, 0)
                .moveBy(17, 0)
                .drop();
        settle();
        assertThat(Integer.parseInt(text("#value-N"))).isBetween(25, 40);
        act(session::undo);
        assertThat(text("#value-N")).isEqualTo("20");
    }

    @Test
    void solverSettingsAreCheckedAndKeptInTheModel() {
        load(MM1);
        menu("Model", "Simulation");
        type("7\t5%\t99%\t1e6\t2 min\t90, 99\n");
        assertThat(model().solver())
                .isEqualTo(new SolverSettings("auto", 7, 0.05, 0.99, 1_000_000, List.of(90.0, 99.0), List.of(), 120));
        // The response time of M/M/1 is exponential.
        assertThat(result("system/jobs/percentiles/90")).isCloseTo(0.5 * Math.log(10), within(1e-6));

        enter("#field-solver-confidence", "95");
        assertThat(text("#remark")).contains("0.95 is 95%");
        assertThat(model().solver().confidence()).isEqualTo(0.99);
    }
}
