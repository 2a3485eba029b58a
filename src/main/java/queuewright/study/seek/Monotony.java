package queuewright.study.seek;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.edit.Expressions;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.values.Quantity;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.network.compile.Compilation;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** Finds out whether the results that a search rests on move one way with a quantity: from the kind of network, or by trying. */
final class Monotony {
    private static final Set<Feature> PLAIN = EnumSet.of(
            Feature.OPEN_CLASS,
            Feature.CLOSED_CLASS,
            Feature.SEVERAL_CHAINS,
            Feature.CLASS_SWITCHING,
            Feature.MULTI_SERVER);
    private static final Set<Measure> OF_CYCLE =
            EnumSet.of(Measure.THROUGHPUT, Measure.RESPONSE_TIME, Measure.CYCLE_TIME, Measure.JOBS);
    private static final int PROBES = 8;

    private Monotony() {}

    /**
     * Whether all levers are numbers of servers in a separable network in which more of them provably do no harm. In
     * an open one each queue is an M/M/m whose flow is fixed (Jackson). In a closed one of one chain the throughput
     * rises with the servers (Shanthikumar and Yao, 1988).
     */
    static boolean isProved(BestValues question, Set<MeasureKey> inputs) {
        Network network = Compilation.of(question.with(
                        question.levers().stream().map(Lever::high).toList()))
                .network();
        if (network == null
                || !network.uses().stream().allMatch(use -> PLAIN.contains(use.feature()))
                || !question.levers().stream().allMatch(lever -> isServers(lever.variable(), question.model()))) {
            return false;
        }
        if (network.has(Feature.CLOSED_CLASS)) {
            return network.chains().size() == 1
                    && inputs.stream()
                            .allMatch(key ->
                                    key.section() != MeasureKey.Section.CENTERS && OF_CYCLE.contains(key.measure()));
        }
        boolean oneLine =
                network.centers().size() == 1 && network.centers().get(0).discipline() == Discipline.FCFS;
        return inputs.stream()
                .allMatch(key -> key.measure().supply() == Measure.Supply.USUAL
                        || (oneLine && (key.level() != null || key.measure() == Measure.PROBABILITY_OF_WAITING)));
    }

    /**
     * Whether the variable scales all of the load, and nothing in the network gains from more of it, as bulks, setups, losses or
     * speeds may. Gaps that are not exponential can also fall into step with the services.
     */
    static boolean onlyAddsLoad(Variable variable, Model model) {
        Network network = Compilation.of(model).network();
        if (network == null) {
            return false;
        }
        long streams = network.inflows().size()
                + model.classes().stream().filter(JobClass::isClosed).count();
        boolean all = variable.path().equals("system/arrivalRate") && !network.has(Feature.CLOSED_CLASS);
        return (all ? !network.has(Feature.SEVERAL_SOURCES) : streams == 1 && isLoad(variable, model))
                && network.uses().stream().allMatch(use -> use.feature().has(Trait.KNOWN_DEMANDS))
                && !network.has(Trait.FEEDS_BACK)
                && !network.has(Feature.NON_POISSON_ARRIVALS)
                && network.centers().stream().allMatch(center -> center.staff() == null);
    }

    /** Whether a goal that is missed stays so where a variable {@link #onlyAddsLoad}. A single center may get smoother arrivals. */
    static boolean suffersFromLoad(Goal goal) {
        return goal.target(true).boundsDelay() && goal.key().section() == MeasureKey.Section.SYSTEM;
    }

    private static boolean isLoad(Variable variable, Model model) {
        if (variable.kind() != Variable.Kind.PARAMETER) {
            return variable.kind() == Variable.Kind.POPULATION || variable.kind() == Variable.Kind.ARRIVAL_RATE;
        }
        Quantity name = new Quantity(variable.title());
        return !Expressions.namesReached(model.withClasses(Lists.mapped(
                        model.classes(),
                        each -> name.equals(each.population()) || name.equals(each.arrivalRate())
                                ? each.withPopulation(null).withArrivalRate(null)
                                : each)))
                .contains(variable.title());
    }

    private static boolean isServers(Variable variable, Model model) {
        if (variable.kind() != Variable.Kind.PARAMETER) {
            return variable.path().matches("nodes/[^/]+/servers");
        }
        Quantity name = new Quantity(variable.title());
        return !Expressions.namesReached(model.withNodes(Lists.mapped(
                        model.nodes(), node -> name.equals(node.servers()) ? node.withServers(null) : node)))
                .contains(variable.title());
    }

    /** By lever: 1 if no result got worse as it rose from {@code anchor}'s other values, −1 if none got better, else 0. */
    static int[] tried(Mixes mixes, Mix anchor) {
        return IntStream.range(0, mixes.levers().size())
                .map(i -> {
                    Lever lever = mixes.levers().get(i);
                    int probes = anchor.kind() == Result.Kind.SIMULATED ? PROBES / 4 : PROBES;
                    List<Mix> line = IntStream.rangeClosed(0, probes)
                            .mapToObj(k ->
                                    mixes.at(Lists.updated(anchor.values(), i, old -> lever.at(k / (double) probes))))
                            .filter(mix -> mix.unstable() || !mix.results().isEmpty())
                            .toList();
                    if (IntStream.range(1, line.size()).allMatch(k -> isNoWorse(line.get(k), line.get(k - 1)))) {
                        return 1;
                    }
                    return IntStream.range(1, line.size()).allMatch(k -> isNoWorse(line.get(k - 1), line.get(k)))
                            ? -1
                            : 0;
                })
                .toArray();
    }

    private static boolean isNoWorse(Mix one, Mix other) {
        double noise = one.kind() == Result.Kind.SIMULATED ? 0.15 : one.kind() == Result.Kind.APPROXIMATE ? 1e-3 : 1e-9;
        return other.unstable()
                || (!one.unstable()
                        && one.results().entrySet().stream().allMatch(each -> {
                            double before = other.results().getOrDefault(each.getKey(), Double.NaN);
                            return (each.getKey().measure().isGain()
                                            ? before - each.getValue()
                                            : each.getValue() - before)
                                    <= noise * before;
                        }));
    }
}
