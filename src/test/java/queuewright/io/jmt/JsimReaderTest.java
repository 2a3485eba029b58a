package queuewright.io.jmt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.q;
import static queuewright.io.jmt.Jsim.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuewright.Models;
import queuewright.io.ModelFiles;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.Range;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.SolverSettings;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.NodeFigure;

class JsimReaderTest {
    private static final String SERVER = section("Server", times("a", rate(2)));

    private static void is(String file, String path, double expected) {
        assertThat(exact(imported(file), path)).isCloseTo(expected, within(1e-8));
    }

    private static Node nodeOf(Model model, String name) {
        return model.nodes().get(model.indexOfNode(name));
    }

    private static Time timeOf(String strategy) {
        Network network = Models.network(imported(single(section("Delay", times("a", strategy)))));
        return network.centers().get(0).time(0);
    }

    private static void hasMoments(String strategy, double mean, double variance) {
        assertThat(timeOf(strategy).mean()).isCloseTo(mean, within(1e-8));
        assertThat(timeOf(strategy).variance()).isCloseTo(variance, within(1e-8));
    }

    private static String matrices(String distribution, String first, String second) {
        return object(
                "ServiceTimeStrategy",
                object(distribution),
                object("Par", object("Object", first), object("Object", second)));
    }

    /** Files with what the writer never makes, for the mutation test. */
    static List<String> unusualFiles() {
        return List.of(
                single(
                        section(
                                "Queue",
                                strategies(
                                        "Impatience", "a", object("Balking", byLoad(1, "0.5", 2, "1"), value(false)))),
                        section("Server", times("a", byLoad(1, "1/n", 3, "0.5")))),
                single(section("Delay", times("a", time("Weibull", 3, 0.5)))),
                region(
                        branches(values("PowerOfKRoutingStrategy", 2, false)),
                        "R A B",
                        "<globalConstraint maxJobs='2'/><globalMemoryConstraint maxMemory='4'/>"),
                branches(object("WeightedRoundRobinStrategy", entries("A", 3, "B", 1))),
                branches(object("LoadDependentRoutingStrategy", object("P", object("P", value(1), entries("A", 1.0))))),
                twoClasses("Server", "SEPTStrategy", 0),
                forkedBy(object("CombFork", entries("1", 0.5, "2", 0.5))),
                whatIf("Type", "Service times", "Station", "Q", "To", "400"));
    }

    @Test
    void distributionsKeepTheirMoments() {
        hasMoments(rate(4), 0.25, 0.0625);
        hasMoments(time("ConstantDistr", 3), 3, 0);
        hasMoments(time("jmt.engine.random.DeterministicDistr", 3), 3, 0);
        hasMoments(time("Erlang", 2.0, 3), 1.5, 0.75);
        hasMoments(time("HyperExp", 0.25, 1, 2), 0.625, 2 * (0.25 + 0.75 / 4) - 0.625 * 0.625);
        hasMoments(time("GammaDistr", 2.5, 2), 5, 10);
        hasMoments(time("CoxianDistr", 1, 2, 0.75), 1.125, 1 + 0.25 * 0.5 - 0.125 * 0.125);
        hasMoments(time("Uniform", 1, 3), 2, 1.0 / 3);
        hasMoments(time("Normal", 0, 1), Math.sqrt(2 / Math.PI), 1 - 2 / Math.PI);
        hasMoments(time("Lognormal", 0, 1), Math.sqrt(Math.E), (Math.E - 1) * Math.E);
        hasMoments(time("Pareto", 3, 2), 3, 3);
        hasMoments(time("Weibull", 3, 0.5), 6, 180);

        hasMoments(object("ZeroServiceTimeStrategy"), 0, 0);
        hasMoments(matrices("PhaseTypeDistr", values("v", 1, 0), values("v", -1, 1) + values("v", 0, -2)), 1.5, 1.25);
        hasMoments(
                matrices("MAPDistr", values("v", -2, 2) + values("v", 0, -2), values("v", 0, 0) + values("v", 2, 0)),
                1,
                0.5);
        // A quarter of the time at rate 8, and the rest at rate 2.
        assertThat(timeOf(time("MMPP2Distr", 8, 2, 3, 1)).mean()).isCloseTo(1 / 3.5, within(1e-9));
        String burst = object(
                "ServiceTimeStrategy",
                object("Burst", value(0.25), rate(1), rate(1), value(false)),
                object("BurstPar", rate(8), rate(2)));
        is(
                sim(open("a"), ends("a", burst), delay("D", "a", rate(1)), paths("In D Out"))
                        .replace("<section className='Queue'>", "<section className='Queue'>" + parameter("size", 30)),
                "system/a/throughput",
                3.5);
        assertThat(refusal(single(section("Delay", times("a", burst))))).contains("Q:", "bursts");
    }

