package queuewright.solve.exact.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.q;
import static queuewright.Models.queue;
import static queuewright.Models.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import queuewright.RandomModels;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.SolverSettings;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.Solving;
import queuewright.solve.exact.separable.Agreement;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.exact.separable.RandomNetworks;

/** Tree convolution and the recursion over classes, against mean value analysis. */
class ManyClassesTest {
    private static final int SEEDS = Integer.getInteger("seeds", 40);
    private static final List<Solver> METHODS = List.of(new TreeConvolution(), new ClassRecursion());

    @Test
    void theyAgreeWithMvaOnEveryKindOfCenter() throws Refusal {
        for (int seed = 0; seed < SEEDS; seed++) {
            for (Model model :
                    List.of(RandomNetworks.demandForm(seed, 5, seed % 2 == 0), new RandomModels(seed).separable())) {
                if (new MeanValueAnalysis().obstacles(network(model)).isEmpty()) {
                    agree(model, METHODS);
                }
            }
        }
    }

    @Test
    void treeConvolutionAgreesOnSparseNetworks() throws Refusal {
        for (int seed = 0; seed < SEEDS; seed++) {
            agree(sparse(new Random(seed), 7, 9, 2), List.of(new TreeConvolution()));
        }
    }

    @Test
    void theRecursionKeepsAClassesOwnQueuesApart() throws Refusal {
        for (int seed = 0; seed < SEEDS; seed++) {
            agree(sparse(new Random(seed), 4, 6, 3), List.of(new ClassRecursion()));
        }
        List<JobClass> classes = new ArrayList<>();
        List<Node> star = new ArrayList<>(List.of(queue("Hub", 0.05)));
        for (int r = 0; r < 24; r++) {
            classes.add(closed("c" + r, 3));
            star.add(queue("Own " + r, 1).withService(new ByClass.Each(Map.of("c" + r, q(1 + 0.1 * r)))));
        }
        assertThat(Solving.solve(network(model(classes, star)), Request.of(SolverSettings.DEFAULT))
                        .method())
                .isEqualTo("class-recursion");
    }

    @Test
    void weightsMayLeaveTheRangeOfADouble() throws Refusal {
        agree(
                model(
                        closed("a", 300),
                        closed("b", 2),
                        delay("Think", 1e4),
                        queue("Slow", 1e3).withServers(q(3)),
                        queue("Quick", 1e-6)),
                METHODS);
    }

    @Test
    void autoTakesThemWhereThePopulationsAreTooMany() throws Refusal {
        Request request = Request.of(SolverSettings.DEFAULT);
        assertThat(Solving.solve(network(sparse(new Random(1), 30, 60, 3)), request)
                        .method())
                .isEqualTo("tree-convolution");
        assertThat(Solving.solve(network(sparse(new Random(1), 30, 2, 3)), request)
                        .method())
                .isEqualTo("class-recursion");
        assertThat(Solving.solve(network(sparse(new Random(1), 6, 2, 3)), request)
                        .method())
                .isEqualTo("mva");
    }

    private static void agree(Model model, List<Solver> methods) throws Refusal {
        Result expected = solve(new MeanValueAnalysis(), model);
        for (Solver method : methods) {
            Agreement.assertSame(solve(method, model).measures(), expected.measures(), 1e-9);
        }
    }

    /** Each class uses one or two of the queues, and most of them a delay. */
    private static Model sparse(Random random, int classes, int queues, int jobs) {
        List<JobClass> all = new ArrayList<>();
        Map<String, Map<String, Quantity>> times = new LinkedHashMap<>();
        for (int r = 0; r < classes; r++) {
            all.add(closed("c" + r, 1 + random.nextInt(jobs)));
            for (String center :
                    List.of("Q" + random.nextInt(queues), "Q" + random.nextInt(queues), r % 4 == 3 ? "Q0" : "Think")) {
                times.computeIfAbsent(center, absent -> new LinkedHashMap<>())
                        .put("c" + r, q(0.1 + random.nextDouble()));
            }
        }
        List<Node> nodes = new ArrayList<>();
        times.forEach((name, own) -> nodes.add((name.equals("Think")
                        ? delay(name, 1)
                        : queue(name, 1).withDiscipline(Discipline.PS).withServers(q(1 + random.nextInt(2))))
                .withService(new ByClass.Each(own))));
        return model(all, nodes);
    }
}
