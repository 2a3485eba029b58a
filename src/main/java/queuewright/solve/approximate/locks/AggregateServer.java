package queuewright.solve.approximate.locks;

import java.util.List;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.possession.Holdings;
import queuewright.solve.approximate.possession.LayeredMethod;

/**
 * Agrawal and Buzen's aggregate servers: a separable network with a server for each critical section, in which the
 * devices are slowed by the load that those servers conceal. The factors by which times grow are our own.  Source: the
 * outline in section 1.2 of Agrawal's Metamodeling.
 */
public final class AggregateServer extends LayeredMethod {
    public AggregateServer() {
        super("aggregate-server", "Aggregate servers", Behaviour.LOCKS, true);
    }

    @Override
    protected List<Obstacle> obstaclesIn(Holdings holdings) {
        return nested(holdings);
    }

    static List<Obstacle> nested(Holdings holdings) {
        return holdings.sections.stream()
                .filter(section -> section.holds.size() > 1)
                .map(section -> new Obstacle(
                        section.last().resource().element(),
                        "Jobs take " + section.last().resource().name() + " while they hold "
                                + section.holds.get(0).resource().name() + ".",
                        "The method `layers` takes nested resources."))
                .distinct()
                .toList();
    }
}
