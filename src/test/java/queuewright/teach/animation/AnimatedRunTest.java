package queuewright.teach.animation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import queuewright.Models;
import queuewright.RandomModels;
import queuewright.edit.Lists;
import queuewright.io.SampleModels;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.Timeout;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.network.rules.ServersAndTimeoutsPropertiesTest;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.jobs.JobPainter;
import queuewright.render.diagram.jobs.Trip;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.render.style.Theme;
import queuewright.solve.Refusal;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.simulation.Simulation;

class AnimatedRunTest {
    private static List<EventBatch> beats(Model model, int count) throws Refusal {
        AnimatedRun film = AnimatedRun.of(network(model));
        return Stream.generate(() -> film.advance(1, 0, () -> true))
                .limit(count)
                .toList();
    }

    private static List<String> told(Model model, int count) throws Refusal {
        return beats(model, count).stream()
                .map(beat ->
                        beat.sentences().stream().map(EventBatch.Sentence::text).collect(Collectors.joining(" ")))
                .toList();
    }

    /** Two jobs go from A, which takes 1, to B, which takes 2.5 and has room for one. */
    private static Model crowdedLoop(WhenFull rule) {
        return model(
                closed("jobs", 2),
                queue("A", "constant(1)"),
                queue("B", "constant(2.5)").withCapacity(q(1)).withWhenFull(rule),
                path("A", "B", "A"));
    }

    @Test
    void tellsArrivalsLinesAndDrops() throws Refusal {
        Model model = single(
                JobClass.of("jobs").withInterarrival(q("constant(1)")),
                queue("Desk", "constant(2.5)").withCapacity(q(2)));
        assertThat(told(model, 4))
                .containsExactly(
                        "Job 1 arrives and is served at once at Desk.",
                        "Job 2 arrives and queues at Desk, first in line.",
                        "Job 3 arrives and is dropped at Desk (full).",
                        "Job 1 finishes at Desk and leaves the network. Job 2 goes into service at Desk.");
    }

    @Test
    void tellsOfAStalledSourceAndAFullFork() throws Refusal {
        Model model = model(
                JobClass.of("jobs").withInterarrival(q("constant(1)")),
                Node.of("In", NodeType.SOURCE).withStalls(true),
                Node.of("F", NodeType.FORK),
                queue("A", "constant(2.5)"),
                Node.of("J", NodeType.JOIN),
                Node.of("Out", NodeType.SINK),
                path("In", "F", "A", "J", "Out"),
                Resource.of("Limit", q(1), List.of("F")).withWhenFull(WhenFull.HOLD));
        List<String> told = told(model, 4);
        assertThat(told.subList(1, 3))
                .containsExactly(
                        "Job 2 arrives and is held at In, on its way to F (Limit is full).",
                        "An arrival falls due, but its source has stalled.");
        assertThat(told.get(3)).contains("Job 2 is released from In and splits at F.", "Job 3 arrives");
    }

    @Test
    void tellsEachRuleOfAFullCenter() throws Refusal {
        assertThat(told(crowdedLoop(WhenFull.HOLD), 3).subList(1, 3))
                .containsExactly(
                        "Job 2 finishes at A and is held there, on its way to B (full).",
                        "Job 1 finishes at B and is served at once at A. Job 2 is released from A and is served at once at B.");
        assertThat(told(crowdedLoop(WhenFull.SKIP), 2).get(1))
                .isEqualTo("Job 2 finishes at A, skips B (full) and is served at once at A.");
        assertThat(told(crowdedLoop(WhenFull.REPEAT), 2).get(1))
                .isEqualTo("Job 2 finishes at A and has to be served again, not let into B (full).");
    }

