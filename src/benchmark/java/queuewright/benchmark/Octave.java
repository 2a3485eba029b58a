package queuewright.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** The analytic workloads by Octave's queueing package, timed inside Octave. */
final class Octave {
    /** Those that it finishes. */
    static final List<String> WORKLOADS = List.of("mva-single", "mva-multi", "markov-small");

    /** A ring of Erlang-2 queues. A state's key is its jobs and phases as digits; all rows are built at once. */
    private static final String RING = """
            K = numel(D); base = 2 * (N + 1); place = base .^ (0:K - 1)';
            bars = nchoosek(1:N + K - 1, K - 1);
            placings = diff([zeros(rows(bars), 1), bars, (N + K) * ones(rows(bars), 1)], 1, 2) - 1;
            n = kron(placings, ones(2 ^ K, 1)); second = repmat(dec2bin(0:2 ^ K - 1) - '0', rows(placings), 1);
            real = all(second <= n, 2); n = n(real, :); second = second(real, :);
            key = (2 * n + second) * place; count = numel(key); Q = sparse(count, count);
            for k = 1:K
              from = find(n(:, k) > 0); ends = second(from, k);
              [~, to] = ismember(key(from) + (1 - ends) * place(k) + ends * (2 * place(mod(k, K) + 1) - 3 * place(k)), key);
              Q += sparse(from, to, 2 / D(k), count, count);
            end
            Q -= diag(sum(Q, 2)); throughput = ctmc(Q) * second(:, 1) * 2 / D(1);
            """;

    private static final String ONE_CLASS =
            "[U R Q X] = qncsmva(N, D, ones(size(D)), ones(size(D)), Z); throughput = X(1);";

    private static final String SEVERAL_CLASSES =
            "[U R Q X] = qncmmva(N, D, ones(size(D)), ones(1, columns(D)), Z); throughput = X(1, 1);";

    record Run(double seconds, double throughput) {}

    private Octave() {}

    /** Fails if Octave or its package is not installed. */
    static Run solve(String workload) throws IOException {
        FlatNetwork network = FlatNetwork.of(Workloads.load(workload));
        String script =
                "pkg load queueing; N = %s; Z = %s; D = reshape(%s, [], numel(N))'; tic;\n%s\nprintf('%%.17g %%.17g', toc, throughput);"
                        .formatted(
                                Arrays.toString(network.population()),
                                Arrays.toString(network.think()),
                                Arrays.toString(network.demand()),
                                workload.startsWith("markov")
                                        ? RING
                                        : network.population().length == 1 ? ONE_CLASS : SEVERAL_CLASSES);
        Process octave = new ProcessBuilder("octave-cli", "--no-history", "--quiet", "--eval", script)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String[] printed = new String(octave.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split(" ", -1);
        if (printed.length != 2) {
            throw new IOException("Octave gave no answer");
        }
        return new Run(Double.parseDouble(printed[0]), Double.parseDouble(printed[1]));
    }
}
