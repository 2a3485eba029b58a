package queuewright.teach.states;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import queuewright.numerics.Walk;
import queuewright.solve.exact.markov.ChainWalk;
import queuewright.solve.measure.Means;

/**
 * What each state of a chain adds to the measures of one chain of classes.
 *
 * @param completed the rate at which jobs finish, or pass their reference
 * @param lost the rate at which jobs are lost after they were let in
 * @param jobs those that do not think
 */
public record StateRewards(List<SymbolicRate> completed, List<SymbolicRate> lost, List<Double> jobs) {
    public static StateRewards of(StateChain chain, int classes) {
        return new StateRewards(
                rates(chain, means -> means.chainThroughput, classes),
                rates(chain, means -> means.chainLateDrops, classes),
                chain.states().stream()
                        .map(state -> chain.walk().jobsOf(state.code(), classes))
                        .toList());
    }

    /** Moves that leave the state as it is count too, and so does what follows a move in no time. */
    private static List<SymbolicRate> rates(StateChain chain, Function<Means, double[]> flow, int index) {
        ChainWalk walk = chain.walk();
        List<SymbolicRate> rates = new ArrayList<>();
        for (ChainState state : chain.states()) {
            List<ChainWalk.Move> moves = walk.moves(state.code());
            List<Double> amounts = walk.amounts(state.code(), flow, index);
            SymbolicRate sum = SymbolicRate.ZERO;
            for (int i = 0; i < moves.size(); i++) {
                ChainWalk.Move move = moves.get(i);
                double amount = amounts.get(i) + following(walk, move.to(), flow, index);
                sum = amount * move.rate() > 0
                        ? sum.plus(SymbolicRate.of(chain.network(), move, amount * move.rate()))
                        : sum;
            }
            rates.add(sum);
        }
        return rates;
    }

    private static double following(ChainWalk walk, int start, Function<Means, double[]> flow, int index) {
        Function<Integer, List<ChainWalk.Move>> atOnce =
                state -> walk.isVanishing(state) ? walk.moves(state) : List.of();
        Map<Integer, Double> visits = new Walk<>(
                        Map.of(start, 1.0),
                        state -> atOnce.apply(state).stream()
                                .collect(Collectors.toMap(ChainWalk.Move::to, ChainWalk.Move::rate, Double::sum)))
                .visits();
        double sum = 0;
        for (Map.Entry<Integer, Double> visited : visits.entrySet()) {
            List<ChainWalk.Move> moves = atOnce.apply(visited.getKey());
            List<Double> amounts = walk.amounts(visited.getKey(), flow, index);
            for (int i = 0; i < moves.size(); i++) {
                sum += visited.getValue() * moves.get(i).rate() * amounts.get(i);
            }
        }
        return sum;
    }
}
