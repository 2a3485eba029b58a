package queuewright.solve.approximate.forks;

import java.util.ArrayList;
import java.util.List;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Counts;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.parts.GroupChain;
import queuewright.solve.exact.separable.ServiceOrder;
import queuewright.solve.measure.Means;

/**
 * Heidelberger and Trivedi's first method for forks with joins: the states with the same active tasks of each kind
 * become one. It also keeps how many jobs wait for each set of branches, which tells when a join completes.  Agrawal's
 * Metamodeling (section 1.2) outlines it, and the details are ours.
 */
public final class TaskAggregation extends Approximation {
    private static final int MOST_BRANCHES = 10;

    public TaskAggregation() {
        super(
                "task-aggregation",
                "Heidelberger and Trivedi's state aggregation",
                Behaviour.FORK_JOIN,
                Feature.plus(GroupChain.FEATURES, Feature.FORK_JOIN));
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        Strands strands = new Strands(network);
        List<Obstacle> obstacles = new ArrayList<>(ServiceOrder.obstacles(network));
        for (Strand strand : strands.all) {
            for (Strand.Fork fork : strand.forks) {
                CompiledNode node = fork.node();
                if (!strands.roots.contains(strand)) {
                    obstacles.add(Obstacle.of(node, "lies on a branch of another fork."));
                } else if (fork.awaited().size() > MOST_BRANCHES) {
                    obstacles.add(Obstacle.of(node, "has more than " + MOST_BRANCHES + " branches."));
                }
            }
        }
        if (strands.all.stream().allMatch(strand -> strand.visits.size() <= 1)) {
            obstacles.add(GroupChain.nothingToAggregate("task"));
        }
        return obstacles;
    }

    @Override
    public double cost(Network network) {
        Strands strands = new Strands(network);
        double sets = Vectors.sum(strands.roots, TaskAggregation::sets);
        return GroupChain.cost(groups(strands), states(strands), sets)
                + 20 * states(strands) * sets * strands.all.size();
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        Strands strands = new Strands(network);
        GroupChain.require(work, cost(network), title(), states(strands));
        TaskRules rules = new TaskRules(strands);
        GroupChain chain = GroupChain.solve(groups(strands), rules.start(), rules, work);
        Means means = new Means(network);
        chain.average().addTo(means, 1);
        strands.roots.forEach(root ->
                means.chainThroughput[root.chain.index()] = chain.average().throughput()[root.index]);
        TaskMeans.countJobs(network, means);
        return new Estimate(means, chain.account(title(), "task"));
    }

    private static BareNetwork groups(Strands strands) {
        return strands.bare(new double[strands.network.chains().size()], false);
    }

    /** The sets of branches for which a job can be waiting. */
    private static double sets(Strand root) {
        return Vectors.sum(root.forks, fork -> Math.pow(2, fork.awaited().size()) - 1);
    }

    private static double states(Strands strands) {
        double states = 1;
        for (Strand root : strands.roots) {
            states *= Counts.placings(root.chain.population(), sets(root) + 1);
        }
        return states;
    }
}
