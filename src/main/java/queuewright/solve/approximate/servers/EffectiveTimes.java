package queuewright.solve.approximate.servers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.ByClass;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.network.compile.Compilation;
import queuewright.numerics.Roots;
import queuewright.numerics.Vectors;
import queuewright.solve.Notation;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.measure.Means;

/**
 * Replaces each queue whose servers break down or set up by a plain one with effective service times. Those have the two
 * moments of a service with its repairs (Gaver; Hopp and Spearman), and an extra time for getting ready. Setups become rare as
 * a queue fills, so the extra time is not their mean: it is the one with which M/G/1 gives the response time of Welch's formula, at
 * the rate that an arrival sees.
 */
public final class EffectiveTimes extends Approximation {
    private static final double USUAL_ROUNDS = 8;

    /** A repair of so many services stops a line for longer than two moments can tell. */
    private static final double LONG_REPAIR = 10;

    private final Supplier<Approximation> inner;

    /** {@code inner} solves the network of plain queues. */
    public EffectiveTimes(Supplier<Approximation> inner) {
        super(
                "effective-times",
                "Effective service times",
                Behaviour.UNREADY_SERVERS,
                Feature.plus(
                        Feature.SEPARABLE,
                        Feature.BREAKDOWN,
                        Feature.SETUP,
                        Feature.GENERAL_SERVICE,
                        Feature.UNEQUAL_CLASS_TIMES,
                        Feature.NON_POISSON_ARRIVALS,
                        Feature.PRIORITY,
                        Feature.WAITING_FOR_RESOURCE,
                        Feature.BLOCKING_AFTER_SERVICE,
                        Feature.DROPPING,
                        Feature.FORK_JOIN));
        this.inner = inner;
    }

    @Override
    public double cost(Network network) {
        return inner.get().cost(plain(network))
                * (queues(network).stream().anyMatch(Unready::delaysFirstJob) ? USUAL_ROUNDS : 1);
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        List<Unready> queues = queues(network);
        if (queues.isEmpty()) {
            return List.of(new Obstacle(Element.MODEL, "No server breaks down or needs a setup."));
        }
        List<Obstacle> own =
                queues.stream().flatMap(each -> each.obstacle().stream()).toList();
        return own.isEmpty() ? inner.get().obstacles(plain(network)) : own;
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        List<Unready> queues = queues(network);
        double[] extra = new double[queues.size()];
        List<Estimate> latest = new ArrayList<>();
        Convergence convergence = new Iteration("The method of effective times", "extra times", 1e-6, 200)
                .naming(i -> queues.get(i).queue.name())
                .settle(extra, work.progress(), tried -> {
                    latest.clear();
                    try {
                        latest.add(inner.get()
                                .estimate(
                                        Compilation.of(model(network, queues, tried))
                                                .orThrow(),
                                        work));
                    } catch (Refusal refusal) {
                        throw refusal.inSimplerNetwork("The method of effective times");
                    }
                    return Vectors.of(queues, each -> each.extra(latest.get(0).means()));
                });
        Means means = latest.get(0).means().in(network);
        queues.forEach(each -> each.divideTime(means));
        return new Estimate(
                means,
                Account.of(title() + (convergence.rounds() > 1 ? ", " + convergence : "") + ".")
                        .warn(naming(
                                queues,
                                Unready::hasStandIns,
                                "A job resumes on another server at ",
                                ", but is taken to wait for the repair, so its times may be too long."))
                        .warn(naming(
                                queues,
                                Unready::isRough,
                                "The repairs at ",
                                " are long or come regularly, which two moments describe poorly."))
                        .showing("Effective service times", () -> model(network, queues, extra))
                        .and(latest.get(0).account()));
    }

    private static List<String> naming(List<Unready> queues, Predicate<Unready> which, String before, String after) {
        return Account.naming(before, queues.stream().filter(which).map(each -> each.queue.name()), after);
    }

    private static List<Unready> queues(Network network) {
        return network
                .centers(center -> center.staff() != null
                        && !network.classesAt(center.index()).isEmpty())
                .stream()
                .map(center -> new Unready(network, center, Objects.requireNonNull(center.staff())))
                .toList();
    }

    /** With extra times that are of the usual size, so that it has the features that it will have. */
    private static Network plain(Network network) {
        List<Unready> queues = queues(network);
        return Compilation.of(model(network, queues, Vectors.of(queues, each -> each.untilReady(0) / 2)))
                .orThrow();
    }

    private static Model model(Network network, List<Unready> queues, double[] extra) {
        List<Node> nodes = new ArrayList<>(network.model().nodes());
        for (int i = 0; i < extra.length; i++) {
            int k = queues.get(i).queue.index();
            nodes.set(k, queues.get(i).plain(nodes.get(k), extra[i]));
        }
        return network.model().withNodes(nodes);
    }

    private record Unready(Network network, CompiledNode queue, Staff staff) {
        Optional<Obstacle> obstacle() {
            if (!queue.hasLine() || queue.discipline().preempts()) {
                return Optional.of(Obstacle.of(
                        queue, "shares or preempts its servers, so its repairs and setups belong to no one job."));
            }
            if (staff.times().anyMatch(Time::isCorrelated)) {
                return Optional.of(Obstacle.of(queue, "has breakdowns or setups that depend on each other."));
            }
            if (!queue.speed().isConstant()) {
                return Optional.of(
                        Obstacle.of(queue, "has a speed that varies, which its repairs and setups do not follow."));
            }
            return Optional.of(Obstacle.of(
                            queue, "has several servers that set up, of which a job takes the first that is ready."))
                    .filter(obstacle -> staff.setup() != null && queue.servers() > 1);
        }

