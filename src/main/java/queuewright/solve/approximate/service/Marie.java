package queuewright.solve.approximate.service;

import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Work;

/** Marie's method: each queue with general times becomes a load-dependent server. See {@link MarieIteration}. */
public final class Marie extends OneChainMethod {
    private static final int USUAL_ROUNDS = 10;

    public Marie() {
        super("marie", "Marie's method");
    }

    @Override
    double steps(BareNetwork network) {
        return OneChain.cost(network, USUAL_ROUNDS);
    }

    @Override
    BareMeans approximate(BareNetwork network, Work work) throws Refusal {
        requireAffordable(network, work);
        OneChain split = new OneChain(network, work);
        MarieIteration found = MarieIteration.solve(split.queues, split.nominalRates(), split.rest, work);
        return split.means(found.rates(), Account.of("Marie's method, " + found.convergence() + "."));
    }
}