    @Test
    void whatHasNoCounterpartIsRefusedByName() {
        assertThat(refusal(single(section("Storage"), section("ServiceTunnel"), section("Linkage"))))
                .contains("Q:", "Petri");
        assertThat(refusal(single(section("Queue"), section("Cache"), routing())))
                .contains("Q:", "caches");
        assertThat(refusal(single(section("GatedPollingServer")))).contains("polling");
        assertThat(refusal(single(section("Queue", parameter("colour", 3)), SERVER)))
                .contains("Q:", "`colour`");
        assertThat(refusal(single(
                        section("Server", times("a", rate(2)), byClass("ServiceStrategy", "setUpTime", "a", rate(1))))))
                .contains("setUpTime");
        assertThat(refusal(single(section("Server", times("a", time("StudentT", 3))))))
                .contains("StudentT");
        assertThat(refusal(single(section("Server", times("a", time("Pareto", 1, 1))))))
                .contains("infinite mean");
        assertThat(refusal(
                        single(section("Queue", strategies("QueuePutStrategy", "a", object("EDFStrategy"))), SERVER)))
                .contains("EDFStrategy");
        assertThat(refusal(limited(2, "retrial"))).contains("Q:", "retrial");
        assertThat(refusal(branches(object("PsychicStrategy")))).contains("R:", "PsychicStrategy");
    }

    @Test
    void idleSettingsAreNoObstacle() {
        String file = sim(
                open("a"),
                open("b"),
                ends("a", rate(1), "b", value("null")),
                node(
                        "Q",
                        section(
                                "Queue",
                                parameter("size", -1),
                                byClass("String", "dropStrategies", "a", value("retrial")),
                                byClass("ServiceStrategy", "retrialDistributions", "a", rate(9)),
                                strategies("Impatience", "a", value("null"))),
                        section("Server", times("a", rate(2), "b", time("StudentT", 3))),
                        routing("a", object("FastestServiceRoutingStrategy"))),
                paths("In Q Out"));
        assertThat(warnings(file)).isEmpty();
        is(file, "centers/Q/jobs", 1);
    }

    private static String limited(int size, String rule) {
        return single(
                section("Queue", parameter("size", size), byClass("String", "dropStrategies", "a", value(rule))),
                SERVER);
    }

    @Test
    void aSizeCountsTheJobInService() {
        is(limited(2, "drop"), "centers/Q/jobs", (0.5 + 2 * 0.25) / 1.75);
        is(
                single(section("Queue", parameter("size", 1), parameter("drop", true)), SERVER),
                "system/a/dropRate",
                1.0 / 3);
        assertThat(nodeOf(imported(limited(2, "BAS blocking")), "Q").whenFull()).isEqualTo(WhenFull.HOLD);
        assertThat(nodeOf(imported(limited(2, "waiting queue")), "Q").whenFull())
                .isEqualTo(WhenFull.WAIT);
    }

    private static String twoClasses(String server, String put, int priority, String... more) {
        return sim(
                open("a").replace("priority='0'", "priority='" + priority + "'"),
                open("b"),
                ends("a", rate(0.25), "b", rate(0.5)),
                node(
                        "Q",
                        section("Queue", strategies("QueuePutStrategy", "a", object(put), "b", object(put))),
                        section(server, times("a", rate(1), "b", rate(2)), String.join("", more))),
                paths("In Q Out"));
    }

