package queuewright.ui.inspector.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.Models;
import queuewright.edit.DefaultClasses;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Distribution;
import queuewright.model.values.ServerGroup;
import queuewright.network.compile.Parameters;

class FormTest {
    @Test
    void aClassThatComesToASecondSourceReplacesTheArrivalsThatWereMadeUpForIt() {
        Node second = Node.of("Second", NodeType.SOURCE);
        Model drawn = Models.model(Models.open("a", 1), Models.open("b", 1), Node.of("First", NodeType.SOURCE), second);
        Model model = DefaultClasses.afterAdding(drawn, second);
        assertThat(model.nodes().get(1).hasArrivals()).isTrue();
        Field reference = Form.of(model, List.of(Element.jobClass(1)), null)
                .fields()
                .filter(field -> field.key().equals("reference"))
                .findFirst()
                .orElseThrow();
        Model moved = reference.writer().apply(model, "Second");
        assertThat(moved.classes().get(1).reference()).isEqualTo("Second");
        assertThat(moved.nodes()).isEqualTo(drawn.nodes());
        // The class that they were made up for does not arrive there twice either.
        Field own = Form.of(model, List.of(Element.jobClass(0)), null)
                .fields()
                .filter(field -> field.key().equals("reference"))
                .findFirst()
                .orElseThrow();
        assertThat(own.writer().apply(model, "Second").nodes()).isEqualTo(drawn.nodes());
    }

    private static final Model MODEL = Models.model(
            closed("users", 5),
            open("web", 2),
            JobClass.of("batch").withInterarrival(q(3)),
            delay("Think", 5),
            queue("CPU", 1).withCapacity(q(9)),
            Node.of("Join", NodeType.JOIN),
            Node.of("Fork", NodeType.FORK),
            Node.of("In", NodeType.SOURCE),
            Node.of("Side", NodeType.SOURCE),
            queue("Link", 1).withDiscipline(Discipline.DPS),
            path("Think", "CPU", "Think"),
            path("Fork", "Link"),
            Resource.of("Memory", q(4), List.of("CPU")));

    private static Form form(Model model, Element element) {
        return Form.of(model, List.of(element), null);
    }

