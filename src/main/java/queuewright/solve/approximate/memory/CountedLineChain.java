package queuewright.solve.approximate.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.numerics.Numbering;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.memory.Workload.Role;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.markov.stationary.Stationary;
import queuewright.solve.exact.separable.reduction.PopulationLattice;

/**
 * Sauer's chain for one memory that serves in the order of arrival, with one count for all jobs in its line. A job's
 * class is drawn only when it might get in, by the chances that the product form gives to the first place of a line.
 * That loses nothing if all classes are open. The formulation is ours.
 */
final class CountedLineChain implements MemoryChain {
    private final MemoryModel model;
    private final FlowEquivalents servers;
    private final int[] moving;
    private final int cut;
    private final PopulationLattice outside;
    private final Numbering<Line> states = new Numbering<>();
    private final double[] chances;

    /** By the length of the line, then the index of the jobs that are in it or outside, then workload: their arrivals. */
    private final List<double[][]> arrivals = new ArrayList<>();

    /** {@code known} has the jobs in memory, and the first of the line if it was drawn and did not fit. */
    private record Line(MemoryState known, int others) {}

    /** An open workload's arrival is lost once {@code cut} jobs wait. */
    CountedLineChain(MemoryModel model, FlowEquivalents servers, int cut, Progress progress) throws Refusal {
        this.model = model;
        this.servers = servers;
        this.cut = cut;
        moving = model.moving();
        outside = servers.outerLattice();
        states.number(new Line(servers.idle(), 0));
        Generator generator = new Generator();
        for (int from = 0; from < states.size(); from++) {
            progress.checkCancelled();
            generator.addState();
            for (int w : moving) {
                addMoves(states.get(from), w, generator);
            }
        }
        chances = Stationary.of(generator, progress).probabilities();
    }

    static List<Obstacle> obstacles(MemoryModel model) {
        List<Workload> moving =
                Arrays.stream(model.moving()).mapToObj(model.workloads()::get).toList();
        boolean oneLine = model.domains().size() == 1
                && model.domains().get(0).members().length == moving.size()
                && !model.domains().get(0).allowsOvertaking(model.workloads())
                && moving.stream()
                        .allMatch(each -> each.role() != Role.REQUEUING
                                && each.priority() == moving.get(0).priority());
        return oneLine
                ? List.of()
                : List.of(new Obstacle(
                        Element.MODEL,
                        "The method needs one memory that all classes share and get in the order in which they come from outside.",
                        "The method `decomposition` takes others."));
    }

    /** The most jobs in the line. */
    static double longest(MemoryModel model, int cut) {
        return cut + Vectors.sum(model.mostOutside());
    }

    @Override
    public int size() {
        return states.size();
    }

    @Override
    public double lost(int w) {
        return Weights.mean(chances, i -> isCutOff(states.get(i), w) ? 1 : 0);
    }

    /** Takes the jobs off the line one by one, which leaves the chances of the populations outside. */
    @Override
    public void addToMeans() {
        double[][] mass =
                Vectors.table(states.stream().mapToInt(Line::others).max().orElseThrow() + 1, outside.size());
        for (int i = 0; i < size(); i++) {
            Line state = states.get(i);
            servers.addInside(state.known, chances[i]);
            mass[state.others][servers.outerIndex(state.known)] += chances[i];
        }
        for (int length = mass.length - 1; length > 0; length--) {
            for (int index = 0; index < outside.size(); index++) {
                for (int w : moving) {
                    double chance = mass[length][index] == 0 ? 0 : mass[length][index] * first(length, index, w);
                    if (chance > 0) {
                        servers.addWaiting(w, chance);
                        mass[length - 1][without(index, w)] += chance;
                    }
                }
            }
        }
        IntStream.range(0, outside.size()).forEach(index -> servers.addOutside(index, mass[0][index]));
    }

    private void addMoves(Line state, int w, Generator generator) {
        double rate = arrivals(state.others, servers.outerIndex(state.known))[w];
        if (rate > 0 && !isCutOff(state, w)) {
            boolean next = state.others == 0 && head(state.known) < 0 && hasRoom(state.known);
            admit(next ? state.known.plus(w, 0, 1) : state.known, next ? 0 : state.others + 1, 0, rate, generator);
        }
        if (state.known.loaded(w) > 0) {
            double completions = entries(w) * servers.completions(state.known, w);
            admit(state.known.plus(w, -1, 0), state.others, isOpen(w) ? 0 : outside.stride(w), completions, generator);
        }
    }

    /** Lets in the jobs that fit, and adds the rate to each state that this can end in. A job that has just {@code left}, given by its stride outside, cannot be in the line. */
    private void admit(MemoryState known, int others, int left, double rate, Generator generator) {
        Map<Line, Double> unsettled = new LinkedHashMap<>(Map.of(new Line(known, others), rate));
        while (!unsettled.isEmpty()) {
            Line line = unsettled.keySet().iterator().next();
            double flow = Objects.requireNonNull(unsettled.remove(line));
            int head = head(line.known);
            if (head >= 0 && fits(line.known, head)) {
                unsettled.merge(new Line(line.known.plus(head, 1, -1), line.others), flow, Double::sum);
            } else if (head >= 0 || line.others == 0 || !hasRoom(line.known)) {
                generator.addRate(states.number(line), flow);
            } else {
                for (int w : moving) {
                    double chance = first(line.others, servers.outerIndex(line.known) - left, w);
                    if (chance > 0) {
                        unsettled.merge(
                                new Line(line.known.plus(w, 0, 1), line.others - 1), flow * chance, Double::sum);
                    }
                }
            }
        }
    }

    /** The chance that the first of so many jobs is of a workload: its share of the arrivals while one fewer waited. */
    private double first(int length, int index, int w) {
        double[] rates = arrivals(length - 1, index);
        return rates[w] == 0 ? 0 : rates[w] / Vectors.sum(rates);
    }

    private double[] arrivals(int length, int index) {
        while (arrivals.size() <= length) {
            arrivals.add(new double[outside.size()][]);
        }
        if (arrivals.get(length)[index] == null) {
            double[] rates = new double[model.workloads().size()];
            for (int w : moving) {
                if (length == 0) {
                    rates[w] = entries(w) * servers.arrivals(index, w);
                } else if (first(length, index, w) > 0) {
                    Vectors.add(rates, arrivals(length - 1, without(index, w)), first(length, index, w));
                }
            }
            arrivals.get(length)[index] = rates;
        }
        return arrivals.get(length)[index];
    }

    private int without(int index, int w) {
        return isOpen(w) ? index : index - outside.stride(w);
    }

    private int head(MemoryState known) {
        return Arrays.stream(moving)
                .filter(w -> known.waiting(w) > 0)
                .findFirst()
                .orElse(-1);
    }

    private boolean hasRoom(MemoryState known) {
        return Arrays.stream(moving).anyMatch(w -> fits(known, w));
    }

    private boolean fits(MemoryState known, int w) {
        return model.domains().get(0).fits(model.workloads(), known::loaded, w);
    }

    private boolean isCutOff(Line state, int w) {
        return isOpen(w) && state.others >= cut;
    }

    private boolean isOpen(int w) {
        return model.workloads().get(w).role() == Role.TRANSACTION;
    }

    private double entries(int w) {
        return model.workloads().get(w).entries().total();
    }
}
