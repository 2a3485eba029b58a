package queuewright.solve.exact.separable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.MarkovChain;

class ServiceOrderTest {
    private static Model returning(Discipline order, double first, double second) {
        return model(
                closed("a", 2),
                closed("b", 2),
                delay("Think", 1),
                queue("Q", 1).withDiscipline(order),
                Arc.of("Think", "Q"),
                arc("Q", "Q", first).withJobClass("a"),
                Arc.of("Q", "Think").withJobClass("a"),
                arc("Q", "Q", second).withJobClass("b"),
                Arc.of("Q", "Think").withJobClass("b"));
    }

    @ParameterizedTest
    @CsvSource({"LCFS", "SIRO"})
    void refusesReturnsThatFavourAClass(Discipline order) {
        assertThatThrownBy(() -> solve(new MeanValueAnalysis(), returning(order, 0.8, 0.1)))
                .hasMessageContaining("come straight back to Q");
    }

    @ParameterizedTest
    @CsvSource({"LCFS, 0.6, 0.6", "SIRO, 0.6, 0.6", "FCFS, 0.8, 0.1", "LCFS_PR, 0.8, 0.1"})
    void otherReturnsKeepTheProductForm(Discipline order, double first, double second) throws Refusal {
        for (int servers = 1; servers <= 2; servers++) {
            Model model = returning(order, first, second);
            model = model.withNodes(
                    List.of(model.nodes().get(0), model.nodes().get(1).withServers(q(servers))));
            Result exact = solve(new MarkovChain(), model);
            Result result = solve(new MeanValueAnalysis(), model);
            for (String path :
                    List.of("system/b/throughput", "centers/Q/classes/a/jobs", "centers/Q/classes/b/utilization")) {
                assertThat(at(result, path)).as(path).isCloseTo(at(exact, path), within(1e-9));
            }
        }
    }

    @Test
    void refusesWhereJobsNeverChangeTheirOrder() {
        List<Node> stacks = Stream.of("A", "B")
                .map(name -> queue(name, 1).withDiscipline(Discipline.LCFS_PR))
                .toList();
        Model between = model(closed("a", 1), closed("b", 2), stacks, path("A", "B", "A"));
        assertThat(new Convolution().obstacles(network(between)))
                .singleElement()
                .asString()
                .contains("A and B never change their order");
        Model thinking = model(between.classes(), stacks, delay("Think", 1), path("A", "B", "Think", "A"));
        assertThat(new Convolution().obstacles(network(thinking))).isEmpty();
    }
}
