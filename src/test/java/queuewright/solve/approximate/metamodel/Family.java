package queuewright.solve.approximate.metamodel;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.Solver;
import queuewright.solve.auto.Methods;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.simulation.Simulation;

/**
 * Models of one kind, mostly random, for {@link Accuracy}.
 *
 * @param methods the ids of those that are measured on it, besides {@code approximate}
 * @param reference an exact method, or a simulation to 1% or of ten million events where the Markov chain is too large
 * @param models the same model for the same number, in every run
 */
public record Family(String name, List<String> methods, Solver reference, IntFunction<Model> models) {
    public static Family exact(String name, Function<Random, Model> draw, String... methods) {
        return against(new MarkovChain(), name, draw, methods);
    }

    public static Family simulated(String name, Function<Random, Model> draw, String... methods) {
        return against(new Simulation(), name, draw, methods);
    }

    public static Family against(Solver reference, String name, Function<Random, Model> draw, String... methods) {
        return new Family(
                name,
                List.of(methods),
                reference,
                number -> draw.apply(new Random(new SplittableRandom(number).nextLong())));
    }

    public Model model(int number) {
        return models.apply(number);
    }

    private Map<String, Double> truth(int number, Model model, KeptReferences kept) throws Refusal {
        if (!(reference instanceof Simulation)) {
            return ErrorTally.values(Models.solve(reference, model));
        }
        if (kept.of(number, model).isEmpty()) {
            Model brief = model.withSolver(model.solver().withPrecision(0.01).withMaxEvents(10_000_000));
            kept.keep(number, model, ErrorTally.values(Models.solve(reference, brief)));
        }
        return kept.of(number, model).orElseThrow();
    }

    /** The errors of these methods on the first models. One that has no reference, such as a deadlock, is passed over. */
    public List<ErrorTally> measure(int count, List<String> ids) {
        List<ErrorTally> tallies = ids.stream()
                .map(id -> new ErrorTally(Methods.find(id).orElseThrow()))
                .toList();
        KeptReferences kept = new KeptReferences(name);
        for (int number = 0, done = 0; done < count && number < 3 * count; number++) {
            Model model = model(number);
            try {
                Map<String, Double> truth = truth(number, model, kept);
                tallies.forEach(tally -> tally.add(model, truth));
                done++;
            } catch (Refusal refusal) {
                System.err.println(name + " " + number + ": " + refusal.getMessage());
            }
        }
        return tallies;
    }
}
