package queuewright.solve.approximate.metamodel;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.auto.Methods;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.exact.separable.ErrorTally;
import queuewright.solve.simulation.Simulation;

/**
 * Random models of one kind, for {@link Accuracy}.
 *
 * @param methods the ids of those that are measured on it, besides {@code approximate}
 * @param simulated whether the reference is a simulation to 1% or of ten million events, because the Markov chain is too large
 */
public record Family(String name, List<String> methods, boolean simulated, Function<Random, Model> draw) {
    public static Family exact(String name, Function<Random, Model> draw, String... methods) {
        return new Family(name, List.of(methods), false, draw);
    }

    public static Family simulated(String name, Function<Random, Model> draw, String... methods) {
        return new Family(name, List.of(methods), true, draw);
    }

    /** The same model for the same number, in every run. */
    public Model model(int number) {
        return draw.apply(new Random(new SplittableRandom(number).nextLong()));
    }

    private Map<String, Double> reference(Model model, KeptReferences kept) throws Refusal {
        if (!simulated) {
            return ErrorTally.values(Models.solve(new MarkovChain(), model));
        }
        if (kept.of(model).isEmpty()) {
            Model brief = model.withSolver(model.solver().withPrecision(0.01).withMaxEvents(10_000_000));
            kept.keep(model, ErrorTally.values(Models.solve(new Simulation(), brief)));
        }
        return kept.of(model).orElseThrow();
    }

    /** The errors of these methods on the first models. One that has no reference, such as a deadlock, is passed over. */
    public List<ErrorTally> measure(int models, List<String> ids) {
        List<ErrorTally> tallies = ids.stream()
                .map(id -> new ErrorTally(Methods.find(id).orElseThrow()))
                .toList();
        KeptReferences kept = new KeptReferences(name);
        for (int number = 0, done = 0; done < models && number < 3 * models; number++) {
            Model model = model(number);
            try {
                Map<String, Double> reference = reference(model, kept);
                tallies.forEach(tally -> tally.add(model, reference));
                done++;
            } catch (Refusal refusal) {
                System.err.println(name + " " + number + ": " + refusal.getMessage());
            }
        }
        return tallies;
    }
}
