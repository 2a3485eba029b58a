package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static queuewright.Models.*;
import static queuewright.network.rules.Answers.*;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.solve.Refusal;
import queuewright.solve.Solver;
import queuewright.solve.auto.Methods;
import queuewright.solve.bounds.BoundsMethod;
import queuewright.solve.simulation.Simulation;

/** A model that can never finish gets a message from every method: neither a hang nor a number. */
class NeverFinishingTest {

    private static Model of(boolean open, String keys, String arcs) {
        return parse(
                        open ? "{'name': 'u', 'arrivalRate': 0.5}" : "{'name': 'u', 'population': 3}",
                        """
                {'name': 'T', 'service': 1, 'capacity': 4}, {'name': 'In', 'type': 'source'},
                {'name': 'Out', 'type': 'sink'}, {'name': 'R', 'type': 'router'}, {'name': 'S', 'type': 'router'},
                {'name': 'A', """ + keys + "}",
                        arcs)
                .withSolver(SolverSettings.DEFAULT.withMaxEvents(5_000_000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            false | 'service': 0             | A>R>A                | circle for ever in no time
            true  | 'service': 1             | In>A>R>S>R           | can never reach a sink
            true  | 'service': 1             | In>A>T>A             | can never reach a sink
            false | 'service': 1             | T>A>R>S>R            | never get back
            false | 'service': 1, 'speed': 0 | T>A>T                | `speed` must be above 0
            false | 'service': 1, 'speed': '0/0' | T>A>T            | gives no number
            """)
    void theModelIsInvalid(boolean open, String keys, String arcs, String message) {
        assertThat(problems(of(open, keys, arcs))).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            false | 'service': 0                                     | T>A>A; A>T 'probability': '0 * n'         | clock stands still
            true  | 'service': 0, 'capacity': 2                      | In>A>A; A>Out 'probability': '0 * n'      | clock stands still
            false | 'service': 1, 'capacity': 1, 'whenFull': 'skip'  | T>A>A; A>T 'probability': '1 - n'         | circles through A
            false | 'service': 1, 'speed': '3 - n'                   | T>A>T                                     | speed stays 0
            false | 'service': 1, 'speed': 'sqrt(1 - n) + 1'         | T>A>T                                     | speed of A is NaN
            true  | 'service': 1, 'speed': 'sqrt(1 - n) + 1'         | In>A>Out                                  | speed of A is NaN
            true  | 'service': 1, 'speed': 'max(0, 3 - n)'           | In>A>Out                                  | slows to a halt
            true  | 'service': 1, 'speed': 'max(0, 3 - n)', 'capacity': 5 | In>A>Out                             | speed stays 0
            """)
    void everyMethodRefuses(boolean open, String keys, String arcs, String message) {
        Model model = of(open, keys, arcs);
        for (Solver method : Methods.all()) {
            if (method instanceof Simulation) {
                assertThatThrownBy(() -> solve(method, model))
                        .isInstanceOf(Refusal.class)
                        .hasMessageContaining(message);
            } else if (!(method instanceof BoundsMethod)) {
                assertThatThrownBy(() -> solve(method, model), method.id())
                        .as(method.id())
                        .isInstanceOf(Refusal.class);
            }
        }
    }

    @Test
    void theSimulatorGivesUpOnJobsThatNeverGetOut() {
        assertThatThrownBy(() -> solve(
                        new Simulation(),
                        of(true, "'service': 1, 'capacity': 2", "In>A>A; A>Out 'probability': '0 * n'")))
                .hasMessageContaining("no job of u reached a sink");
        assertThatThrownBy(() ->
                        solve(new Simulation(), of(true, "'service': 1", "In>A>R>S>R; R>Out 'probability': 1e-6")))
                .hasMessageContaining("Jobs pass R more than 10,000 times");
    }
}
