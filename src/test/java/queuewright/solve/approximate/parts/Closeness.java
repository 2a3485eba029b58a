package queuewright.solve.approximate.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.Measure;

/** Sets an approximation's results against those of other methods. */
public final class Closeness {
    private static final Set<Measure> AMOUNTS = Set.of(
            Measure.JOBS, Measure.UTILIZATION, Measure.BLOCKED, Measure.HELD, Measure.WAITING, Measure.DROP_RATE);

    private Closeness() {}

    /** Every simpler network must be a valid model. */
    public static Result solve(String method, Model model) throws Refusal {
        Result result = Models.solve(Methods.find(method).orElseThrow(), model);
        result.simplerNetworks().forEach(simpler -> Models.network(simpler.model()));
        return result;
    }

    /** Every usual measure of the reference method must agree to 1e-6. */
    public static void exact(String method, Model model, String reference) throws Refusal {
        Result found = solve(method, model);
        solve(reference, model)
                .measures()
                .only(key -> key.measure().supply() == Measure.Supply.USUAL)
                .values()
                .forEach((key, expected) -> assertThat(found.measures().get(key).orElse(Double.NaN))
                        .as(key.path())
                        .isCloseTo(expected, within(1e-6 * (1 + expected))));
    }

    public static void nearChain(String method, Model model, double throughput, double amounts) throws Refusal {
        near(solve(method, model), solve("markov", model), throughput, amounts);
    }

    public static void nearSimulation(String method, Model model, double throughput, double amounts) throws Refusal {
        Model brief = model.withSolver(model.solver().withPrecision(0).withMaxEvents(2_000_000));
        near(solve(method, model), solve("simulation", brief), throughput, amounts);
    }

    public static void refused(String method, Model model, String words) {
        assertThatThrownBy(() -> solve(method, model))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(words);
    }

    /** Throughputs within one part of themselves; jobs, utilizations and the like within another, of at least 1. */
    private static void near(Result found, Result reference, double throughput, double amounts) {
        reference.measures().values().forEach((key, expected) -> {
            if (key.measure() == Measure.THROUGHPUT || AMOUNTS.contains(key.measure())) {
                double allowed =
                        key.measure() == Measure.THROUGHPUT ? throughput * expected : amounts * Math.max(1, expected);
                assertThat(found.measures().get(key).orElseThrow())
                        .as(key.path())
                        .isCloseTo(expected, within(allowed + 1e-12));
            }
        });
    }
}