    @Test
    void thePutStrategyIsTheDiscipline() {
        Map.of(
                        "TailStrategy",
                        Discipline.FCFS,
                        "HeadStrategy",
                        Discipline.LCFS,
                        "RandStrategy",
                        Discipline.SIRO,
                        "LCFSPRStrategy",
                        Discipline.LCFS_PR,
                        "SJFStrategy",
                        Discipline.SJF,
                        "LJFStrategy",
                        Discipline.LJF,
                        "SRPTStrategy",
                        Discipline.SRPT,
                        "FCFSPRStrategy",
                        Discipline.FCFS,
                        "TailStrategyPriority",
                        Discipline.PRIORITY,
                        "FCFSPRStrategyPriority",
                        Discipline.PREEMPTIVE)
                .forEach((put, discipline) -> assertThat(nodeOf(imported(twoClasses("Server", put, 1)), "Q")
                                .discipline())
                        .isEqualTo(discipline));
        assertThat(refusal(twoClasses("Server", "SJFStrategyPriority", 1))).contains("priorities together with SJF");
        // Cobham: the residual work is 0.375, and b, the shorter, goes first under SEPT.
        is(twoClasses("Server", "SEPTStrategy", 0), "system/b/responseTime", 0.5 + 0.375 / 0.75);
        is(twoClasses("Server", "LEPTStrategy", 0), "system/a/responseTime", 1 + 0.375 / 0.75);
        is(twoClasses("PSServer", "TailStrategy", 0), "system/a/responseTime", 2);
        Node weighted = nodeOf(
                imported(twoClasses(
                        "PSServer",
                        "TailStrategy",
                        0,
                        strategies("PSStrategy", "a", object("DPSStrategy"), "b", object("DPSStrategy")),
                        byClass("Double", "serviceWeights", "a", value(3.0)))),
                "Q");
        assertThat(weighted.discipline()).isEqualTo(Discipline.DPS);
        assertThat(weighted.weights()).isEqualTo(new ByClass.Each(Map.of("a", q(3), "b", q(1))));
    }

    @Test
    void impatienceGivesBirthAndDeathChains() {
        // Reneging as fast as service makes an infinite server.
        String reneging = object("Reneging", object("Exponential"), values("ExponentialPar", 2.0));
        is(single(section("Queue", strategies("Impatience", "a", reneging)), SERVER), "centers/Q/jobs", 0.5);
        // Half balk at one waiting job, and all at two: weights 1, 1/2, 1/4 and 1/16.
        String balking = object("Balking", byLoad(1, "0.5", 2, "1"), value(false));
        is(
                single(section("Queue", parameter("size", 9), strategies("Impatience", "a", balking)), SERVER),
                "centers/Q/jobs",
                (0.5 + 0.5 + 3.0 / 16) / (1.75 + 1.0 / 16));
    }

    @Test
    void loadDependentTimesBecomeSpeeds() {
        String listed = single(section("Server", times("a", byLoad(1, "1/n", 3, "0.5"))));
        Node loaded = nodeOf(imported(listed), "Q");
        assertThat(loaded.speed()).isEqualTo(new Speed.Table(List.of(q(1), q(2), q(2))));
        assertThat(loaded.speedAtStart()).isTrue();
        assertThat(Models.network(imported(single(section("Server", times("a", byLoad(1, "1", 2, "1/n"))))))
                        .centers()
                        .get(0)
                        .rateAt(7))
                .isCloseTo(7, within(1e-12));

        int last = listed.lastIndexOf(object("Exponential"));
        assertThat(refusal(listed.substring(0, last) + listed.substring(last).replace("Exponential", "ConstantDistr")))
                .contains("Q:", "changes with the load");
        assertThat(warnings(single(section("Server", times("a", byLoad(1, "0.5"))))))
                .isEmpty();
        assertThat(refusal(single(section("Server", times("a", byLoad(1, "zeta(n)"))))))
                .contains("zeta(n)");
    }

    private static String branches(String rule) {
        return sim(
                open("a"),
                ends("a", rate(1)),
                router("R", "a", rule),
                server("A", "a", rate(2)),
                server("B", "a", rate(2)),
                server("C", "a", rate(2)),
                paths("In R A Out", "R B Out", "R C Out"));
    }