    @Test
    void tellsOfServersThatAreNotReady() throws Refusal {
        JobClass jobs = JobClass.of("jobs").withInterarrival(q("constant(10)"));
        Node desk = queue("Desk", "constant(2)");
        assertThat(told(
                        single(
                                jobs,
                                desk.withSetup(q("constant(1)"))
                                        .withBreakdownUp(q("constant(12)"))
                                        .withBreakdownRepair(q("constant(3)"))),
                        4))
                .containsExactly(
                        "Job 1 arrives and queues at Desk, first in line. The server of Desk begins to set up.",
                        "The server of Desk ends its setup. Job 1 goes into service at Desk.",
                        "The server of Desk breaks down. Job 1 is interrupted at Desk.",
                        "The server of Desk is repaired. Job 1 goes into service at Desk.");
        assertThat(told(single(jobs, desk.withVacation(q("constant(6)"))), 3))
                .startsWith("A server returns from its vacation, finds no job and leaves again.")
                .endsWith("The server of Desk returns from its vacation. Job 1 goes into service at Desk.");
        assertThat(told(single(jobs, desk.withBulkLeast(q(2)).withReplicas(q(1))), 2)
                        .get(1))
                .contains("Job 1 goes into service at Desk, in a bulk of 2.");
    }

    @Test
    void tellsOfOrphansRetriesAndLossArcs() throws Refusal {
        Model plain = single(JobClass.of("jobs").withInterarrival(q("constant(20)")), queue("DB", "constant(5)"));
        Model model = plain.withArcs(
                        Lists.plus(plain.arcs(), Arc.of("Client", "Out").withOn(Arc.On.LOSS)))
                .withTimeouts(List.of(new Timeout(
                        "Client",
                        List.of("DB"),
                        ByClass.all(q("constant(1)")),
                        Timeout.Work.CONTINUES,
                        ByClass.all(1),
                        ByClass.all(q("constant(2)")))));
        assertThat(told(model, 5))
                .containsExactly(
                        "Job 1 arrives and is served at once at DB.",
                        "Job 1 runs out of time for Client at DB, leaves its work to go on as an orphan and backs off.",
                        "Job 1 ends its backoff, tries again and queues at DB, first in line.",
                        "Job 1 runs out of time for Client at DB, leaves its work to go on as an orphan, takes a loss arc and leaves the network.",
                        "An orphan finishes at DB and ends, as nobody waits for it. An orphan goes into service at DB.");
    }

    @Test
    void tellsUnitsTakenAndReturned() throws Refusal {
        Model model = model(
                closed("jobs", 2).withReference("A"),
                queue("A", "constant(1)"),
                delay("B", "constant(2.5)"),
                path("A", "B", "A"),
                Resource.of("Memory", q(1), List.of("B")));
        assertThat(told(model, 3))
                .containsExactly(
                        "Job 1 finishes at A, takes 1 unit of Memory and goes to B. Job 2 goes into service at A.",
                        "Job 2 finishes at A and waits for Memory, first in line.",
                        "Job 1 finishes at B, returns 1 unit of Memory and is served at once at A."
                                + " Job 2 is let in, takes 1 unit of Memory and goes to B.");
    }

    @Test
    void copiesSetOutTogetherAndWaitAtTheirJoin() throws Refusal {
        Model model = model(
                closed("jobs", 1),
                delay("Think", "constant(1)"),
                Node.of("Fork", NodeType.FORK),
                queue("A", "constant(1)"),
                queue("B", "constant(2)"),
                Node.of("Join", NodeType.JOIN),
                path("Think", "Fork", "A", "Join", "Think"),
                path("Fork", "B", "Join"));
        List<EventBatch> beats = beats(model, 3);
        assertThat(beats.get(0).trips()).extracting(Trip::stage).containsExactly(0, 1, 1);
        assertThat(beats.get(1).after().jobs())
                .extracting(job -> job.place() + " " + job.node() + " of " + job.owner())
                .containsExactly("IN_SERVICE 3 of 1", "AT_JOIN 4 of 1");
        assertThat(beats.get(2).sentences())
                .extracting(EventBatch.Sentence::text)
                .containsExactly(
                        "A copy of job 1 finishes at B and reaches Join.",
                        "Job 1 is put together at Join and goes to Think.");
    }

