package queuewright.solve.time;

import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Timeout;
import queuewright.model.WhenFull;
import queuewright.model.keys.Keys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.model.words.Numbers;

/** Small random models that both the chain and the simulator solve over time. */
public final class TimedModels {
    public static final double HORIZON = 12;

    private final SplittableRandom random;
    private final boolean constant;

    private TimedModels(long seed, boolean constant) {
        random = new SplittableRandom(seed);
        this.constant = constant;
    }

    public static Model changing(long seed) {
        return new TimedModels(seed, false).draw((int) (seed % 8)).withHorizon(q(HORIZON));
    }

    /** With {@code scheduled}, each value is a schedule that never changes; else the same model has plain numbers. */
    static Model constant(long seed, boolean scheduled) {
        Model model = new TimedModels(seed, true).draw((int) (seed % 8));
        return scheduled
                ? model
                : Keys.withQuantities(
                        model, (key, value) -> q(value.text().replaceAll("schedule\\(.*, ([\\d.]+)]\\)", "$1")));
    }

    private Model draw(int kind) {
        Node source = Node.of("In", NodeType.SOURCE);
        Node sink = Node.of("Out", NodeType.SINK);
        Node first = queue("A", 1).withServers(q(steps(1, 3, true)));
        return switch (kind) {
            case 0 ->
                single(
                        open("a", rate(0.5, 3)),
                        first.withPatience(ByClass.all(2)).withSpeed(new Speed.Rule(q(rate(0.6, 1.5)))));
            case 1 ->
                single(open("a", rate(0.5, 2)), first.withCapacity(q(5)).withService(ByClass.all(q("erlang(1, 2)"))));
            case 2 ->
                model(
                        closed("a", 4),
                        delay("Think", 2),
                        first,
                        queue("B", 0.7).withSpeed(new Speed.Rule(q(rate(0.5, 2)))),
                        Arc.of("Think", "A"),
                        arc("A", "B", rate(0.1, 0.7)),
                        Arc.of("A", "Think"),
                        Arc.of("B", "Think"));
            case 3 ->
                model(
                        open("a", rate(0.3, 1.5)),
                        source,
                        sink,
                        first.withCapacity(q(3)),
                        queue("B", 0.8).withCapacity(q(2)).withWhenFull(WhenFull.HOLD),
                        path("In", "A", "B", "Out"));
            case 4 ->
                model(
                        open("a", rate(0.2, 1)).withPriority(q(1)),
                        open("b", rate(0.2, 1)),
                        source,
                        sink,
                        first.withCapacity(q(4))
                                .withDiscipline(random.nextBoolean() ? Discipline.PREEMPTIVE : Discipline.PRIORITY),
                        path("In", "A", "Out"));
            case 6 ->
                single(
                        open("a", rate(0.3, 1.2)),
                        queue("A", 1)
                                .withCapacity(q(3))
                                .withServers(q(2))
                                .withBreakdownUp(q(5))
                                .withBreakdownRepair(q(1))
                                .withSetup(q(0.3)));
            case 7 ->
                single(open("a", rate(0.3, 1.2)), first.withCapacity(q(2)))
                        .withTimeouts(List.of(Timeout.of("T", List.of("A"))
                                .withAfter(ByClass.all(1.5))
                                .withRetries(ByClass.all(1))
                                .withWork(Timeout.Work.values()[random.nextInt(2)])));
            default ->
                model(
                        open("a", rate(0.2, 0.8)).withBatch(q(2)),
                        source,
                        sink,
                        first.withCapacity(q(5)).withDiscipline(Discipline.PS),
                        Arc.of("In", "A"),
                        arc("A", "A", steps(0.1, 0.4, false)),
                        Arc.of("A", "Out"));
        };
    }

    private String rate(double low, double high) {
        return switch (constant ? 0 : random.nextInt(3)) {
            case 0 -> steps(low, high, false);
            case 1 -> steps(low, high, false).replace("schedule", "ramp");
            default ->
                Numbers.brief((low + high) / 2) + " + " + Numbers.brief((high - low) / 2.01) + " * sin(t / "
                        + (1 + random.nextInt(2)) + ")";
        };
    }

    private String steps(double low, double high, boolean whole) {
        Supplier<String> value = () ->
                Numbers.rounded(whole ? random.nextInt((int) low, (int) high + 1) : random.nextDouble(low, high), 2);
        String level = value.get();
        return "schedule([0, 3, 7.5], [" + level + ", "
                + (constant ? level : whole && random.nextInt(3) == 0 ? "0" : value.get()) + ", "
                + (constant ? level : value.get()) + "])";
    }
}
