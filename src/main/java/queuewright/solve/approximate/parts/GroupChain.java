package queuewright.solve.approximate.parts;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.words.Words;
import queuewright.network.Feature;
import queuewright.numerics.Counts;
import queuewright.numerics.Numbering;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.markov.stationary.Stationary;
import queuewright.solve.exact.separable.ExactMva;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.Throughputs;

/**
 * State aggregation: a Markov chain that knows only how many jobs are in each of a few groups. The active jobs of the
 * groups form a separable network, whose throughputs are the chain's rates.
 *
 * @param states each begins with the active jobs of every group; the rest is the caller's
 * @param average the separable network's means over the states
 */
public record GroupChain(List<Counts> states, double[] probabilities, BareMeans average) {
    /** What the groups' network may have. */
    public static final Set<Feature> FEATURES = Feature.minus(Feature.SEPARABLE, Feature.OPEN_CLASS);

    /** A group that takes no time is given this part of the others' time. */
    private static final double INSTANT = 1e-10;

    private static final double STEPS_PER_STATE = 3000;
    private static final double STEPS_TO_ITERATE = 30_000;

    /** What the chain can do. */
    public interface Rules {
        /** Gives each state that can follow when a job leaves a group, with its frequency per cycle of that group. */
        void leave(int[] state, int group, ObjDoubleConsumer<int[]> next);
    }

    /** For about so many states, which vary in so many directions. */
    public static double cost(BareNetwork groups, double states, double dimensions) {
        double band = Math.pow(states, 1 - 1 / Math.max(1, dimensions));
        return states * (STEPS_PER_STATE + Math.min(band * band, STEPS_TO_ITERATE))
                + ExactMva.effortForAll(ProductForm.shape(groups)).steps();
    }

    /** {@code groups} has a closed chain for each group, whose population is the most jobs that can be active in it. */
    public static GroupChain solve(BareNetwork groups, int[] start, Rules rules, Work work) throws Refusal {
        int count = groups.chains().size();
        ProductForm form = new ProductForm(withoutInstants(groups), work.meter());
        ExactMva mva = form.exact();
        PopulationLattice lattice = form.lattice();
        Throughputs rates = mva.throughputs();
        Numbering<Counts> states = new Numbering<>();
        states.number(new Counts(start));
        Generator generator = new Generator();
        for (int i = 0; i < states.size(); i++) {
            work.meter().spend((long) STEPS_PER_STATE);
            int[] state = states.get(i).values();
            generator.addState();
            for (int group = 0; group < count; group++) {
                if (state[group] > 0) {
                    double rate = rates.at(lattice.indexOf(state), group);
                    rules.leave(
                            state,
                            group,
                            (next, frequency) -> generator.addRate(states.number(new Counts(next)), rate * frequency));
                }
            }
        }
        double[] probabilities =
                Stationary.of(generator, work.progress().silent()).probabilities();
        double[] byPopulation = new double[lattice.size()];
        for (int i = 0; i < probabilities.length; i++) {
            byPopulation[lattice.indexOf(states.get(i).values())] += probabilities[i];
        }
        return new GroupChain(states, probabilities, form.means(mva.average(rates, byPopulation)));
    }

    public double mean(ToDoubleFunction<int[]> value) {
        return Weights.mean(
                probabilities, i -> value.applyAsDouble(states.get(i).values()));
    }

    /** {@code group} is what the method calls one: "phase". */
    public Account account(String method, String group) {
        return Account.of(method + ", " + Words.counted(states.size(), "state") + ".")
                .showing("A class for each " + group + ", with its mean jobs", this::atMeanPopulation);
    }

    /** For a network whose aggregated chain would be its whole Markov chain. */
    public static Obstacle nothingToAggregate(String group) {
        return new Obstacle(
                Element.MODEL,
                "No " + group + " has more than one center, so there are no states to aggregate.",
                "The Markov chain solves it exactly.");
    }

    /** Refuses a chain that is beyond the allowance. */
    public static void require(Work work, double steps, String method, double states) throws Refusal {
        work.require(steps, method, "The aggregated chain has about " + Effort.amount(states) + " states");
    }

    private Model atMeanPopulation() {
        BareNetwork groups = average.network();
        return groups.withCenters(groups.centers().subList(0, groups.centers().size() - 1))
                .withPopulation(Vectors.of(groups.chains().size(), group -> mean(state -> state[group])))
                .toModel();
    }

    private static BareNetwork withoutInstants(BareNetwork groups) {
        double[] times = Vectors.of(
                groups.chains().size(), group -> Vectors.sum(groups.centers(), center -> center.demand(group)));
        double instant = INSTANT * Vectors.sum(times);
        return groups.plus(BareCenter.delay(
                "Instant",
                Arrays.stream(times).map(time -> time > 0 ? 0 : instant).toArray()));
    }
}
