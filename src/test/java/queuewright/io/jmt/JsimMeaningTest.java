package queuewright.io.jmt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.q;
import static queuewright.io.jmt.Jsim.*;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Routing;
import queuewright.model.values.ByClass;

/** Where JMT means something else than the nearest key here, a file opens with JMT's meaning or is refused by name. */
class JsimMeaningTest {
    private static final String SERVER = section("Server", times("a", rate(2)));

    private static void is(String file, String path, double expected) {
        assertThat(exact(imported(file), path)).isCloseTo(expected, within(1e-8));
    }

    private static String size(int size, String rule) {
        return section(
                "Queue",
                parameter("size", size),
                byClass("String", "dropStrategies", "a", value(rule), "b", value(rule)));
    }

    /** The router R sends class a to A or B, which have these sections. */
    private static String balanced(String rule, String first, String second) {
        return sim(
                open("a"),
                open("b"),
                ends("a", rate(1)),
                router("R", "a", rule),
                node("A", first),
                node("B", second),
                paths("In R A Out", "R B Out"));
    }

    private static String twoClasses(String first, String second, int priority, String server, String... more) {
        return sim(
                open("a").replace("priority='0'", "priority='" + priority + "'"),
                open("b"),
                ends("a", rate(0.25), "b", rate(0.5)),
                node(
                        "Q",
                        section("Queue", strategies("QueuePutStrategy", "a", object(first), "b", object(second))),
                        section(server, times("a", rate(1), "b", rate(2)), String.join("", more))),
                paths("In Q Out"));
    }

    private static String inRegion(String file, String member, String limits) {
        return file.replace(
                "</sim>",
                "<blockingRegion name='Room'><regionNode nodeName='" + member + "'/>" + limits
                        + "</blockingRegion></sim>");
    }

    @Test
    void theServersOfCurrentJmtOpen() {
        String tail = "TailStrategy";
        is(twoClasses(tail, tail, 1, "PSServer", parameter("PSPriorityUsed", false)), "system/a/responseTime", 2);
        is(twoClasses(tail, tail, 0, "PSServer", parameter("PSPriorityUsed", true)), "system/a/responseTime", 2);
        assertThat(refusal(twoClasses(tail, tail, 1, "PSServer", parameter("PSPriorityUsed", true))))
                .contains("Q:", "priorities");
        String stack = "LCFSPRStrategy";
        is(
                twoClasses(
                        stack,
                        stack,
                        0,
                        "PreemptiveServer",
                        strategies("QueuePutStrategy", "a", object(stack), "b", object(stack))),
                "system/a/responseTime",
                2);
    }

    private static String turns(int first, int second) {
        return imported(balanced(
                        object("WeightedRoundRobinStrategy", entries("B", second, "A", first)), SERVER, SERVER))
                .arcs()
                .stream()
                .filter(arc -> arc.from().equals("R"))
                .map(Arc::to)
                .collect(Collectors.joining());
    }

    @Test
    void weightedRoundRobinReducesAndInterleavesItsTurns() {
        assertThat(turns(70, 30)).isEqualTo("AAAAABABAB");
        assertThat(turns(5000, 5000)).isEqualTo("AB");
        assertThat(refusal(balanced(object("WeightedRoundRobinStrategy", entries("A", 1000, "B", 1)), SERVER, SERVER)))
                .contains("R:", "1,000 turns");
    }

    @Test
    void leastUtilizationLooksForAFreeServer() {
        // No job is lost while a server is free, so the three are Erlang's loss system at a load of 1/2.
        String two = size(2, "drop") + section("Server", parameter("maxJobs", 2), times("a", rate(2)));
        is(
                balanced(object("LeastUtilizationRoutingStrategy"), two, size(1, "drop") + SERVER),
                "system/a/dropRate",
                (1.0 / 48) / (1 + 0.5 + 0.125 + 1.0 / 48));
        assertThat(refusal(balanced(
                        object("LeastUtilizationRoutingStrategy"), section("Delay", times("a", rate(1))), SERVER)))
                .contains("R:", "least utilization");
    }

    @Test
    void routingByTimesHasItsOwnRules() {
        assertThat(imported(balanced(object("FastestServiceRoutingStrategy"), SERVER, SERVER))
                        .nodes())
                .anyMatch(node -> node.routesBy(Routing.FASTEST_SERVICE));
        assertThat(imported(balanced(object("ShortestResponseTimeRoutingStrategy"), SERVER, SERVER))
                        .nodes())
                .anyMatch(node -> node.routesBy(Routing.SHORTEST_RESPONSE));
    }

    @Test
    void aSinkIsAQueueThatIsAlwaysEmpty() {
        // Half of the jobs that find A empty go there: it is busy for 1/2 and then idle for 2.
        String file = sim(
                open("a"),
                ends("a", rate(1)),
                router("R", "a", object("ShortestQueueLengthRoutingStrategy")),
                node("A", SERVER),
                paths("In R A Out", "R Out"));
        is(file, "centers/A/utilization", 0.2);
        assertThat(warnings(file)).isEmpty();
    }

