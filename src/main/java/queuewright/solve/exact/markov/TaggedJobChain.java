package queuewright.solve.exact.markov;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.rules.Driver;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.markov.stationary.Stationary;
import queuewright.solve.measure.Means;

/**
 * Finds the mean number of jobs present that will reach a sink, where others are lost on the way; Little's law then
 * gives the response time of those that finish. A second Markov chain follows one tagged job to its end. From its state
 * 0, each job of each state is tagged at a rate equal to that state's probability. A tagged job that finishes returns
 * to 0 through an extra state for its chain of classes, and one that is lost returns directly.
 */
final class TaggedJobChain {
    /** In the steps of {@link MarkovChain#cost}. Beyond it a simulation is quicker. */
    private static final double MOST_COST = 4e9;

    private static final double MOST_COST_WITH_DEADLINE = 1e8;

    private final Network network;
    private final Transitions transitions;
    private final StateIndex tagged = new StateIndex();
    private final Generator generator = new Generator();
    /** The tagged states come after state 0 and those of the chains. */
    private final int first;

    private TaggedJobChain(NetworkTables layout) {
        network = layout.network();
        transitions = new Transitions(layout);
        first = 1 + network.chains().size();
    }

    /** Sets {@link Means#chainFinishing}, unless that would take long. A forked job cannot carry a tag. */
    static void addTo(Means means, StateSpace space, IntToDoubleFunction weights, Progress progress) {
        Network network = space.layout().network();
        if (Arrays.stream(means.chainLateDrops).allMatch(rate -> rate == 0) || network.has(Feature.FORK_JOIN)) {
            return;
        }
        TaggedJobChain finishers = new TaggedJobChain(space.layout());
        double most = (progress.hasDeadline() ? MOST_COST_WITH_DEADLINE : MOST_COST) / MarkovChain.cost(network, 1);
        if (finishers.tag(space, weights, means, most) && finishers.follow(most, progress)) {
            try {
                double[] chances = Stationary.of(finishers.generator, progress).probabilities();
                Arrays.setAll(means.chainFinishing, c -> chances[1 + c] / chances[0]);
            } catch (Refusal unsettled) {
                // The measure is left out, and with it nothing else.
            }
        }
    }

    /** False if it makes more than {@code most} states. */
    private boolean tag(StateSpace space, IntToDoubleFunction weights, Means means, double most) {
        generator.addState();
        for (int state = 0; state < space.size() && tagged.size() <= most; state++) {
            double weight = weights.applyAsDouble(state);
            if (weight > 0 && !space.isVanishing(state)) {
                transitions.read(space.code(state));
                Jobs jobs = transitions.state().jobs();
                for (int list = NetworkTables.FAMILIES + 1;
                        list < space.layout().listCount();
                        list++) {
                    for (JobRecord job = jobs.first(list); job != null; job = jobs.next(job)) {
                        if (!job.orphan && means.chainLateDrops[network.chainOf(job.jobClass())] > 0) {
                            transitions.writeTagged(job, tagged.draft());
                            generator.addRate(first + tagged.intern(), weight);
                        }
                    }
                }
            }
        }
        for (int chain = 1; chain < first; chain++) {
            generator.addState();
            generator.addRate(0, 1);
        }
        return tagged.size() <= most;
    }

    private boolean follow(double most, Progress progress) {
        PhaseDriver driver = transitions.driver();
        for (int state = 0; state < tagged.size() && tagged.size() <= most; state++) {
            if (state % 256 == 0) {
                progress.checkCancelled();
            }
            transitions.read(tagged.code(state));
            generator.addState();
            transitions.forEach((rate, trigger, subject) -> {
                if (driver.fateOfTagged() == null) {
                    transitions.write(tagged.draft());
                    generator.addRate(first + tagged.intern(), rate);
                } else {
                    generator.addRate(
                            driver.fateOfTagged() == Driver.Fate.COMPLETED
                                    ? 1 + network.chainOf(driver.classOfTagged())
                                    : 0,
                            rate);
                }
            });
        }
        return tagged.size() <= most;
    }
}
