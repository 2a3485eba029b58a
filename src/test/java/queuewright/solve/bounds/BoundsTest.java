package queuewright.solve.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.values.Speed;
import queuewright.network.Network;

public class BoundsTest {
    private static final Model TIME_SHARING = model(
            closed("users", 20),
            delay("Terminals", 5),
            queue("CPU", 0.1),
            queue("Disk 1", 0.24),
            queue("Disk 2", 0.15));

    private static Bounds bounds(Model model) {
        Network network = network(model);
        return Bounds.of(network, network.chains().get(0));
    }

    private static Model withMemory(WhenFull rule) {
        Resource memory = Resource.of("Memory", q(4), List.of("CPU", "Disk 1", "Disk 2"));
        return TIME_SHARING.withResources(List.of(memory.withWhenFull(rule)));
    }

    @Test
    void theAsymptotesHoldUnderAMemoryLimitAndTheOthersSayWhyNot() {
        Bounds bounds = bounds(withMemory(WhenFull.WAIT));
        assertThat(bounds.knee().orElseThrow()).isCloseTo(5.49 / 0.24, within(1e-12));
        assertThat(bounds.bottleneck().orElseThrow().name()).isEqualTo("Disk 1");
        assertThat(bounds.optimistic().throughput().high()).isCloseTo(20 / 5.49, within(1e-12));
        assertThat(bounds.optimistic().responseTime().low()).isCloseTo(0.49, within(1e-12));
        for (Bound bound : all(bounds, 2).subList(1, 4)) {
            assertThat(bound.obstacles().get(0).reason()).contains("Memory");
            assertThat(bound.throughput().hasLow() || bound.throughput().hasHigh())
                    .isFalse();
        }
    }

    @Test
    void skippingLeavesNoBound() {
        Bounds bounds = bounds(withMemory(WhenFull.SKIP));
        assertThat(all(bounds, 1)).noneMatch(Bound::holds);
        assertThat(bounds.knee()).isEmpty();
    }

    @Test
    void jobsHeldAtTheTerminalsDoNotCountTowardsTheResponseBound() {
        List<JobClass> crowd = List.of(closed("users", 100));
        assertThat(bounds(withMemory(WhenFull.WAIT).withClasses(crowd))
                        .optimistic()
                        .responseTime()
                        .low())
                .isCloseTo(19, within(1e-12));
        assertThat(bounds(withMemory(WhenFull.HOLD).withClasses(crowd))
                        .optimistic()
                        .responseTime()
                        .low())
                .isCloseTo(0.49, within(1e-12));
    }

    @Test
    void aForkedJobTakesAsLongAsItsSlowestBranch() {
        Bounds bounds = bounds(model(
                closed("jobs", 1),
                delay("Think", 1),
                Node.of("Fork", NodeType.FORK),
                queue("A", 2),
                queue("B", 3),
                Node.of("Join", NodeType.JOIN),
                path("Think", "Fork", "A", "Join", "Think"),
                path("Fork", "B", "Join")));
        assertThat(bounds.optimistic().responseTime().low()).isCloseTo(3, within(1e-12));
        assertThat(bounds.optimistic().throughput().high()).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void anOpenChainSaturatesWhatTheOthersLeave() {
        Bounds bounds =
                bounds(model(open("a", 1), open("b", 2), queue("CPU", 0.5).withServers(q(4)), queue("Disk", 0.1)));
        assertThat(bounds.saturationRate().orElseThrow()).isCloseTo(6, within(1e-12));
    }

    @Test
    void balancedBoundsEncloseAnOpenNetwork() {
        BoundRange response = bounds(model(open("a", 1), queue("A", 0.5), queue("B", 0.25), delay("C", 2)))
                .balancedJob()
                .responseTime();
        assertThat(response.low()).isCloseTo(2 + 0.75 / 0.625, within(1e-12));
        assertThat(response.high()).isCloseTo(2 + 0.75 / 0.5, within(1e-12));
        assertThat(2 + 0.5 / 0.5 + 0.25 / 0.75).isBetween(response.low(), response.high());
    }

    @Property(tries = 600, seed = "3")
    void everyBoundEnclosesTheExactValue(@ForAll long seed) {
        Random random = new Random(seed);
        int population = 1 + random.nextInt(30);
        double think = random.nextBoolean() ? 0 : Math.exp(7 * random.nextDouble() - 3);
        boolean plain = random.nextInt(3) > 0;
        List<Node> nodes = new ArrayList<>(List.of(delay("Think", think)));
        double[] g = new double[population + 1];
        g[0] = 1;
        convolve(g, n -> think / n);
        for (int k = 1 + random.nextInt(6); k > 0; k--) {
            double demand = Math.exp(-3 * random.nextDouble());
            int servers = plain ? 1 : 1 + random.nextInt(3);
            double later = plain || random.nextBoolean() ? 1 : 0.3 + 3 * random.nextDouble();
            nodes.add(
                    queue("Q" + k, demand).withServers(q(servers)).withSpeed(new Speed.Table(List.of(q(1), q(later)))));
            convolve(g, n -> demand / Math.min(n, servers) / (n == 1 ? 1 : later));
        }
        double throughput = g[population - 1] / g[population];
        Bounds bounds = bounds(model(closed("jobs", population), nodes));
        assertThat(bounds.optimistic().holds()).isTrue();
        for (Bound bound : all(bounds, random.nextInt(8))) {
            assertThat(bound.holds() || !plain).isTrue();
            assertEncloses(bound.throughput(), throughput);
            assertEncloses(bound.responseTime(), population / throughput - think);
        }
        if (plain) {
            BoundRange exact = bounds.hierarchy(population).throughput();
            assertThat(exact.low()).isCloseTo(exact.high(), withinPercentage(1e-9));
        }
    }

    private static void assertEncloses(BoundRange range, double value) {
        assertThat(value).isBetween(range.low() * (1 - 1e-10), range.high() * (1 + 1e-10));
    }

    /** Buzen's convolution with a center whose weight grows by {@code step} with its n-th job. */
    private static void convolve(double[] g, IntToDoubleFunction step) {
        for (int n = g.length - 1; n > 0; n--) {
            double weight = 1;
            for (int here = 1; here <= n; here++) {
                weight *= step.applyAsDouble(here);
                g[n] += weight * g[n - here];
            }
        }
    }

    public static List<Bound> all(Bounds bounds, int level) {
        return List.of(bounds.optimistic(), bounds.pessimistic(), bounds.balancedJob(), bounds.hierarchy(level));
    }
}
