package queuewright.network.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import queuewright.io.ModelFiles;
import queuewright.io.reading.Reading;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.model.SolverSettings;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.simulation.Simulation;

/** Holds the two methods that run the rules to values that are known otherwise. */
final class Answers {
    private Answers() {}

    /** A model from the parts of its file, with single quotes for double ones. */
    static Model parse(String classes, String nodes, String arcs) {
        return parse(classes, nodes, arcs, "");
    }

    /** Arcs are paths, as in {@code A>B>C; A>C 'probability': 0.5}; the keys go to a path's first arc. */
    static Model parse(String classes, String nodes, String arcs, String resources) {
        List<String> written = new ArrayList<>();
        for (String path : arcs.split(";", -1)) {
            String[] parts = path.strip().split(" ", 2);
            String[] names = parts[0].split(">", -1);
            for (int i = 1; i < names.length; i++) {
                written.add("{'from': '" + names[i - 1] + "', 'to': '" + names[i] + "'"
                        + (i == 1 && parts.length > 1 ? ", " + parts[1] : "") + "}");
            }
        }
        Reading reading = ModelFiles.parse(("{'classes': [" + classes + "], 'nodes': [" + nodes + "], 'arcs': ["
                        + String.join(", ", written) + "], 'resources': [" + resources + "]}")
                .replace('\'', '"')
                .replace('`', '\''));
        assertThat(reading.messages(List.of())).isEmpty();
        Model model = reading.model().orElseThrow();
        assertThat(ModelFiles.parse(ModelFiles.toText(model)).model()).contains(model);
        return model;
    }

    static Result exact(Model model) throws Refusal {
        return solve(new MarkovChain(), model);
    }

    static Result simulated(Model model, int events) throws Refusal {
        return solve(
                new Simulation(),
                model.withSolver(SolverSettings.DEFAULT.withPrecision(0).withMaxEvents(events)));
    }

    static void checkBoth(Model model, Map<String, Double> expected) throws Refusal {
        Result chain = exact(model);
        expected.forEach((path, value) -> assertThat(at(chain, path)).as(path).isCloseTo(value, within(1e-8)));
        checkSimulated(model, expected);
    }

    static void checkSimulated(Model model, Map<String, Double> expected) throws Refusal {
        Result run = simulated(model, 400_000);
        expected.forEach((path, value) -> {
            double halfWidth = at(run.halfWidths(), path);
            assertThat(halfWidth).as("the half-width of " + path).isLessThan(0.06 * value + 1e-3);
            assertThat(at(run, path)).as(path).isCloseTo(value, within(2 * halfWidth + 1e-9));
        });
    }

    static String problems(Model model) {
        return Compilation.of(model).problems().stream().map(Problem::message).collect(Collectors.joining("\n"));
    }
}
