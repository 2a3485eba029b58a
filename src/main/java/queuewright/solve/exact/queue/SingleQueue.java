package queuewright.solve.exact.queue;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.Valley;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.exact.queue.servers.ClosedForm;
import queuewright.solve.exact.queue.servers.PollingRing;
import queuewright.solve.exact.queue.servers.RetrialQueue;
import queuewright.solve.measure.Measure;
import queuewright.solve.stability.Saturation;
import queuewright.solve.steps.Worksheet;

/** The closed forms of a single queue: birth-death queues, M/G/1 with priorities and batches, G/M/1, G/G/∞, and each {@link ClosedForm}. */
public final class SingleQueue extends Solver {
    private static final double MOST_LISTED_MEAN = 1e6;

    public SingleQueue() {
        super(
                "single-queue",
                "Single-queue analysis",
                Result.Kind.EXACT,
                EnumSet.of(
                        Feature.OPEN_CLASS,
                        Feature.CLOSED_CLASS,
                        Feature.SEVERAL_CHAINS,
                        Feature.NON_POISSON_ARRIVALS,
                        Feature.BATCH_ARRIVALS,
                        Feature.RANDOM_BATCH,
                        Feature.BREAKDOWN,
                        Feature.SETUP,
                        Feature.VACATION,
                        Feature.POLLING,
                        Feature.BULK_SERVICE,
                        Feature.GENERAL_REPLICAS,
                        Feature.LOSS_ARC,
                        Feature.STATE_DEPENDENT_ARRIVALS,
                        Feature.MULTI_SERVER,
                        Feature.LOAD_DEPENDENT_SPEED,
                        Feature.GENERAL_SERVICE,
                        Feature.UNEQUAL_CLASS_TIMES,
                        Feature.TIME_WITHOUT_PHASES,
                        Feature.INFINITE_VARIANCE,
                        Feature.PRIORITY,
                        Feature.SIZE_BASED_DISCIPLINE,
                        Feature.PATIENCE,
                        Feature.BALKING,
                        Feature.REPEATED_SERVICE,
                        Feature.DROPPING));
    }

    @Override
    public double cost(Network network) {
        SingleQueueModel layout = SingleQueueModel.of(network);
        double load = layout.load()
                / (network.has(Feature.GENERAL_REPLICAS) ? layout.queue().replicas() : 1);
        double pairs =
                layout.queue().staff() == null ? 0 : Math.pow(layout.flows().size(), 2);
        return 1e5
                + (network.has(Feature.SIZE_BASED_DISCIPLINE)
                        ? 2e7 * layout.flows().size()
                        : 0)
                + 500 * pairs
                + 200.0 * (layout.terminals() == null ? Math.min(load, layout.capacity()) : layout.capacity());
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        if (RetrialQueue.of(network).isPresent()) {
            return List.of();
        }
        List<Obstacle> obstacles = SingleQueueModel.obstacles(network);
        if (!obstacles.isEmpty()) {
            return obstacles;
        }
        SingleQueueModel layout = SingleQueueModel.of(network);
        CompiledNode queue = layout.queue();
        CompiledNode terminals = layout.terminals();
        if (terminals != null
                && terminals.time(layout.flows().get(0).jobClass().index()).mean() == 0) {
            return List.of(Obstacle.of(terminals, "takes no time."));
        }
        boolean idle = terminals != null ? layout.flows().get(0).mean() == 0 : layout.load() == 0;
        if (idle || layout.capacity() == 0) {
            return List.of(Obstacle.of(queue, "gets no work."));
        }
        List<Obstacle> unknown = List.of(Obstacle.of(queue, "has no closed form here: " + Kendall.of(layout) + "."));
        if (network.has(Feature.GENERAL_REPLICAS)) {
            return OneReplica.of(layout).map(one -> obstacles(one.network())).orElse(unknown);
        }
        return hasUsualFormulas(layout) || closedForm(layout).isPresent() ? List.of() : unknown;
    }

    private static boolean hasUsualFormulas(SingleQueueModel layout) {
        return layout.queue().staff() == null && QueueFormulas.of(layout).isPresent();
    }

    private static Optional<ClosedForm> closedForm(SingleQueueModel layout) {
        return layout.isSteadyPoisson() ? ClosedForm.of(layout.network(), layout.queue()) : Optional.empty();
    }

    /** The network as a ring of lines that one server polls, whether that has an exact solution or not. */
    public static Optional<PollingRing> ring(Network network) {
        return Optional.of(network)
                .filter(each -> each.has(Feature.POLLING)
                        && SingleQueueModel.obstacles(each).isEmpty())
                .map(SingleQueueModel::of)
                .filter(layout -> layout.isSteadyPoisson() && layout.load() > 0)
                .map(layout -> new PollingRing(network, layout.queue()))
                .filter(PollingRing::isRing);
    }

    @Override
    protected Result compute(Network network, Request request) throws Refusal {
        Saturation.check(network);
        Solved solved = solved(network, request);
        request.progress().offer(network, solved.steps()::accept);
        return solved.result();
    }

    private record Solved(Result result, Consumer<Worksheet> steps) {}

