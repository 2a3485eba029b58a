package queuewright.edit.convert;

import java.util.List;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.values.Quantity;

/** The Markov chain from which a user starts to draw: something that fails and is repaired. */
public final class NewChain {
    private NewChain() {}

    public static Model model() {
        return Model.EMPTY
                .withClasses(List.of(JobClass.of("chain").withPopulation(Quantity.of(1))))
                .withNodes(List.of(
                        Node.of("Up", NodeType.STATE).withPosition(new Point(100, 100)),
                        Node.of("Down", NodeType.STATE).withPosition(new Point(340, 100))))
                .withArcs(List.of(
                        Arc.of("Up", "Down").withRate(Quantity.of(1)),
                        Arc.of("Down", "Up").withRate(Quantity.of(4))));
    }
}
