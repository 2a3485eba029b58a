package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;
import static queuewright.network.rules.Answers.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import queuewright.RandomModels;
import queuewright.io.ModelFiles;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.solve.Refusal;
import queuewright.solve.Result;

/** Random finite networks, to which weights, balking, limits by class and random forks are added. */
class RulesPropertiesTest {

    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void theChainLiesWithinTheSimulatorsIntervals(@ForAll long seed) throws Refusal {
        agree(varied(new RandomModels(seed).finite(), new Random(seed)));
    }

    @Property(tries = 30, seed = "2", shrinking = ShrinkingMode.OFF)
    void alsoWithStallingSourcesKeptSpeedsAndForkLimits(@ForAll long seed) throws Refusal {
        Model model = new RandomModels(seed).finite();
        Random random = new Random(seed);
        List<Resource> resources = new ArrayList<>();
        for (Resource resource : model.resources()) {
            boolean holds = resource.name().equals("Door") || resource.whenFull() == WhenFull.REPEAT;
            resources.add(holds ? resource.withWhenFull(WhenFull.HOLD) : resource);
        }
        if (model.nodes().stream().anyMatch(node -> node.type() == NodeType.FORK)) {
            resources.add(Resource.of("Limit", q(1), List.of("Fork"))
                    .withWhenFull(random.nextBoolean() ? WhenFull.WAIT : WhenFull.HOLD));
        }
        agree(model.withResources(resources)
                .withNodes(model.nodes().stream()
                        .map(node -> switch (node.name()) {
                            case "In" -> node.withStalls(true);
                            case "Q0" ->
                                node.withSpeed(new Speed.Rule(q("min(n, 2)"))).withSpeedAtStart(true);
                            case "Q2" -> node.withSpeed(new Speed.Rule(q("1 + n('Q0', 'a')")));
                            default -> node;
                        })
                        .toList()));
    }

    private static void agree(Model model) throws Refusal {
        Result chain;
        try {
            chain = exact(model);
        } catch (Refusal refusal) {
            assertThat(refusal.ground()).as(refusal.getMessage()).isEqualTo(Refusal.Ground.DEADLOCK);
            return;
        }
        Result run = simulated(model, 100_000);
        run.measures()
                .values()
                .forEach((key, value) -> chain.measures()
                        .get(key)
                        .ifPresent(truth -> assertThat(value)
                                .as("%s of %s", key.path(), ModelFiles.toText(model))
                                .isCloseTo(
                                        truth,
                                        within(3 * run.halfWidths().get(key).orElseThrow() + 1e-3))));
    }

    private static Model varied(Model model, Random random) {
        boolean open = model.classes().get(0).isOpen();
        Resource resource = model.resources().get(model.resources().size() - 1);
        List<Resource> resources = new ArrayList<>(model.resources());
        resources.set(
                resources.size() - 1,
                resource.withCapacity(q(3))
                        .withClassCapacity(new ByClass.Each(Map.of("a", q(2))))
                        .withWhenFullByClass(random.nextBoolean() ? Map.of() : Map.of("a", WhenFull.WAIT)));
        return model.withResources(resources)
                .withNodes(model.nodes().stream()
                        .map(node -> varied(node, open, random))
                        .toList())
                .withArcs(model.arcs().stream()
                        .map(arc -> arc.to().equals("A") ? arc.withTasks(q("uniform(0, 2)")) : arc)
                        .toList());
    }

    private static Node varied(Node node, boolean open, Random random) {
        if (node.type() == NodeType.FORK) {
            return node.withChoices(ByClass.all(q("uniform(1, 2)")));
        }
        if (node.type() != NodeType.QUEUE || node.name().length() == 1) {
            return node;
        }
        return switch (random.nextInt(3)) {
            case 0 ->
                node.withDiscipline(random.nextBoolean() ? Discipline.DPS : Discipline.GPS)
                        .withWeights(new ByClass.Each(Map.of("a", q(3))));
            case 1 -> open ? node.withBalking(ByClass.all(q("n / (n + 2)"))) : node;
            default -> node;
        };
    }
}