    @Test
    void routingStrategiesCarryOver() {
        is(branches(object("RandomStrategy")), "centers/B/throughput", 1.0 / 3);
        is(
                branches(object("EmpiricalStrategy", entries("A", 0.75, "B", 0.25, "C", 0.0))),
                "centers/B/throughput",
                0.25);
        assertThat(warnings(branches(object("EmpiricalStrategy", entries("A", 3, "B", 1)))))
                .contains("add up to 4");
        assertThat(nodeOf(imported(branches(object("RoundRobinStrategy"))), "R").routing())
                .isEqualTo(Routing.ROUND_ROBIN);
        assertThat(Models.network(imported(branches(object("WeightedRoundRobinStrategy", entries("A", 3, "B", 1)))))
                        .visits(3, 0))
                .isEqualTo(0.75);
        Node ofTwo = nodeOf(imported(branches(values("PowerOfKRoutingStrategy", 2, false))), "R");
        assertThat(List.of(ofTwo.routing(), ofTwo.choices())).containsExactly(Routing.SHORTEST_QUEUE, ByClass.all(2));
    }

    @Test
    void loadDependentRoutingGoesByTheJobsAtTheNode() {
        String rule = object(
                "LoadDependentRoutingStrategy",
                object("P", object("P", value(1), entries("Out", 1.0)), object("P", value(2), entries("B", 1.0))));
        String file = sim(
                open("a"),
                ends("a", rate(1)),
                node("Q", section("Queue", parameter("size", 2)), SERVER, routing("a", rule)),
                node("B", section("Queue", parameter("size", 1)), section("Server", times("a", rate(1))), routing()),
                paths("In Q Out", "Q B Out"));
        Model model = imported(file);
        // Q is M/M/1/2, and holds two jobs a seventh of the time.
        assertThat(exact(model, "centers/B/throughput") + exact(model, "centers/B/dropRate"))
                .isCloseTo(2.0 / 7, within(1e-8));
    }

    @Test
    void closedClassesSkipSinksAndStartWhereTheyArePlaced() {
        String file = sim(
                open("a"),
                closed("c", 3, "D"),
                ends("a", rate(1)),
                delay("D", "a", rate(1), "c", rate(1)),
                delay("E", "a", rate(1), "c", rate(0.5)),
                paths("In D E D", "E Out"),
                "<preload><stationPopulations stationName='E'><classPopulation refClass='c' population='3'/></stationPopulations></preload>");
        is(file, "system/c/throughput", 1);
        assertThat(imported(file).classes().get(1).start()).isEqualTo(Map.of("E", q(3)));
    }

    @Test
    void aClassSwitchRoutesJobsAsTheirNewClass() {
        String row = "<subParameter classPath='Float' name='row'><refClass>a</refClass>" + value(0.25f)
                + "<refClass>b</refClass>" + value(0.75f) + "</subParameter>";
        String file = sim(
                open("a"),
                open("b").replace("'In'", "'ClassSwitch'"),
                ends("a", rate(1)),
                node(
                        "S",
                        section("Queue"),
                        section("ClassSwitch", byClass("Object", "matrix", "a", row)),
                        routing("a", object("EmpiricalStrategy", entries("A", 1.0)), "b", object("RandomStrategy"))),
                delay("A", "a", rate(1), "b", rate(1)),
                delay("B", "b", rate(1)),
                paths("In S A Out", "S B Out"));
        is(file, "centers/A/classes/b/throughput", 0.375);
        String ruled = file.replace("RandomStrategy", "RoundRobinStrategy");
        assertThat(nodeOf(imported(ruled), "S router").routingOf("b")).isEqualTo(Routing.ROUND_ROBIN);
        assertThat(Models.network(imported(ruled)).visits(4, 1)).isEqualTo(0.375);

        String rule = object(
                "ClassSwitchRoutingStrategy",
                object(
                        "P",
                        object("P", value("A"), value(0.5), entries("a", 0.5, "b", 0.5)),
                        object("P", value("B"), value(0.5), entries("b", 1.0))));
        String routed = sim(
                open("a"),
                open("b"),
                ends("a", rate(1)),
                router("S", "a", rule),
                delay("A", "a", rate(1), "b", rate(1)),
                delay("B", "b", rate(1)),
                paths("In S A Out", "S B Out"));
        is(routed, "centers/A/classes/b/throughput", 0.25);
    }

