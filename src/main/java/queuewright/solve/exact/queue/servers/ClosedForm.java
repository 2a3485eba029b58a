package queuewright.solve.exact.queue.servers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.measure.Means;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** Formulas for a queue's means. They are worked out as steps, so the steps that are shown are the ones that were taken. */
public abstract class ClosedForm {
    static final Term TWO = Term.of(2);
    private static final int MOST_CLASSES_SHOWN = 8;

    final Network network;
    final CompiledNode queue;
    final List<PoissonClass> classes;
    final Means means;
    private final Map<String, StepCell> cells = new LinkedHashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private String title = "";

    ClosedForm(Network network, CompiledNode queue) {
        this.network = network;
        this.queue = queue;
        classes = PoissonClass.all(network, queue);
        means = new Means(network);
    }

    /** For the only center of a network, which has a fixed speed, and serves all of its Poisson arrivals once. */
    public static Optional<ClosedForm> of(Network network, CompiledNode queue) {
        if (queue.staff() == null) {
            return Stream.of(new SizeOrder(network, queue), new PriorityPool(network, queue))
                    .filter(form -> queue.replicas() == 1 && !queue.isDelay() && form.holds())
                    .findFirst();
        }
        return queue.discipline().usesSizes() || queue.serverCount() > 1 || network.has(Feature.SERVER_GROUPS)
                ? Optional.empty()
                : Stream.of(
                                new UnreadyServer(network, queue),
                                new PollingRing(network, queue),
                                new BulkQueue(network, queue))
                        .filter(ClosedForm::holds)
                        .findFirst();
    }

    abstract boolean holds();

    abstract void workOut(Progress progress);

    /** Of a queue that keeps up, once. {@code name} heads the steps. */
    public final Means solve(String name, Progress progress) throws Refusal {
        if (Stream.concat(
                        network.timesAt(queue), Stream.ofNullable(queue.staff()).flatMap(Staff::times))
                .anyMatch(time -> !time.hasMoment(2))) {
            throw new Refusal(
                    Refusal.Ground.UNSTABLE,
                    "The mean wait is infinite",
                    Obstacle.of(
                            queue,
                            "has a time with infinite variance, to which the mean wait is proportional.",
                            "Use a Pareto shape above 2."));
        }
        title = name;
        workOut(progress);
        means.sumOverCenters();
        return means;
    }

    /** Once it is solved. */
    public final void writeTo(Worksheet sheet) {
        steps.forEach(sheet::add);
    }

    final Staff staff() {
        return Objects.requireNonNull(queue.staff());
    }

    final Symbol put(String name, StepCell cell) {
        cells.put(name, cell.about(queue.element()));
        return cell.symbol();
    }

    /** A time's mean, under the name, and its second moment. */
    final TwoMoments put(String name, String letter, Time time) {
        return new TwoMoments(
                put(name, Symbol.of(letter).is(time.mean()).given("The mean, from the model.")),
                put(
                        name + ", second moment",
                        Symbol.of(letter, "2").is(time.secondMoment()).given("The mean of its square.")));
    }

    /** The first two moments of a time. */
    record TwoMoments(Symbol mean, Symbol second) {}

    /** Ends a step with the cells that have been put. */
    final void step(String text) {
        steps.add(Step.listing(title, text, cells));
        cells.clear();
    }

    final Symbol symbol(String letter, PoissonClass flow) {
        return Symbol.of(letter, classes.size() > 1 ? flow.jobClass().name() : "");
    }

    final Symbol rate(PoissonClass flow) {
        return symbol("λ", flow).is(flow.rate());
    }

    final Symbol time(PoissonClass flow) {
        return symbol("S", flow).is(flow.mean());
    }

    final Symbol square(PoissonClass flow) {
        return symbol("M", flow).is(flow.second());
    }

    final Symbol load(PoissonClass flow) {
        return symbol("ρ", flow).is(flow.load());
    }

    /** Over some classes. {@code general} is a term for any class k. */
    final Term sum(Term general, List<PoissonClass> some, Function<PoissonClass, Term> term) {
        return some.isEmpty()
                ? Term.of(0)
                : Term.sum("k", general, some.stream().map(term).toList());
    }

    static Symbol any(String letter) {
        return Symbol.of(letter, "k");
    }

    /** What the model gives of a class. */
    final void putGiven(PoissonClass flow) {
        put("Arrival rate", rate(flow).given("From the model."));
        put("Service time", time(flow).given("The mean, from the model."));
        put("Service time, second moment", square(flow).given("The mean of its square."));
    }

    /**
     * Ends a class's step, and sets its means.
     *
     * @param wait all the time in which a job is not served
     * @param waits the chance that its service does not begin at once; NaN if that is not known
     */
    final void finish(PoissonClass flow, Term wait, double waits, String note) {
        Symbol waiting = put("Waiting time", symbol("W", flow).by(wait, note));
        Symbol response = put("Response time", symbol("R", flow).by(waiting.plus(time(flow)), "Waiting and service."));
        Symbol jobs = put("Jobs", symbol("Q", flow).by(rate(flow).times(response), "Little's law."));
        int k = queue.index();
        means.jobs[k][flow.index()] = jobs.value();
        means.throughput[k][flow.index()] = flow.rate();
        means.utilization[k][flow.index()] = flow.load() / queue.servers();
        means.delayed[k][flow.index()] = waits * flow.rate();
        means.chainThroughput[flow.jobClass().chain()] = flow.rate();
        int place = classes.indexOf(flow);
        if (place < MOST_CLASSES_SHOWN) {
            boolean last = place == MOST_CLASSES_SHOWN - 1 && classes.size() > MOST_CLASSES_SHOWN;
            steps.add(Step.listing(
                            "The wait"
                                    + (classes.size() > 1
                                            ? ": " + flow.jobClass().name()
                                            : ""),
                            "A job's waiting time is all the time in which it is not served.",
                            cells)
                    .noting(last ? "Only the first " + MOST_CLASSES_SHOWN + " classes are worked out." : ""));
        }
        cells.clear();
    }
}
