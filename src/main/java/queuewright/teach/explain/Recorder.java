package queuewright.teach.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.solve.ForwardingProgress;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.RoundLog;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The {@code Progress} that captures a solver's worked steps on one network, and the rounds of its outermost iteration. */
final class Recorder extends ForwardingProgress {
    private static final int MOST_UNKNOWNS = 16;

    private final Network network;
    private final Worksheet sheet;
    private @Nullable Rounds latest;
    private int iterations;

    private record Round(int number, double change, double[] values) {}

    Recorder(Network network, Progress outer, int mostRows) {
        super(outer);
        this.network = network;
        sheet = new Worksheet(mostRows);
    }

    @Override
    public void offer(Network solved, Writing writing) throws Refusal {
        if (solved.equals(network)) {
            writing.writeTo(sheet);
        }
    }

    @Override
    public synchronized RoundLog rounds(String method, String unknowns, IntFunction<String> names) {
        if (latest != null && latest.open) {
            return RoundLog.OFF;
        }
        iterations = latest != null && latest.method.equals(method) ? iterations + 1 : 1;
        latest = new Rounds(method, unknowns, names);
        return latest;
    }

    synchronized List<Step> steps() {
        Stream<Step> rounds = latest == null || latest.count == 0
                ? Stream.empty()
                : Stream.of(latest.step()
                        .noting(
                                iterations > 1
                                        ? "This is the last of " + Words.counted(iterations, "such iteration") + "."
                                        : ""));
        return Stream.concat(rounds, sheet.steps().stream()).toList();
    }

    private final class Rounds implements RoundLog {
        private final String method;
        private final String unknowns;
        private final IntFunction<String> names;
        private final List<Round> kept = new ArrayList<>();
        private int count;
        private int size;
        private volatile boolean open = true;

        Rounds(String method, String unknowns, IntFunction<String> names) {
            this.method = method;
            this.unknowns = unknowns;
            this.names = names;
        }

        @Override
        public void add(double change, double[] values) {
            if (kept.size() == sheet.mostRows()) {
                kept.remove(kept.size() - 1);
            }
            size = values.length;
            kept.add(new Round(++count, change, Arrays.copyOf(values, Math.min(size, MOST_UNKNOWNS))));
        }

        @Override
        public void close() {
            open = false;
        }

        Step step() {
            Table<Round> table = sheet.table("Round", kept, count, round -> String.valueOf(round.number));
            for (int i = 0; i < Math.min(size, MOST_UNKNOWNS); i++) {
                int index = i;
                if (kept.stream().allMatch(round -> round.values[index] == 0)) {
                    continue;
                }
                String name = names.apply(i);
                Element element = network.centers().stream()
                        .filter(center -> name.equals(center.name()) || name.startsWith(center.name() + ","))
                        .map(CompiledNode::element)
                        .findFirst()
                        .orElse(Element.MODEL);
                Symbol unknown = Symbol.of("x", name);
                table.column(
                        unknown,
                        round -> unknown.at(round.number)
                                .is(round.values[index])
                                .given("One of the " + unknowns + ", as this round finds it.")
                                .about(element));
            }
            return table.column(
                            MathBox.words("Largest change"),
                            round -> Symbol.of("Change").is(round.change).given("As a part of the value that changed."))
                    .step(
                            "Rounds",
                            method + " solves a simpler problem with the " + unknowns + (size > 0 ? " x" : "")
                                    + " that it has, finds better ones from that, and repeats until they stand still.")
                    .aligned()
                    .noting(Table.leftOut(size - MOST_UNKNOWNS, "unknown"));
        }
    }
}
