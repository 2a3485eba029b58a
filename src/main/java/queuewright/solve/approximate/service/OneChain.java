package queuewright.solve.approximate.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.expr.Formula;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareChain;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.FlowRates;
import queuewright.solve.approximate.service.line.Line;
import queuewright.solve.approximate.service.line.PriorityLevels;
import queuewright.solve.exact.separable.reduction.Meter;

/** A network with one closed chain, split into the queues with general times and the separable rest. */
final class OneChain {
    final BareNetwork network;
    final int chain;
    final int population;

    /** The indexes of the general queues. */
    final int[] general;

    final List<IsolatedQueue> queues;

    /** The throughputs of the rest; null if jobs spend no time there. */
    final double @Nullable [] rest;

    private final SeparableRest separable;
    private final Meter meter;

    OneChain(BareNetwork network, Work work) throws Refusal {
        this.network = network;
        meter = work.meter();
        chain = network.closedChains()[0];
        population = (int) network.population()[chain];
        general = network.inseparable();
        queues = Arrays.stream(general)
                .mapToObj(k -> new IsolatedQueue(network, network.center(k), work))
                .toList();
        separable = new SeparableRest(network, general, meter);
        rest = separable.serves(chain)
                ? IntStream.rangeClosed(0, population)
                        .mapToDouble(n -> n == 0 ? 0 : separable.throughput(jobs(n), chain))
                        .toArray()
                : null;
    }

    static List<Obstacle> obstacles(BareNetwork network) {
        String advice = "The local Markov chains and the corrected MVA allow that.";
        List<String> names = network.chains().stream()
                .filter(BareChain::hasJobs)
                .map(BareChain::name)
                .toList();
        if (network.hasOpenChain()) {
            return List.of(new Obstacle(
                    Element.MODEL, "The method is for one closed class, and the model has an open one.", advice));
        } else if (names.size() > 1) {
            return List.of(new Obstacle(
                    Element.MODEL,
                    "The method is for one closed class, and the model has " + Words.list(names) + ".",
                    advice));
        } else if (!network.hasWholePopulation()) {
            return List.of(new Obstacle(Element.MODEL, "The method needs a whole population."));
        }
        int chain = network.closedChains()[0];
        return network.centers().stream()
                                .filter(center -> center.demand(chain) > 0)
                                .count()
                        == 1
                ? QueueMethod.wherever(network, center -> true, "is the only center at which jobs spend time", "")
                : QueueMethod.wherever(network, BareCenter::hasPriorities, "serves by priority", advice);
    }

    static List<Obstacle> beyondOneServer(BareNetwork network) {
        return QueueMethod.wherever(
                network,
                center -> center.node().servers() > 1 || !center.node().hasFixedSpeed(),
                "is not a single server of fixed speed",
                "Marie's method allows that.");
    }

    /** Sets the means of a center that one chain visits, from those of all its loads together. */
    static void share(BareMeans means, int k, double jobs, double utilization) {
        BareCenter center = means.network().center(k);
        int[] loads = PriorityLevels.of(means.network(), center).stream()
                .flatMapToInt(Arrays::stream)
                .toArray();
        Line.share(means, k, loads, jobs, utilization);
    }

    /** Of so many rounds, each of which analyses every general queue and finds its complement. */
    static double cost(BareNetwork network, int rounds) {
        int[] general = network.inseparable();
        double round = FlowRates.cost(general.length, Vectors.sum(network.population()))
                + Vectors.sum(general, k -> IsolatedQueue.cost(network, network.center(k)));
        return SeparableRest.cost(network, general) + (general.length == 1 ? 2 : rounds) * round;
    }

    /** By general queue, its rates if its times were exponential. */
    double[][] nominalRates() throws Refusal {
        double[][] rates = new double[general.length][];
        for (int i = 0; i < rates.length; i++) {
            rates[i] = IsolatedQueue.nominalRates(network.center(general[i]), chain, population);
        }
        return rates;
    }

    /** Solves the network in which the general queues are load-dependent servers with these rates, and maps back. */
    BareMeans means(double[][] rates, Account account) {
        BareMeans means = BareMeans.of(network);
        if (rest != null) {
            double[] together = null;
            for (double[] each : rates) {
                together = FlowRates.join(together, each, meter);
            }
            double[] chances = FlowRates.occupancy(FlowRates.reversed(Objects.requireNonNull(together)), rest);
            IntStream.rangeClosed(0, population).forEach(n -> separable.add(jobs(n), chances[n]));
            separable.fill(means);
        }
        double[][] arrivals = FlowRates.complements(rates, rest, meter);
        for (int i = 0; i < general.length; i++) {
            double[] own = rates[i];
            double[] chances = FlowRates.occupancy(arrivals[i], own);
            BareCenter center = network.center(general[i]);
            CompiledNode node = center.node();
            means.throughput()[chain] = Weights.mean(chances, n -> own[n]);
            double utilization = node.speed().isConstant()
                    ? means.throughput()[chain]
                            * center.demand(chain)
                            / node.speed().at(1, Formula.NO_JOBS)
                            / node.serverCount()
                    : Weights.mean(chances, node::busyAt);
            share(means, general[i], Weights.mean(chances, n -> n), utilization);
        }
        return means.with(account.showing(
                "Load-dependent servers for " + network.names(general), simpler(network, general, chain, rates)));
    }

    private static Supplier<Model> simpler(BareNetwork network, int[] general, int chain, double[][] rates) {
        return () -> {
            List<BareCenter> centers = new ArrayList<>(network.centers());
            for (int i = 0; i < general.length; i++) {
                BareCenter center = centers.get(general[i]);
                double[] speeds = Arrays.stream(rates[i])
                        .skip(1)
                        .map(rate -> rate * center.demand(chain))
                        .toArray();
                centers.set(
                        general[i],
                        BareCenter.flowEquivalent(center.name(), speeds).withLoads(center.loads()));
            }
            return network.withCenters(centers).toModel();
        };
    }

    private int[] jobs(int n) {
        int[] jobs = new int[network.chains().size()];
        jobs[chain] = n;
        return jobs;
    }
}
