package queuewright.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import queuewright.Models;
import queuewright.io.ModelFiles;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Solving;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** The models of {@code workloads/}, and how Queuewright is run on them. */
final class Workloads {
    private Workloads() {}

    static Network load(String name) {
        return Models.network(ModelFiles.parse(text(name)).model().orElseThrow());
    }

    static String text(String name) {
        try (InputStream stream = Workloads.class.getResourceAsStream("/workloads/" + name + ".json")) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** As {@code solve --method} does, with every measure. */
    static Result solve(Network network, String method) throws Refusal {
        return Solving.solve(network, Request.of(SolverSettings.DEFAULT.withMethod(method)));
    }

    static Result simulate(Network network, SolverSettings settings, int threads) throws Refusal {
        return Solving.solve(network, new Request(settings.withMethod("simulation"), threads, Progress.NONE));
    }

    /** So many service completions, on one thread. */
    static Result simulate(Network network, long completions) throws Refusal {
        return simulate(network, SolverSettings.DEFAULT.withPrecision(0).withMaxEvents(completions), 1);
    }

    /** The throughput of the first class, by which answers are compared. */
    static double throughput(Network network, Result result) {
        return result.measures()
                .get(MeasureKey.system(network.chains().get(0).name(), Measure.THROUGHPUT))
                .orElseThrow();
    }
}
