package queuewright.solve.approximate.service;

import java.util.Arrays;
import java.util.List;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.numerics.Weights;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.FlowRates;

/**
 * Shum and Buzen's extended product form: the factor of a queue with general times is the distribution of an M/G/1/N
 * queue, whose arrival rate follows from a guess of the throughput. It searches for the guess at which the flows
 * balance best.  Balance means (1 − p_k(0)) / D_k = X at every such queue k. Source: the survey in section 1.2 of
 * Agrawal's Metamodeling.
 */
public final class ShumBuzen extends OneChainMethod {
    private static final int USUAL_GUESSES = 40;
    private static final int MOST_GUESSES = 120;
    private static final double FIRST_STRIDE = 0.3;
    private static final double LAST_STRIDE = 1e-6;

    /** Flows that differ by more than this are worth a warning. */
    private static final double BALANCED = 0.05;

    public ShumBuzen() {
        super("shum-buzen", "Shum and Buzen's method");
    }

    @Override
    List<Obstacle> obstaclesAtQueues(BareNetwork network) {
        return OneChain.beyondOneServer(network);
    }

    @Override
    double steps(BareNetwork network) {
        return OneChain.cost(network, USUAL_GUESSES);
    }

    @Override
    BareMeans approximate(BareNetwork network, Work work) throws Refusal {
        requireAffordable(network, work);
        OneChain split = new OneChain(network, work);
        double[][] nominal = split.nominalRates();
        double start = ProductForm.solve(network, work).throughput()[split.chain];
        Guess best = Guess.of(split, nominal, start, work);
        int guesses = 1;
        for (double stride = FIRST_STRIDE; stride > LAST_STRIDE && guesses < MOST_GUESSES; guesses += 2) {
            Guess lower = Guess.of(split, nominal, best.flow / (1 + stride), work);
            Guess higher = Guess.of(split, nominal, best.flow * (1 + stride), work);
            Guess better = lower.imbalance < higher.imbalance ? lower : higher;
            if (better.imbalance < best.imbalance) {
                best = better;
            } else {
                stride /= 3;
            }
        }
        Account account = Account.of(title() + ", " + Words.counted(guesses, "trial") + ".");
        return split.means(
                best.rates,
                best.imbalance <= BALANCED
                        ? account
                        : account.warn(
                                "The method does not converge to a balance: the flows through the queues still differ by "
                                        + Numbers.percent(best.imbalance, 2)
                                        + ". Marie's method always balances them."));
    }

    /**
     * The factors for one guess of the flow, as the rates of load-dependent servers.
     *
     * @param imbalance the root mean square by which the queues' outputs differ from the throughput, as a part of it
     */
    private record Guess(double flow, double[][] rates, double imbalance) {
        static Guess of(OneChain split, double[][] nominal, double flow, Work work) throws Refusal {
            double[] arrivals = new double[split.population + 1];
            Arrays.fill(arrivals, 0, split.population, flow);
            double[][] rates = new double[nominal.length][];
            for (int i = 0; i < rates.length; i++) {
                rates[i] = split.queues.get(i).departures(arrivals);
            }
            double[][] complements = FlowRates.complements(rates, split.rest, work.meter());
            double squares = 0;
            for (int i = 0; i < rates.length; i++) {
                double[] own = rates[i];
                double[] chances = FlowRates.occupancy(complements[i], own);
                double output = (1 - chances[0]) * nominal[i][1];
                squares += Math.pow(output / Weights.mean(chances, n -> own[n]) - 1, 2);
            }
            return new Guess(flow, rates, Math.sqrt(squares / rates.length));
        }
    }
}