    private static Field field(Model model, Element element, String id) {
        return form(model, element)
                .fields()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static Model write(Model model, Element element, String id, String text) {
        return field(model, element, id).writer().apply(model, text);
    }

    @Test
    void offersTheKeysThatAreNotSet() {
        // Some fields are offered only once there is a speed, or something holds jobs.
        Model holding = write(
                        write(MODEL, Element.node(1), "speed", "n"),
                        Element.resource(0),
                        "whenFull",
                        "Hold the last server")
                .withArcs(List.of());
        for (String setting : List.of(
                "replicas=3",
                "balance=To the shortest queue",
                "discipline=Polling",
                "breakdown.up=Constant",
                "bulk.most=4")) {
            holding = write(holding, Element.node(1), setting.split("=", -1)[0], setting.split("=", -1)[1]);
        }
        Model staffed = holding;

        assertThat(staffed.nodes().get(1).breakdownRepair()).isEqualTo(q(0.1));
        assertThat(IntStream.range(1, 7)
                        .mapToObj(Element::node)
                        .flatMap(node -> form(staffed, node).fields())
                        .map(Field::key))
                .containsAll(NodeKeys.TABLE.keys().stream()
                        .filter(key -> !key.equals(NodeKeys.SEPARATE_LINES))
                        .map(key -> String.join(".", key.steps()))
                        .toList());
        assertThat(form(MODEL, Element.node(0)).fields().map(Field::key)).doesNotContain("servers", "quorum", "visits");
        assertThat(form(MODEL, Element.arc(2)).fields().map(Field::key)).contains("tasks", "probability");
    }

    @Test
    void groupsOfServersAreAddedNamedAndMergedAgain() {
        Element cpu = Element.node(1);
        assertThat(form(MODEL, cpu).main().stream().map(Field::key).distinct())
                .containsExactly("name", "service", "servers", "discipline", "capacity", "whenFull");
        Model model = write(write(MODEL, cpu, "servers", "3"), cpu, "servers/groups", "In 2 groups")
                .withCard(List.of("centers/CPU/groups/Team 2/utilization"));
        model = write(write(model, cpu, "servers/2/name", "Senior"), cpu, "servers/2/classes", "web");
        assertThat(model.nodes().get(1).serverGroups())
                .containsExactly(
                        new ServerGroup("Team 1", q(3), null, null),
                        new ServerGroup("Senior", null, null, List.of("web")));
        assertThat(model.card()).containsExactly("centers/CPU/groups/Senior/utilization");
        assertThat(write(model, cpu, "servers/groups", "Alike")).isEqualTo(write(MODEL, cpu, "servers", "4"));
        Model polled = write(write(MODEL, cpu, "discipline", "Polling"), cpu, "polling/rule", "At most so many");
        assertThat(write(polled, cpu, "polling", "2").nodes().get(1).polling()).isEqualTo(q(2));
    }

    @Test
    void setsRulesAndLimitsClassByClass() {
        Element cpu = Element.node(1);
        Model model = write(write(MODEL, cpu, "whenFull", "Class by class"), cpu, "whenFull/of/web", "Wait outside");
        model = write(model, cpu, "classCapacity/of/batch", "2");
        assertThat(model.nodes().get(1).whenFullByClass())
                .isEqualTo(Map.of("users", WhenFull.HOLD, "web", WhenFull.WAIT, "batch", WhenFull.DROP));
        assertThat(model.nodes().get(1).classCapacity()).isEqualTo(new ByClass.Each(Map.of("batch", q(2))));
        assertThat(write(write(model, cpu, "capacity", ""), cpu, "classCapacity/of/batch", "")
                        .nodes()
                        .get(1))
                .isEqualTo(queue("CPU", 1));
    }

    @Test
    void aSourceOffersTheDistributionOfEachClassAndKeepsItsRate() {
        Element in = Element.node(4);
        Element side = Element.node(5);
        Model erlang = write(MODEL, in, "interarrival/at/web", Distribution.ERLANG.title());
        assertThat(erlang.classes().get(1)).isEqualTo(JobClass.of("web").withInterarrival(q("erlang(0.5, 2)")));
        assertThat(write(erlang, in, "interarrival/at/web", Distribution.EXPONENTIAL.title()))
                .isEqualTo(MODEL);

        Model both = write(MODEL, side, "interarrival/at/web", Distribution.EXPONENTIAL.title());
        both = write(both, side, "arrivalRate/at/web", "7");
        assertThat(both.nodes().get(5).arrivalRate()).isEqualTo(new ByClass.Each(Map.of("web", q(7))));

        Model moved = write(both, in, "interarrival/at/web", "None here");
        assertThat(moved.classes().get(1)).isEqualTo(open("web", 7).withReference("Side"));
        assertThat(moved.nodes()).isEqualTo(MODEL.nodes());
    }

    @Test
    void namesWhereJobsStartAndTakesItBack() {
        Element users = Element.jobClass(0);
        Model model = write(write(MODEL, users, "start", "CPU"), users, "start/at/CPU", "3");
        assertThat(model.classes().get(0).start()).isEqualTo(Map.of("CPU", q(3)));
        assertThat(write(model, users, "start/at/CPU", "")).isEqualTo(MODEL);
    }

    @Test
    void everyOptionReadsBackAsChosen() {
        for (Element element : List.of(
                Element.MODEL,
                Element.node(0),
                Element.node(1),
                Element.jobClass(0),
                Element.jobClass(2),
                Element.resource(0))) {
            form(MODEL, element)
                    .fields()
                    .filter(field ->
                            field.style() != Field.Style.SEVERAL && !field.id().equals("start"))
                    .forEach(field -> {
                        for (String option : field.options()) {
                            assertThat(field(field.writer().apply(MODEL, option), element, field.id())
                                            .value())
                                    .as(field.id())
                                    .isEqualTo(option);
                        }
                    });
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min(n, 4)     | min(n, 4)
            1, 1.8, 2.4   | [1, 1.8, 2.4]
            1; 1,8        | [1, 1.8]
            [2]           | [2]
            [1, min(a,2)] | [1, min(a,2)]
            """)
    void aSpeedIsAListOrAnExpression(String typed, String shown) {
        assertThat(field(write(MODEL, Element.node(1), "speed", typed), Element.node(1), "speed")
                        .value())
                .isEqualTo(shown);
    }

    @Test
    void everyDistributionKeepsTheMean() {
        Parameters parameters = Parameters.of(Model.EMPTY.withParameters(Map.of("a", q(1))));
        for (Distribution wanted : Distribution.values()) {
            for (String time : List.of("3", "2 + a", "uniform(a, 5)", "gamma(3, 0.3)")) {
                assertThat(parameters
                                .evaluateTime(TimeFields.recast(q(time), wanted, parameters))
                                .orElseThrow()
                                .mean())
                        .isCloseTo(3, within(wanted == Distribution.NORMAL ? 1e-5 : 1e-12));
            }
        }
    }

    @Test
    void aClassCanBeLeftOut() {
        Model apart = write(MODEL, Element.node(1), "service/apart", "Class by class");
        ByClass service = write(apart, Element.node(1), "service/of/web", "Does not visit")
                .nodes()
                .get(1)
                .service();
        assertThat(service).isEqualTo(new ByClass.Each(Map.of("users", q(1), "batch", q(1))));
    }

    @Test
    void arrivalsKeepTheirRateWhenWrittenAsIntervals() {
        assertThat(write(MODEL, Element.jobClass(1), "kind", "Open, at intervals")
                        .classes()
                        .get(1))
                .isEqualTo(JobClass.of("web").withInterarrival(q(0.5)));
    }
}