    private static String forked(String join, String... fork) {
        return sim(
                closed("a", 1, "D"),
                closed("b", 0, "Fork"),
                delay("D", "a", rate(1)),
                node("F", section("Queue"), section("ServiceTunnel"), section("Fork", fork)),
                delay("A", "a", rate(1), "b", rate(2)),
                delay("B", "a", rate(1)),
                node(
                        "J",
                        section("Join", join.isEmpty() ? "" : strategies("JoinStrategy", "a", join)),
                        section("ServiceTunnel"),
                        routing()),
                paths("D F A J D", "F B J"));
    }

    private static String forkedBy(String strategy) {
        return forked(
                "",
                parameter("jobsPerLink", 7),
                parameter("isSimplifiedFork", false),
                strategies("ForkStrategy", "a", strategy));
    }

    @Test
    void forksWaitForTheLongestOfTheirTasks() {
        String time = "system/a/responseTime";
        is(forked(""), time, 1.5);
        is(forked("", parameter("jobsPerLink", 2), parameter("block", 1)), time, 25.0 / 12);
        is(forkedBy(object("CombFork", entries("1", 0.5, "2", 0.5))), time, 1.25);
        is(
                forkedBy(object(
                        "ProbabilitiesFork",
                        object(
                                "OutPath",
                                object("OutPath", values("EmpiricalEntry", "A", 1.0), entries("2", 1.0)),
                                object("OutPath", values("EmpiricalEntry", "B", 0.5), entries("1", 1.0))))),
                time,
                (1.5 + 11.0 / 6) / 2);
        is(
                forkedBy(object(
                        "ClassSwitchFork",
                        object(
                                "ClassJobNum",
                                object(
                                        "ClassJobNum",
                                        value("A"),
                                        values("String", "a", "b"),
                                        values("String", "0", "1")),
                                object("ClassJobNum", value("B"), values("String", "a"), values("String", "1"))))),
                time,
                0.5 + 1 - 1.0 / 3);
        assertThat(nodeOf(imported(forked(values("PartialJoin", 1))), "J").quorum())
                .isEqualTo(q(1));
        assertThat(nodeOf(
                                imported(forked(
                                        object("GuardJoin", values("String", "a", "b"), values("String", "1", "0")))),
                                "J")
                        .quorum())
                .isEqualTo(q(1));
        assertThat(refusal(forked(object("GuardJoin", values("String", "a", "b"), values("String", "1", "1")))))
                .contains("J:", "guard");
        // With room for one of two jobs, the fork is a server whose time S is the longer of two: M/G/1//2, with
        // E[exp(−S)] = 1/3.
        is(
                forked("", parameter("block", 1)).replace("customers='1'", "customers='2'"),
                "system/a/throughput",
                1 / (1.5 + 1.0 / 6));
    }

    @Test
    void aGuardWaitsForTheTasksOfItsClasses() {
        String toB = object("ClassJobNum", value("A"), values("String", "a", "b"), values("String", "0", "1"));
        String toA = object("ClassJobNum", value("B"), values("String", "a"), values("String", "1"));
        String file = forked(
                object("GuardJoin", values("String", "a", "b"), values("String", "1", "1")),
                parameter("isSimplifiedFork", false),
                strategies("ForkStrategy", "a", object("ClassSwitchFork", object("ClassJobNum", toB, toA))));
        is(file, "system/a/responseTime", 0.5 + 1 - 1.0 / 3);
        assertThat(refusal(file.replace(values("String", "1", "1"), values("String", "2", "0"))))
                .contains("F:", "never leaves");
    }

