package queuewright.solve.exact.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Speed;
import queuewright.solve.ChainAgreement;
import queuewright.solve.Refusal;

class QueuePropertiesTest {
    private static final List<Discipline> DISCIPLINES = Arrays.stream(Discipline.values())
            .filter(each -> !each.usesSizes() && each != Discipline.LAS && each != Discipline.POLLING)
            .toList();

    @Test
    void everyFiniteQueueThatIsAcceptedAgreesWithTheChain() {
        List<String> faults = new ArrayList<>();
        int accepted = 0;
        for (long seed = 0; seed < 200; seed++) {
            Model model = finiteQueue(new Random(seed * 0x9E3779B97F4A7C15L));
            if (new SingleQueue().obstacles(network(model)).isEmpty()) {
                accepted++;
                try {
                    ChainAgreement.check(solve(new SingleQueue(), model), model);
                } catch (Refusal | AssertionError fault) {
                    faults.add("Model " + seed + ": " + fault.getMessage());
                }
            }
        }
        assertThat(faults).isEmpty();
        assertThat(accepted).isGreaterThan(80);
    }

    /** The chain gets a buffer that this load fills less often than 1e-11 of the time. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "exponential(4); 1; erlang(1, 3); FCFS; 30",
                "exponential(6); 1; hyperexponential(1, 1.5); LCFS; 80",
                "exponential(6); 1; erlang(1, 2); SIRO; 30",
                "exponential(12); 3; erlang(1, 2); FCFS; 80",
                "exponential(12); 3; erlang(1, 2); LCFS; 80",
                "exponential(8); 2; 1; PS; 60",
                "erlang(2, 3); 1; 1; FCFS; 40",
                "hyperexponential(5, 2); 1; 1; LCFS; 40"
            })
    void anUnlimitedQueueAgreesWithTheChainOfARoomyOne(
            String gap, int batch, String service, Discipline order, int room) throws Refusal {
        JobClass jobs = JobClass.of("jobs").withInterarrival(q(gap)).withBatch(q(batch));
        Node queue = queue("Q", service).withDiscipline(order);
        ChainAgreement.check(solve(new SingleQueue(), single(jobs, queue)), single(jobs, queue.withCapacity(q(room))));
    }

    private static Model finiteQueue(Random random) {
        Supplier<Object> time = () ->
                (random.nextInt(4) == 0 ? "erlang(%d/10, 2)" : "%d/10").replace("%d", "" + (2 + random.nextInt(19)));
        Node queue = queue("Q", time.get()).withServers(q(1 + random.nextInt(3)));
        if (random.nextInt(8) == 0) {
            queue = queue.withSeparateLines(true);
        } else {
            queue = queue.withDiscipline(DISCIPLINES.get(random.nextInt(DISCIPLINES.size())))
                    .withPatience(random.nextInt(3) == 0 ? ByClass.all(q(time.get())) : null);
        }
        queue = queue.withSpeed(
                random.nextBoolean() ? null : new Speed.Rule(q(random.nextBoolean() ? "1.5" : "1 + 1/n")));
        Node finite = queue.withCapacity(q(1 + random.nextInt(4)))
                .withWhenFull(random.nextBoolean() ? WhenFull.DROP : WhenFull.REPEAT);
        return switch (random.nextInt(4)) {
            case 0 ->
                model(
                        closed("jobs", 1 + random.nextInt(4)).withReference(random.nextBoolean() ? "Q" : null),
                        delay("Think", time.get()),
                        queue);
            case 1 -> single(open("jobs", "2/(n + 1)"), finite);
            case 2 -> single(open("jobs", 1.3), finite);
            default ->
                model(
                        open("a", 0.7).withPriority(q(random.nextInt(2))),
                        open("b", 0.4),
                        random.nextBoolean()
                                ? finite
                                : finite.withService(new ByClass.Each(Map.of("a", q(time.get()), "b", q(time.get())))));
        };
    }
}
