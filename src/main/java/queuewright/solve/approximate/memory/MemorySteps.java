package queuewright.solve.approximate.memory;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledResource;
import queuewright.network.Named;
import queuewright.solve.Notation;
import queuewright.solve.measure.Means;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** The tables of the memory methods: the flow-equivalent server's rates, and the states that they lead to. */
record MemorySteps(MemoryModel model) {
    private static final String RATES = "Flow-equivalent server";
    private static final int MOST_TERMS = 20_000;

    /** A state of the decomposition's chain, and its chance. */
    record Weighted(MemoryState state, double chance) {}

    /** Lazowska and Zahorjan's rates in the last round, by workload and then by its jobs. */
    void writeRates(double[][] rates, Worksheet sheet) {
        int[] served = MemoryIteration.constrained(model);
        int most = Arrays.stream(served)
                .map(w -> model.workloads().get(w).limit())
                .max()
                .orElse(1);
        Table<Integer> table = sheet.table("j", 1, most);
        for (int w : served) {
            table.column(
                    symbol("μ", w).at("j"),
                    j -> j < rates[w].length
                            ? about(
                                    w,
                                    symbol("μ", w)
                                            .at(j)
                                            .is(rates[w][j])
                                            .given(
                                                    "By Linearizer, with j jobs of this class in memory and the other classes at their means."))
                            : StepCell.BLANK);
        }
        sheet.add(
                table.step(
                        RATES + (served.length > 1 ? "s" : ""),
                        "For each class, one server stands for " + subsystem()
                                + ". Its rate with j jobs is their throughput there."
                                + " A round solves each class against its server, which gives its new mean jobs in memory. These are the last round's rates."));
    }

    void writeDecomposition(FlowEquivalents servers, List<Weighted> states, Means means, Worksheet sheet) {
        Map<String, MemoryState> loadings = new LinkedHashMap<>();
        states.forEach(each -> loadings.putIfAbsent(counts(each.state::loaded), each.state));
        Table<MemoryState> rates = sheet.table("j", List.copyOf(loadings.values()), state -> counts(state::loaded));
        for (int w : model.moving()) {
            rates.column(
                    symbol("μ", w).at("j"),
                    state -> about(
                            w,
                            completions(servers, state, w)
                                    .given(
                                            "By exact mean value analysis of the subsystem alone, closed with j jobs.")));
        }
        sheet.add(rates.step(
                RATES,
                "One server stands for " + subsystem() + ". Its rate with j jobs in memory is their throughput there."
                        + order()));

        Table<Integer> chain = sheet.table(
                "State", IntStream.range(0, states.size()).boxed().toList(), i -> name(states.get(i).state));
        for (int w : model.moving()) {
            chain.column(
                    "Arrivals",
                    symbol("λ", w),
                    i -> about(
                            w,
                            arrivals(servers, states.get(i).state, w)
                                    .given("The throughput of the jobs that are outside, or the arrival rate.")));
            chain.column(
                    "Departures",
                    symbol("μ", w),
                    i -> about(
                            w,
                            completions(servers, states.get(i).state, w)
                                    .given("The flow-equivalent server's rate for the jobs in memory.")));
        }
        sheet.add(chain.column("Probability", Symbol.of("p"), i -> chance(servers, states, i))
                .step(
                        "Jobs that have or want memory",
                        "A state gives the jobs in memory + those that wait. With the two rates they make a Markov chain, which is solved exactly."
                                + order()));

        Map<String, StepCell> cells = new LinkedHashMap<>();
        for (int w : model.moving()) {
            Chain jobs = model.workloads().get(w).chain();
            Term general = symbol("μ", w).at("s").times(Symbol.of("p").at("s"));
            List<Term> terms = states.size() > MOST_TERMS
                    ? List.of(general)
                    : states.stream()
                            .filter(each -> each.state.loaded(w) > 0)
                            .map(each -> completions(servers, each.state, w).times(chance(each)))
                            .toList();
            cells.put(
                    "Throughput of " + jobs.name(),
                    about(
                            w,
                            symbol("X", w)
                                    .is(means.chainThroughput[jobs.index()])
                                    .from(
                                            Term.sum("s", "", general, terms),
                                            "The departures of each state s, weighted by its chance.")));
        }
        sheet.add(Step.listing(
                "Back to the network",
                "Each center's means are those of the closed subsystem, weighted by the same chances.",
                cells));
    }

    private StepCell chance(FlowEquivalents servers, List<Weighted> states, int i) {
        int w = model.moving()[0];
        Workload workload = model.workloads().get(w);
        Symbol chance = chance(states.get(i));
        if (model.moving().length > 1 || i == 0 || workload.role() == Workload.Role.REQUEUING) {
            return about(
                    w, chance.given("The flows into and out of every state balance, and all chances add up to 1."));
        }
        Term ratio = arrivals(servers, states.get(i - 1).state, w).over(completions(servers, states.get(i).state, w));
        Term balanced = ratio.times(chance(states.get(i - 1)));
        return about(
                w,
                workload.chain().isOpen() && i == states.size() - 1
                        ? chance.from(
                                balanced.over(Term.ONE.minus(ratio)),
                                "This stands for all states with a full memory, which form a geometric series.")
                        : chance.from(balanced, "The flows between two neighbouring states balance."));
    }

    private Symbol chance(Weighted each) {
        return Symbol.of("p").at(name(each.state)).is(each.chance);
    }

    private Symbol completions(FlowEquivalents servers, MemoryState state, int w) {
        return symbol("μ", w).at(counts(state::loaded)).is(servers.completions(state, w));
    }

    private Symbol arrivals(FlowEquivalents servers, MemoryState state, int w) {
        return symbol("λ", w).at(name(state)).is(servers.arrivals(state, w));
    }

    private String name(MemoryState state) {
        boolean waits = Arrays.stream(model.moving()).anyMatch(w -> state.waiting(w) > 0);
        return counts(state::loaded) + (waits ? "+" + counts(state::waiting) : "");
    }

    private String counts(IntUnaryOperator jobs) {
        return Arrays.stream(model.moving()).map(jobs).mapToObj(String::valueOf).collect(Collectors.joining(","));
    }

    private String order() {
        List<String> names = Arrays.stream(model.moving())
                .mapToObj(w -> model.workloads().get(w).chain().name())
                .toList();
        return names.size() > 1 ? " The counts are of " + Words.list(names) + "." : "";
    }

    private String subsystem() {
        return Named.list(model.inner());
    }

    private Symbol symbol(String letter, int w) {
        return new Notation(model.network()).of(letter, model.workloads().get(w).chain());
    }

    private StepCell about(int w, StepCell cell) {
        CompiledResource memory = model.workloads().get(w).resource();
        return memory == null ? cell : cell.about(memory.element());
    }
}