    @Test
    void stopsAtADeadlockAndNamesItsJobs() throws Refusal {
        Model model = model(
                closed("jobs", 2),
                queue("A", "constant(1)").withCapacity(q(1)),
                queue("B", "constant(2)").withCapacity(q(1)),
                path("A", "B", "A"));
        EventBatch last = AnimatedRun.of(network(model)).advance(1000, 0, () -> true);
        assertThat(last.time()).isEqualTo(2);
        assertThat(last.ending()).contains("A job at A waits for room at B.", "A job at B waits for room at A.");
        assertThat(last.after().deadlocked()).extracting(JobPosition::target).containsExactlyInAnyOrder(0, 1);
    }

    @Test
    void stopsAtEachEventOfTheFollowedJob() throws Refusal {
        Model model = model(closed("jobs", 6), delay("Think", 5), queue("CPU", 1), path("Think", "CPU", "Think"));
        List<Long> expected = beats(model, 200).stream()
                .filter(beat -> beat.concerns(3))
                .map(EventBatch::events)
                .toList();
        AnimatedRun film = AnimatedRun.of(network(model));
        assertThat(expected).hasSizeGreaterThan(10);
        assertThat(Stream.generate(() -> film.advance(1000, 3, () -> true).events())
                        .limit(expected.size()))
                .containsExactlyElementsOf(expected);
    }

    @Test
    void theRunningMeanClosesOnTheClosedForm() throws Refusal {
        EventBatch beat = AnimatedRun.of(network(single(open("jobs", 1), queue("Desk", 0.5))))
                .advance(200_000, 0, () -> true);
        double[] times = beat.means().values(MeasureKey.system("jobs", Measure.RESPONSE_TIME));
        assertThat(times).hasSizeBetween(100, 400);
        assertThat(times[times.length - 1]).isCloseTo(1 / (2.0 - 1), within(0.03));
    }

    @Test
    void everyMoveHasATripAndEveryBeatCanBePainted() throws Refusal {
        Graphics2D graphics = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        List<Model> models = Stream.of(
                        SampleModels.names().stream().map(SampleModels::load),
                        IntStream.range(0, 20).mapToObj(seed -> new RandomModels(seed).finite()),
                        ServersAndTimeoutsPropertiesTest.seeds().mapToObj(ServersAndTimeoutsPropertiesTest::small))
                .flatMap(each -> each)
                .filter(model -> new Simulation().obstacles(network(model)).isEmpty())
                .map(AutoLayout::inRows)
                .toList();
        for (Model model : models) {
            Diagram diagram = Diagram.of(model);
            for (EventBatch beat : beats(model, 25)) {
                Map<Integer, JobPosition> before = MoveRecorder.byId(beat.before());
                assertThat(beat.trips().stream().map(Trip::id))
                        .containsAll(beat.after().jobs().stream()
                                .filter(job -> job.id() != 0)
                                // A new orphan stays where its job was, and a job whose copy is lost backs off from
                                // nowhere.
                                .filter(job -> job.timeout() < 0 || before.containsKey(job.id()))
                                .filter(job -> !before.containsKey(job.id())
                                        || before.get(job.id()).node() != job.node())
                                .map(JobPosition::id)
                                .toList());
                new JobPainter(diagram, beat.crowd(0.3 + 0.35 * (beat.events() % 3), 1), Theme.LIGHT, graphics, 1)
                        .paint();
            }
        }
    }

    @Test
    void aRunFollowsTheClockAndEndsAtTheHorizon() throws Refusal {
        Model model = Models.single(Models.open("a", "schedule([0, 5, 6], [0, 20, 0])"), Models.queue("A", 0.01))
                .withHorizon(Models.q(10));
        List<EventBatch> beats = beats(model, 200).stream()
                .filter(beat -> !beat.trips().isEmpty())
                .toList();
        assertThat(beats).hasSizeGreaterThan(10).allMatch(beat -> beat.time() >= 5 && beat.time() < 7);
        assertThat(beats(model, 200)).last().matches(EventBatch::isLast);
    }
}