        boolean hasStandIns() {
            return queue.servers() > 1;
        }

        boolean isRough() {
            Staff.Breakdown breakdown = staff.breakdown();
            double longest = Vectors.max(network.classesAt(queue.index()), each -> service(each.index()), 0);
            return breakdown != null
                    && (!breakdown.up().isMemoryless()
                            || (network.centers().size() > 1
                                    && breakdown.repair().mean() > LONG_REPAIR * longest));
        }

        boolean delaysFirstJob() {
            return untilReady(0) > 0;
        }

        private double service(int r) {
            return queue.time(r).mean() / Notation.fixedSpeed(queue);
        }

        private double completion(int r) {
            return service(r) / staff.availability();
        }

        private double completionVariance(int r) {
            Staff.Breakdown breakdown = staff.breakdown();
            return queue.time(r).variance() / Math.pow(Notation.fixedSpeed(queue) * staff.availability(), 2)
                    + (breakdown == null
                            ? 0
                            : service(r)
                                    * breakdown.repair().secondMoment()
                                    / breakdown.up().mean());
        }

        /** What a job that finds no service begun waits for the server, on average. */
        double untilReady(double rate) {
            Time setup = staff.setup();
            Staff.Breakdown breakdown = staff.breakdown();
            return (setup == null ? 0 : (setup.mean() + rate * setup.secondMoment() / 2) / (1 + rate * setup.mean()))
                    + (breakdown == null || breakdown.whileBusy() || hasStandIns()
                            ? 0
                            : breakdown.repair().secondMoment()
                                    * breakdown.availability()
                                    / (2 * breakdown.up().mean()));
        }

        /** By class. A closed job does not meet itself. */
        private double[] seenRates(Means means) {
            int k = queue.index();
            double closed =
                    Vectors.sum(network.chains(), chain -> network.visits(k, chain) > 0 ? chain.population() : 0);
            return Vectors.of(
                    network.classes().size(),
                    r -> means.throughput[k][r] * (network.isOpen(r) ? 1 : 1 - 1 / Math.max(1, closed)));
        }

        double extra(Means means) {
            double[] rates = seenRates(means);
            double rate = Vectors.sum(rates);
            double load = Vectors.sum(rates.length, r -> rates[r] * completion(r));
            double ready = untilReady(rate);
            if (ready == 0 || load >= 1 || rate == 0) {
                return load >= 1 ? 0 : ready;
            }
            double squares =
                    Vectors.sum(rates.length, r -> rates[r] * (completionVariance(r) + Math.pow(completion(r), 2)));
            double wait = squares / (2 * (1 - load)) + ready;
            // Pollaczek and Khinchine's wait with the extra time d, times its denominator.
            return Roots.between(
                    d -> squares
                            + 2 * d * load
                            + rate * d * d * (1 + extraScv())
                            - 2 * (wait - d) * (1 - load - rate * d),
                    0,
                    Math.min(wait, (1 - load) / rate),
                    1e-12);
        }

        private double extraScv() {
            Time setup = staff.setup();
            return setup == null ? 1 : setup.scv();
        }

        Node plain(Node node, double extra) {
            Map<String, Quantity> times = new LinkedHashMap<>();
            for (CompiledClass each : network.classes()) {
                if (queue.serves(each.index())) {
                    double mean = completion(each.index()) + extra;
                    double cv = mean == 0
                            ? 0
                            : Math.sqrt(completionVariance(each.index()) + extra * extra * extraScv()) / mean;
                    Distribution family = cv >= 1 ? Distribution.HYPEREXPONENTIAL : Distribution.GAMMA;
                    times.put(
                            each.name(),
                            new TimeForm(family, List.of(Quantity.of(mean), Quantity.of(cv))).toQuantity());
                }
            }
            return node.withService(new ByClass.Each(times))
                    .withSpeed(null)
                    .withSetup(null)
                    .withBreakdownUp(null)
                    .withBreakdownRepair(null)
                    .withBreakdownWhileBusy(false);
        }

        /** Tells service from repairs and setups, which the plain queue counts as service. */
        void divideTime(Means means) {
            int k = queue.index();
            Arrays.setAll(means.utilization[k], r -> means.throughput[k][r] * service(r) / queue.servers());
            Arrays.fill(means.delayed[k], Double.NaN);
            double busy = Vectors.sum(means.utilization[k]);
            Staff.Breakdown breakdown = staff.breakdown();
            if (breakdown != null) {
                means.down[k] =
                        (1 - breakdown.availability()) * (breakdown.whileBusy() ? busy / breakdown.availability() : 1);
            }
            Time setup = staff.setup();
            if (setup != null) {
                double[] rates = seenRates(means);
                double findsIdle = (1 - Vectors.sum(rates.length, r -> rates[r] * completion(r)))
                        / (1 + Vectors.sum(rates) * setup.mean());
                double left = 1 - busy - means.down[k] - Vectors.sum(means.blocked[k]);
                means.settingUp[k] =
                        Math.max(0, Math.min(left, Vectors.sum(means.throughput[k]) * findsIdle * setup.mean()));
            }
        }
    }
}
