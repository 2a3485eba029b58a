package queuewright.render.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.network;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.single;
import static queuewright.Models.solve;
import static queuewright.edit.FailureEditsTest.loss;

import java.util.List;
import org.junit.jupiter.api.Test;
import queuewright.edit.Lists;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Timeout;
import queuewright.model.values.ByClass;
import queuewright.render.diagram.paint.ResultLabels;
import queuewright.solve.Refusal;
import queuewright.solve.exact.markov.MarkovChain;

class LossLabelsTest {
    private static final Model PLAIN = single(open("jobs", 1), queue("Desk", 1).withCapacity(q(1)));
    private static final Timeout CLIENT = Timeout.of("Client", List.of("Desk")).withAfter(ByClass.all(0.5));

    /** The rates on the arc, into Out and into Failed. */
    private static List<String> rates(Model model, Arc arc) throws Refusal {
        Model led = model.withNodes(Lists.plus(model.nodes(), Node.of("Failed", NodeType.SINK)))
                .withArcs(Lists.plus(model.arcs(), arc));
        ResultLabels labels = ResultLabels.of(network(led), solve(new MarkovChain(), led), null, false);
        Caption flow = Caption.of(Caption.Reading.FLOW);
        return List.of(labels.lossFlow(ArcBundle.Ends.of(arc)), labels.text("Out", flow), labels.text("Failed", flow));
    }

    /** M/M/1/1 with λ = μ = 1 is busy half of the time; with a limit of rate 2, a quarter. */
    @Test
    void aLossArcShowsItsRateOnlyWhereTheDropRatesTellIt() throws Refusal {
        assertThat(rates(PLAIN, loss("Desk", "Failed").withProbability(q(0.4))))
                .containsExactly("0.2 /s", "0.5 /s", "0.2 /s");
        assertThat(rates(PLAIN, loss("Desk", "Out"))).containsExactly("0.5 /s", "1 /s", "");
        Model timed = PLAIN.withTimeouts(List.of(CLIENT));
        assertThat(rates(timed, loss("Client", "Failed"))).containsExactly("0.75 /s", "0.25 /s", "0.75 /s");
        assertThat(rates(timed, loss("Desk", "Failed"))).containsExactly("", "0.25 /s", "");
    }
}
