package queuewright.benchmark;

import java.util.List;
import queuewright.network.Chain;
import queuewright.network.Network;

/**
 * A closed network of queues and delays as flat arrays.
 *
 * @param think by class
 * @param demand by class, then queue
 */
record FlatNetwork(int[] population, double[] think, double[] demand) {
    static FlatNetwork of(Network network) {
        List<Chain> chains = network.chains();
        return new FlatNetwork(
                chains.stream().mapToInt(chain -> (int) chain.population()).toArray(),
                chains.stream()
                        .mapToDouble(chain -> demands(network, chain, true).sum())
                        .toArray(),
                chains.stream()
                        .flatMapToDouble(chain -> demands(network, chain, false))
                        .toArray());
    }

    int queues() {
        return demand.length / population.length;
    }

    private static java.util.stream.DoubleStream demands(Network network, Chain chain, boolean delays) {
        return network.centers().stream()
                .filter(center -> center.isDelay() == delays)
                .mapToDouble(center -> network.demand(center.index(), chain));
    }
}