    private Solved solved(Network network, Request request) throws Refusal {
        RetrialQueue retrials = RetrialQueue.of(network).orElse(null);
        if (retrials != null) {
            String letter =
                    Kendall.letter(network.timesAt(retrials.queue()).findFirst().orElseThrow());
            return solved(retrials, "M/" + letter + "/1 retrial queue", request);
        }
        SingleQueueModel layout = SingleQueueModel.of(network);
        if (network.has(Feature.GENERAL_REPLICAS)) {
            OneReplica one = OneReplica.of(layout).orElseThrow();
            Solved own = solved(one.network(), request);
            return new Solved(one.ofAll(own.result()), sheet -> {
                sheet.add(one.step());
                own.steps().accept(sheet);
            });
        }
        if (layout.queue().staff() != null) {
            return solved(closedForm(layout).orElseThrow(), Kendall.of(layout), request);
        }
        checkLoad(layout);
        Solved own;
        if (hasUsualFormulas(layout)) {
            Result result = withReadyServers(layout, request);
            own = new Solved(result, sheet -> new QueueSteps(layout, result).writeTo(sheet));
        } else {
            own = solved(closedForm(layout).orElseThrow(), Kendall.of(layout), request);
        }
        return new Solved(own.result(), own.steps().andThen(sheet -> BusyPeriod.write(layout, sheet)));
    }

    private Solved solved(ClosedForm form, String name, Request request) throws Refusal {
        return new Solved(result(form.solve(name, request.progress()).measures(), name + "."), form::writeTo);
    }

    private static void checkLoad(SingleQueueModel layout) throws Refusal {
        CompiledNode queue = layout.queue();
        if (layout.keepsAllArrivals()
                && queue.hasFixedSpeed()
                && !queue.isDelay()
                && layout.load() >= Rates.BALANCED * queue.servers()) {
            throw Refusal.unstable(
                    Obstacle.of(queue, "gets more work than it can do, so its queue grows without end."));
        }
    }

    private Result withReadyServers(SingleQueueModel layout, Request request) throws Refusal {
        CompiledNode queue = layout.queue();
        if (QueueFormulas.of(layout).orElseThrow() == QueueFormulas.GENERAL_SERVICE
                && !queue.isSymmetric()
                && layout.flows().stream()
                        .anyMatch(flow -> flow.rate() > 0 && !flow.time().hasMoment(2))) {
            throw new Refusal(
                    Refusal.Ground.UNSTABLE,
                    "The mean wait is infinite",
                    Obstacle.of(
                            queue,
                            "has a service time with infinite variance, to which the Pollaczek-Khinchine mean wait is proportional.",
                            "Use a Pareto shape above 2, or processor sharing."));
        }
        return switch (QueueFormulas.of(layout).orElseThrow()) {
            case INFINITE_SERVER ->
                answered(layout, request, answer -> infiniteServer(layout, answer))
                        .result();
            case BIRTH_DEATH -> birthDeath(layout, request);
            case GENERAL_SERVICE ->
                answered(layout, request, answer -> new GeneralService(layout, answer).fill())
                        .result();
            case GENERAL_ARRIVALS ->
                answered(layout, request, answer -> new GeneralArrivals(layout, answer).fill())
                        .result();
        };
    }

    private Valley.Side answered(SingleQueueModel layout, Request request, Consumer<QueueMeasures> formulas) {
        QueueMeasures answer = new QueueMeasures(layout, request);
        formulas.accept(answer);
        return new Valley.Side(
                result(answer.measures(), Kendall.of(layout) + ".").withDistributions(answer.distributions()),
                answer.means);
    }

    private Result birthDeath(SingleQueueModel layout, Request request) throws Refusal {
        Rates rates = new Rates(layout);
        BirthDeath process = BirthDeath.solve(this, layout, rates, request.progress());
        BiFunction<Integer, Integer, Valley.Side> between = (from, to) -> answered(
                layout,
                request,
                answer -> new BirthDeathQueue(layout, rates, process.between(from, to), answer).fill());
        List<Regime> regimes = process.valley()
                .map(valley -> valley.regimes(
                        layout.network(),
                        valley.logPassages(rates::deaths),
                        between.apply(0, valley.floor()),
                        between.apply(valley.floor(), process.states())))
                .orElse(List.of());
        return Valley.addedTo(between.apply(0, process.states()).result(), regimes, layout.isMemoryless());
    }

    /** With Poisson arrivals the jobs are a Poisson count, whatever the service times. */
    private static void infiniteServer(SingleQueueModel layout, QueueMeasures answer) {
        for (QueueClass flow : layout.flows()) {
            answer.served(flow, flow.rate(), flow.load(), 0);
            answer.times(flow, TimeDistribution.NONE, flow.service());
        }
        if (!layout.has(Feature.NON_POISSON_ARRIVALS) && !layout.hasBatches()) {
            answer.ofQueue(Measure.JOBS_VARIANCE, layout.load());
            if (layout.load() > 0 && layout.load() < MOST_LISTED_MEAN) {
                PoissonDistribution jobs = PoissonDistribution.of(layout.load());
                answer.distribution(
                        layout.queue(),
                        IntStream.rangeClosed(0, jobs.inverseSurvivalProbability(QueueMeasures.LEFT_OUT))
                                .mapToDouble(jobs::probability)
                                .toArray());
            }
        }
    }
}
