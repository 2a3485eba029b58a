package queuewright.network;

import org.jspecify.annotations.Nullable;
import queuewright.model.Routing;
import queuewright.model.words.Numbers;
import queuewright.network.values.Count;

/**
 * The ways out of a node for one class.
 *
 * @param choices the branches that a fork or shortest-queue routing draws at random; null for all
 */
public record Route(
        RouteBranch[] branches,
        boolean dependsOnState,
        Routing routing,
        @Nullable Count choices) {
    public static final Route NONE = new Route(new RouteBranch[0], false);

    /** How far from 1 typed probabilities may add up. */
    public static final double TOLERANCE = 1e-6;

    /** What is left below this is the rounding of a sum such as 0.1 + 0.2 + 0.7. */
    static final double ROUNDING = 1e-15;

    public Route(RouteBranch[] branches, boolean dependsOnState) {
        this(branches, dependsOnState, Routing.PROBABILITY, null);
    }

    public boolean isEmpty() {
        return branches.length == 0;
    }

    /** Fills {@code into} with the branches' probabilities in a state, in which {@code n} jobs are at {@code from}. */
    public void probabilitiesAt(CompiledNode from, int n, int[] jobs, double[] into) {
        double sum = 0;
        int sharing = 0;
        for (int i = 0; i < branches.length; i++) {
            StateFunction rule = branches[i].rule();
            into[i] = rule == null ? 0 : rule.at(n, jobs);
            sharing += rule == null ? 1 : 0;
            sum += into[i];
            if (!(into[i] >= 0)) {
                throw fault(from, "An arc out of " + from.name() + " has the probability " + Numbers.brief(into[i]), n);
            }
        }
        if (sum > 1 + TOLERANCE || (sharing == 0 && sum < 1 - TOLERANCE)) {
            throw fault(
                    from,
                    "The probabilities out of " + from.name() + " add up to " + Numbers.brief(sum) + ", not 1,",
                    n);
        }
        double rest = sharing == 0 || 1 - sum < ROUNDING ? 0 : 1 - sum;
        for (int i = 0; i < branches.length; i++) {
            into[i] = branches[i].rule() == null ? rest / sharing : into[i] / (sum + rest);
        }
    }

    private static StateFault fault(CompiledNode from, String cause, int n) {
        return new StateFault(from.element(), cause + " in a state that the model reaches (with n = " + n + ").");
    }
}
