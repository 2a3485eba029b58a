package queuewright.solve.exact.separable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;
import static queuewright.solve.exact.separable.RandomNetworks.rule;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.mva.Linearizer;
import queuewright.solve.approximate.mva.Schweitzer;

class OpenNetworkTest {
    static List<Solver> methods() {
        return List.of(new MeanValueAnalysis(), new Convolution(), new Schweitzer(), new Linearizer());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void everyMethodGivesTheClosedFormAndSaysSo(Solver solver) throws Refusal {
        Result result = solve(
                solver, model(open("jobs", 0.3), queue("CPU", 0.605), queue("Disk 1", 2.1), queue("Disk 2", 1.35)));
        assertThat(at(result, "system/jobs/responseTime")).isCloseTo(8.6837, within(5e-5));
        assertThat(result.kind()).isEqualTo(Result.Kind.EXACT);
        assertThat(result.summary()).contains("closed form");
    }

    @ParameterizedTest
    @CsvSource({"2, 1.5", "1000, 990", "1000, 999.999", "100000, 99900", "1000000000, 5"})
    void manyServersFollowErlangsFormula(int servers, double load) throws Refusal {
        double loss = 1;
        for (int m = 1; m <= servers && loss > 0; m++) {
            loss = load * loss / (m + load * loss);
        }
        double waits = servers * loss / (servers - load + load * loss);
        Result result = solve(
                new MeanValueAnalysis(),
                single(open("jobs", load), queue("Pool", 1).withServers(q(servers))));
        assertThat(at(result, "centers/Pool/jobs"))
                .isCloseTo(load + waits * load / (servers - load), withinPercentage(1e-9));
        assertThat(at(result, "centers/Pool/utilization")).isCloseTo(load / servers, withinPercentage(1e-9));
    }

    @Test
    void sumsASpeedThatNeverLevelsOff() throws Refusal {
        Result result = solve(
                new Convolution(), single(open("jobs", 31.9), queue("Disks", 1).withSpeed(rule("n * 32 / (n + 31)"))));
        assertThat(at(result, "centers/Disks/jobs")).isCloseTo(31.9 / (1 - 31.9 / 32), withinPercentage(1e-8));
    }

    @Test
    void findsWhereAnExpressionLevelsOff() throws Refusal {
        double busy = 1 - 0x1p-30;
        Result result = solve(
                new Convolution(),
                single(open("jobs", 2 * busy), queue("Pair", 1).withSpeed(rule("min(n, 2)"))));
        assertThat(at(result, "centers/Pair/jobs"))
                .isCloseTo(2 * busy / ((1 - busy) * (1 + busy)), withinPercentage(1e-8));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void namesTheCenterThatIsUnstable(Solver solver) {
        List<Node> slow = List.of(
                queue("Gateway", 0.5),
                queue("Gateway", 1).withServers(q(3)),
                queue("Gateway", 0.01).withSpeed(rule("1 / n ^ 0.5")),
                delay("Gateway", 1).withSpeed(rule("2 / n")));
        for (Node gateway : slow) {
            assertThatThrownBy(() -> solve(solver, model(open("web", 3), closed("staff", 2), gateway)))
                    .isInstanceOfSatisfying(
                            Refusal.class,
                            refusal -> assertThat(refusal.ground()).isEqualTo(Refusal.Ground.UNSTABLE))
                    .hasMessageContaining("Gateway");
        }
    }

    @Test
    void aSpeedThatTurnsNegativeFarOutIsNotOverlooked() {
        Model model = single(open("jobs", 0.1), queue("CPU", 1).withSpeed(rule("1 - n / 999.5")));
        assertThatThrownBy(() -> solve(new MeanValueAnalysis(), model)).hasMessageContaining("The speed of CPU is -");
    }
}