    @Test
    void forksThatJmtWouldStopAreRefused() {
        assertThat(refusal(forked(
                        values("PartialJoin", 2),
                        parameter("isSimplifiedFork", false),
                        strategies("ForkStrategy", "a", object("CombFork", entries("1", 0.5, "2", 0.5))))))
                .contains("F:", "never leaves");
        String blocking = node(
                "B",
                section("Queue", parameter("size", 1), strategies("dropStrategies", "a", value("BAS blocking"))),
                section("Server", times("a", rate(1))),
                routing());
        assertThat(refusal(forked("")
                        .replace("customers='1'", "customers='2'")
                        .replace(delay("B", "a", rate(1)), blocking)))
                .contains("F:", "B blocks a task");
    }

    @Test
    void aClassThatNeverForksPassesTheJoin() {
        String file = forked("")
                .replace(
                        "</sim>",
                        open("c") + ends("c", rate(1)) + delay("C", "c", rate(4)) + paths("In C J Out") + "</sim>")
                .replaceFirst(
                        "(?s)(<node name='J'>.*?name='RoutingStrategy'>)",
                        "$1<refClass>c</refClass>" + object("EmpiricalStrategy", entries("Out", 1.0)));
        Network network = Models.network(imported(file));
        assertThat(warnings(file)).contains("J:", "without having forked");
        assertThat(network.visits(network.model().indexOfNode("J bypass"), 2)).isEqualTo(1);
        assertThat(network.visits(network.model().indexOfNode("Out"), 2)).isEqualTo(1);
    }

    private static String region(String file, String members, String limits) {
        String nodes = Arrays.stream(members.split(" ", -1))
                .map(name -> "<regionNode nodeName='" + name + "'/>")
                .collect(Collectors.joining());
        return file.replace("</sim>", "<blockingRegion name='Room'>" + nodes + limits + "</blockingRegion></sim>");
    }

    @Test
    void regionsBecomeResources() {
        String drop = "<dropRules jobClass='a' dropThisClass='true'/>";
        is(
                region(
                        single(SERVER),
                        "Q",
                        "<globalConstraint maxJobs='5'/><classWeight jobClass='a' weight='2'/>" + drop),
                "centers/Q/jobs",
                1 / 1.75);
        is(
                region(
                        single(SERVER),
                        "Q",
                        "<globalConstraint maxJobs='9'/><globalMemoryConstraint maxMemory='4'/><classSize jobClass='a' size='3'/>"
                                + drop),
                "centers/Q/jobs",
                1.0 / 3);
        Resource byClass = imported(region(
                        twoClasses("Server", "TailStrategy", 0),
                        "Q",
                        "<globalConstraint maxJobs='-1'/><classConstraint jobClass='a' maxJobsPerClass='2'/><classConstraint jobClass='b' maxJobsPerClass='-1'/>"
                                + drop))
                .resources()
                .get(0);
        assertThat(byClass.classCapacity()).isEqualTo(new ByClass.Each(Map.of("a", q(2))));
        assertThat(List.of(byClass.whenFullOf("a"), byClass.whenFullOf("b")))
                .containsExactly(WhenFull.DROP, WhenFull.WAIT);
        assertThat(warnings(region(single(SERVER), "Q", "<globalConstraint maxJobs='-1'/>")))
                .contains("Room:", "limits nothing");
    }

    @Test
    void aRouterThatHoldsJobsInJmtBecomesAQueue() {
        String limit = "<globalConstraint maxJobs='2'/>";
        assertThat(nodeOf(imported(region(branches(object("RandomStrategy")), "R A B C", limit)), "R")
                        .type())
                .isEqualTo(NodeType.ROUTER);
        Model ruled = imported(region(branches(object("ShortestQueueLengthRoutingStrategy")), "R A B C", limit));
        assertThat(ruled.resources().get(0).covers()).containsExactly("R", "A", "B", "C");
        is(
                sim(closed("a", 2, "R"), router("R"), delay("D", "a", rate(4)), paths("R D R")),
                "system/a/responseTime",
                0.25);
    }

