package queuewright.solve.approximate.service;

import java.util.List;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;

/** A method for general times in a network with one closed chain. */
public abstract class OneChainMethod extends QueueMethod {
    OneChainMethod(String id, String title) {
        super(id, title, Behaviour.SERVICE_TIMES, TIMES);
    }

    @Override
    final List<Obstacle> obstaclesIn(BareNetwork network) {
        List<Obstacle> obstacles = OneChain.obstacles(network);
        return obstacles.isEmpty() ? obstaclesAtQueues(network) : obstacles;
    }

    /** Why it does not apply to a network that has one closed chain. */
    List<Obstacle> obstaclesAtQueues(BareNetwork network) {
        return List.of();
    }
}