    @Test
    void aFullQueueStallsItsSource() {
        // Besides the two jobs inside, one is held and one is due: five states with the weights 16, 8, 4, 2 and 1.
        String file = sim(
                open("a"),
                open("b"),
                ends("a", rate(1)),
                node("Q", size(2, "BAS blocking"), SERVER),
                paths("In Q Out"));
        is(file, "system/a/throughput", 30.0 / 31);
        is(file, "system/a/jobs", (8 + 2 * 4 + 3 * 2 + 3 * 1) / 31.0);
    }

    @Test
    void loadDependentRoutingCountsTheJobsOfItsClass() {
        // The one job of a never has another of its class beside it, however many of b are there.
        String rule = object(
                "LoadDependentRoutingStrategy",
                object("P", object("P", value(1), entries("D", 1.0)), object("P", value(2), entries("E", 1.0))));
        String file = sim(
                closed("a", 1, "D"),
                closed("b", 2, "D"),
                delay("D", "a", rate(1), "b", rate(1)),
                delay("E", "a", rate(1), "b", rate(1)),
                node("Q", section("Delay", times("a", rate(1), "b", rate(1))), routing("a", rule, "b", rule)),
                paths("D Q D", "Q E D"));
        is(file, "centers/E/classes/a/throughput", 0);
        assertThat(exact(imported(file), "centers/E/classes/b/throughput")).isGreaterThan(0.1);
    }

    @Test
    void theRanksOfSeptStayAtTheirQueue() {
        String file = twoClasses("SEPTStrategy", "SEPTStrategy", 0, "Server")
                .replace(
                        paths("In Q Out"),
                        node(
                                        "P",
                                        section(
                                                "Queue",
                                                strategies(
                                                        "QueuePutStrategy",
                                                        "a",
                                                        object("TailStrategyPriority"),
                                                        "b",
                                                        object("TailStrategyPriority"))),
                                        section("Server", times("a", rate(9), "b", rate(9))))
                                + paths("In Q P Out"));
        Model model = imported(file);
        assertThat(model.nodes().get(model.indexOfNode("P")).discipline()).isEqualTo(Discipline.FCFS);
    }

    @Test
    void ofARegionsLimitsOnEqualJobsTheTightestCounts() {
        Model model = imported(
                inRegion(
                        single(SERVER),
                        "Q",
                        "<globalConstraint maxJobs='3'/><globalMemoryConstraint maxMemory='5'/><classSize jobClass='a' size='2'/>"));
        assertThat(model.resources()).singleElement().satisfies(memory -> {
            assertThat(memory.capacity()).isEqualTo(q(5));
            assertThat(memory.demand()).isEqualTo(ByClass.all(2));
        });
    }

    @Test
    void whatWouldGiveOtherResultsIsRefusedByName() {
        String tail = "TailStrategy";
        assertThat(refusal(twoClasses(tail, "HeadStrategy", 0, "Server"))).contains("Q:", "differs by class");
        assertThat(refusal(twoClasses("RandStrategyPriority", "RandStrategyPriority", 1, "Server")))
                .contains("Q:", "priorities together");
        assertThat(refusal(balanced(values("PowerOfKRoutingStrategy", 1, true), SERVER, SERVER)))
                .contains("R:", "memory");
        assertThat(refusal(single(section("Server", times("a", time("Poisson", 4))))))
                .contains("Q:", "Poisson");
        assertThat(refusal(single(SERVER, "<breakdown/>"))).contains("<breakdown>");
        assertThat(refusal(sim(
                        closed("a", 3, "D"),
                        open("b"),
                        delay("D", "a", rate(1)),
                        node("Q", size(2, "drop"), SERVER),
                        paths("D Q D"))))
                .contains("Q:", "closed jobs");
        String sizes = "<classSize jobClass='a' size='2'/><globalMemoryConstraint maxMemory='5'/>";
        assertThat(refusal(
                        inRegion(twoClasses(tail, tail, 0, "Server"), "Q", sizes + "<globalConstraint maxJobs='4'/>")))
                .contains("Room:", "several kinds");
        assertThat(refusal(inRegion(twoClasses(tail, tail, 1, "Server"), "Q", sizes)))
                .contains("Room:", "small job");
        String blocked = sim(
                open("a"),
                open("b"),
                ends("a", rate(1)),
                node("A", SERVER),
                node("B", size(2, "BAS blocking"), SERVER),
                paths("In A B Out"));
        assertThat(refusal(inRegion(blocked, "A", "<globalConstraint maxJobs='4'/>")))
                .contains("A:", "B blocks");
        String paths = object("OutPath", object("OutPath", values("EmpiricalEntry", "A", 0.5), entries("1", 1.0)));
        assertThat(refusal(sim(
                        open("a"),
                        ends("a", rate(1)),
                        node(
                                "F",
                                section(
                                        "Fork",
                                        parameter("isSimplifiedFork", false),
                                        strategies("ForkStrategy", "a", object("ProbabilitiesFork", paths)))),
                        node("A", SERVER),
                        node("J", section("Join")),
                        paths("In F A J Out"))))
                .contains("F:", "no task");
    }
}