    @Test
    void aTraceIsReadFromBesideTheModelOnly(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("logs")).resolve("gaps.txt"), "1\n");
        Path file = Files.writeString(
                folder.resolve("m.jsimg"), single(section("Delay", times("a", time("Replayer", "logs/gaps.txt")))));
        assertThat(ModelFiles.read(file).messages(List.of()))
                .singleElement()
                .asString()
                .contains("Q:", "gaps.txt", "not in the model's folder");
        Files.writeString(folder.resolve("gaps.txt"), "0.5\r\n1.5\r\n");
        assertThat(nodeOf(ModelFiles.read(file).model().orElseThrow(), "Q").service())
                .isEqualTo(ByClass.all(q("trace([0.5, 1.5])")));
    }

    @Test
    void simulationSettingsCarryOver() {
        String file = single(SERVER)
                .replace("name='test'", "seed='23' maxSimulated='50'")
                .replace(
                        "</sim>",
                        "<measure alpha='0.1' precision='0.05'/><measure alpha='0.2' precision='0.01'/></sim>");
        assertThat(imported(file).solver())
                .isEqualTo(
                        SolverSettings.DEFAULT.withSeed(23).withPrecision(0.01).withConfidence(0.9));
        assertThat(warnings(file)).contains("maxSimulated");
        assertThat(imported(file).description()).contains("maxSimulated");
    }

    private static String whatIf(String... fields) {
        return archive(
                twoClasses("Server", "TailStrategy", 0),
                IntStream.range(0, fields.length / 2)
                        .mapToObj(i -> "<field name='" + fields[2 * i] + "' value='" + fields[2 * i + 1] + "'/>")
                        .collect(Collectors.joining(
                                "", "<parametric><field name='Steps' value='3'/>", "</parametric>")));
    }

    private static void varies(String file, String path, Double... values) {
        assertThat(imported(file).studies().get(0).axis()).isEqualTo(Range.listed(path, List.of(values)));
    }

    @Test
    void aWhatIfBecomesAStudy() {
        varies(whatIf("Type", "Arrival rates", "To", "200"), "system/arrivalRate", 0.75, 1.125, 1.5);
        varies(
                whatIf("Type", "Arrival rates", "Class", "b", "From", "0.1", "To", "0.3"),
                "classes/b/arrivalRate",
                0.1,
                0.2,
                0.3);
        varies(
                whatIf("Type", "Service times", "Station", "Q", "Class", "a", "To", "2"),
                "nodes/Q/service/a",
                1.0,
                1.5,
                2.0);
        varies(whatIf("Type", "Service times", "Station", "Q", "To", "400"), "nodes/Q/speed", 0.25, 0.4, 1.0);
        assertThat(imported(whatIf("Type", "Number of servers", "Station", "Q", "To", "7", "Steps", "4"))
                        .studies()
                        .get(0)
                        .axis())
                .isEqualTo(Range.of("nodes/Q/servers", 1, 7).withPoints(4));
        assertThat(warnings(whatIf("Type", "Seed", "To", "9"))).contains("Seed", "left out");
    }

    @Test
    void aCrowdedDrawingIsSpreadAndKeepsItsShape() {
        String[] places = Stream.of("In 0 63", "R 50 62", "A 100 0", "B 103 60", "C 100 120", "Out 200 63")
                .map(each -> "<station name='%s'><position x='%s' y='%s' rotate='false'/></station>"
                        .formatted((Object[]) each.split(" ", -1)))
                .toArray(String[]::new);
        String bend =
                "<connectionShape source='A' target='Out'><arc><target x='40' y='0'/></arc><arc><target x='0' y='0'/></arc></connectionShape>";
        Model model = imported(archive(branches(object("RoundRobinStrategy")), String.join("", places), bend));
        List<NodeFigure> figures = Diagram.of(model).figures();
        figures.forEach(one -> assertThat(figures)
                .filteredOn(other -> other.bounds().intersects(one.bounds()))
                .containsExactly(one));
        assertThat(Stream.of("In", "R", "B", "Out")
                        .map(name -> nodeOf(model, name).position().y())
                        .distinct())
                .hasSize(1);
        assertThat(Stream.of("A", "B", "C")
                        .map(name -> nodeOf(model, name).position().y()))
                .isSorted();
        assertThat(model.arcs().stream().flatMap(arc -> arc.bends().stream()))
                .containsExactly(new Point(
                        nodeOf(model, "Out").position().x(),
                        nodeOf(model, "A").position().y()));
    }
}
