package queuewright.network.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Problem;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;
import queuewright.network.Chain;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.network.Time;

class CompilationTest {
    private static final Node IN = Node.of("In", NodeType.SOURCE);
    private static final Node OUT = Node.of("Out", NodeType.SINK);

    private static List<String> messages(Model model) {
        return Compilation.of(model).problems().stream().map(Problem::message).toList();
    }

    @Test
    void findsTheVisitsOfACentralServer() {
        Network network = network(model(
                closed("u", 2),
                queue("CPU", 1),
                queue("Disk", 1),
                delay("Think", 1),
                path("Think", "CPU", "Disk", "CPU"),
                arc("CPU", "Think", 0.1)));
        assertThat(network.chains().get(0).reference()).isEqualTo(2);
        assertThat(network.visits(0, 0)).isCloseTo(10, within(1e-12));
        assertThat(network.visits(1, 0)).isCloseTo(9, within(1e-12));
        assertThat(network.traversals(1, network.chains().get(0))).isCloseTo(9, within(1e-12));
    }

    @Test
    void keepsAllDigitsOfARarelyLeftLoop() {
        Network network = network(model(
                open("u", 1),
                IN,
                queue("A", 0),
                queue("B", 0),
                OUT,
                path("In", "A", "B", "A"),
                arc("B", "Out", 1e-13)));
        assertThat(network.visits(1, 0)).isCloseTo(1e13, withinPercentage(1e-11));
    }

    @Test
    void countsEachCopyOfAForkAndKeepsTheReferenceOutside() {
        Network network = network(model(
                closed("u", 1),
                delay("A", 1),
                delay("B", 1),
                queue("C", 1),
                Node.of("F", NodeType.FORK),
                Node.of("J", NodeType.JOIN),
                path("C", "F", "A", "J", "C"),
                path("F", "B", "J")));
        assertThat(network.chains().get(0).reference()).isEqualTo(2);
        assertThat(IntStream.range(0, 3).mapToDouble(k -> network.visits(k, 0))).containsOnly(1.0);
    }

    @Test
    void linksClassesThatSwitchIntoOneChain() {
        Network network = network(model(
                closed("a", 2),
                JobClass.of("b"),
                closed("c", 1),
                queue("Q", 1),
                Arc.of("Q", "Q"),
                Arc.of("Q", "Q").withJobClass("a").withBecomes("b"),
                Arc.of("Q", "Q").withJobClass("b").withBecomes("a")));
        assertThat(network.chains()).extracting(Chain::name).containsExactly("a", "c");
        assertThat(network.visits(0, 1)).isEqualTo(0.5);
    }

    @Test
    void givesADemandFormModelARouteWithItsVisits() {
        Network network = network(model(
                closed("u", 1),
                delay("Think", 1),
                queue("CPU", 1).withVisits(ByClass.all(8)),
                queue("Disk", 1).withVisits(ByClass.all(3))));
        // One job's mean visits, by power iteration on the hidden route.
        double[] here = new double[network.nodes().size()];
        double[] seen = here.clone();
        here[network.route(0, 0).branches()[0].to()] = 1;
        for (int step = 0; step < 2000; step++) {
            double[] next = new double[here.length];
            for (int k = 1; k < here.length; k++) {
                seen[k] += here[k];
                for (RouteBranch branch : network.route(k, 0).branches()) {
                    next[branch.to()] += here[k] * branch.probability();
                }
            }
            here = next;
        }
        assertThat(seen[1]).isCloseTo(8, within(1e-9));
        assertThat(seen[2]).isCloseTo(3, within(1e-9));
    }

    @Test
    void reportsEveryProblemAtOnce() {
        Model model = model(
                        closed("u", "usres"),
                        queue("CPU", -1).withServers(q(1.5)),
                        queue("Disk", "erlnag(1, 2)"),
                        path("CPU", "Disk", "CPUU"))
                .withParameters(Map.of("users", q(3)));
        assertThat(messages(model))
                .hasSize(5)
                .anyMatch(text -> text.contains("did you mean `users`?"))
                .anyMatch(text -> text.startsWith("Queue CPU") && text.contains("negative"))
                .anyMatch(text -> text.contains("`servers` must be a whole number"))
                .anyMatch(text -> text.contains("did you mean `erlang`?"))
                .anyMatch(text -> text.contains("`CPUU`; did you mean `CPU`?"));
    }

    @Test
    void refusesModelsThatCouldNeverFinish() {
        assertThat(messages(model(open("u", 1), IN, queue("A", 1), OUT, path("In", "A", "A"))))
                .singleElement()
                .asString()
                .contains("Queue A", "never reach a sink");
        assertThat(messages(model(closed("u", 1), queue("A", 0))))
                .singleElement()
                .asString()
                .contains("zero");
        assertThat(messages(model(closed("u", 1), queue("A", 1), OUT, path("A", "Out"))))
                .singleElement()
                .asString()
                .contains("closed class u");
    }

    @Test
    void treatsAHalfDrawnModelAsUnfinished() {
        assertThat(Compilation.of(model(closed("u", 1), delay("Think", 1), queue("CPU", 1), path("Think", "CPU")))
                        .problems())
                .extracting(Problem::severity, Problem::element)
                .containsExactly(tuple(Problem.Severity.UNFINISHED, Element.node(1)));
    }

    @Test
    void reportsJobsThatSplitIntoLoopsWithNoWayBack() {
        Model model = model(
                closed("u", 2), queue("S", 1), queue("A", 1), queue("B", 1), path("S", "A", "A"), path("S", "B", "B"));
        assertThat(messages(model)).singleElement().asString().contains("never get back to S");
    }

    @Test
    void neverIgnoresAKey() {
        assertThat(messages(model(closed("u", 1), delay("Think", 1).withServers(q(2)))))
                .singleElement()
                .asString()
                .contains("cannot have `servers`");
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.1, 3", "1, 1/3, 3", "2, 2/3, 3", "16e9, 3e9, 5", "7, 2, 3"})
    void fitsFractionalDemandsAsWritten(String capacity, String demand, int jobs) {
        Resource memory = Resource.of("M", q(capacity), List.of("Q")).withDemand(ByClass.all(q(demand)));
        CompiledResource resource = network(model(closed("u", 9), queue("Q", 1), memory))
                .resources()
                .get(0);
        assertThat(resource.capacity() / resource.demand()[0]).isEqualTo(jobs);
    }

    @Test
    void aResourceInWhichAllJobsFitIsNoFeature() {
        Resource memory = Resource.of("M", q(4), List.of("Q"));
        assertThat(network(model(closed("u", 4), queue("Q", 1), memory)).has(Feature.WAITING_FOR_RESOURCE))
                .isFalse();
        assertThat(network(model(closed("u", 5), queue("Q", 1), memory)).has(Feature.WAITING_FOR_RESOURCE))
                .isTrue();
    }

    @Test
    void hyperexponentialHasTheAskedMomentsAndBalancedMeans() {
        Time.Hyperexponential time = (Time.Hyperexponential) Parameters.of(Model.EMPTY)
                .evaluateTime(q("hyperexponential(2, 3)"))
                .orElseThrow();
        assertThat(time.mean()).isCloseTo(2, within(1e-12));
        assertThat(time.variance()).isCloseTo(36, within(1e-11));
        assertThat(time.p() * time.mean1()).isCloseTo(1, within(1e-12));
    }
}
