package queuewright.solve.exact.markov;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.rules.Attempt;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.ServerRecord;
import queuewright.network.rules.State;
import queuewright.network.rules.code.Bytes;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.Workers;
import queuewright.solve.measure.Means;

/** The means and queue-length distributions that a chain's stationary probabilities imply. */
final class Averages {
    private static final int STATES_OF_A_PART = 4000;
    private static final int MOST_PARTS = 16;

    private final Network network;
    private final NetworkTables layout;
    private final Means means;
    private final Flows flows;
    private final double[][] distributions;

    Averages(NetworkTables layout) {
        this.layout = layout;
        network = layout.network();
        means = new Means(network);
        Stream.concat(Arrays.stream(means.delayed), Stream.of(means.grants, means.holders, means.heldUp))
                .forEach(row -> Arrays.fill(row, 0));
        flows = new Flows(network, means);
        distributions = new double[network.nodes().size()][1];
    }

    /** A large chain is summed in a fixed number of parts, so that no digit depends on the threads. */
    static Averages of(StateSpace space, double[] probabilities, int threads, Progress progress) {
        double time = IntStream.range(0, space.size())
                .filter(state -> !space.isVanishing(state))
                .mapToDouble(state -> probabilities[state])
                .sum();
        Averages[] parts = new Averages[Math.min(MOST_PARTS, 1 + space.size() / STATES_OF_A_PART)];
        Workers.run(parts.length, threads, part -> {
            progress.report(part / (double) parts.length, "Averaging over " + Words.counted(space.size(), "state"));
            parts[part] = new Averages(space.layout());
            parts[part].addStates(
                    space,
                    firstOf(part, parts.length, space),
                    firstOf(part + 1, parts.length, space),
                    state -> probabilities[state] / time,
                    progress);
        });
        Arrays.stream(parts).skip(1).forEach(parts[0]::add);
        parts[0].discountRepeats();
        TaggedJobChain.addTo(parts[0].means, space, state -> probabilities[state] / time, progress);
        return parts[0];
    }

    /** A job that repeats its service enters again, and the chance of waiting is that of an entry. */
    void discountRepeats() {
        for (int k = 0; k < means.delayed.length; k++) {
            for (int r = 0; r < means.delayed[k].length; r++) {
                double ended = means.throughput[k][r] + means.abandoned[k][r];
                means.delayed[k][r] =
                        Math.min(ended, ended == 0 ? 0 : means.delayed[k][r] * ended / (ended + flows.repeats[k][r]));
                // A class that only ever repeats leaves rounding here.
                means.utilization[k][r] = Math.max(0, means.utilization[k][r]);
            }
        }
    }

    private static int firstOf(int part, int parts, StateSpace space) {
        return (int) ((long) part * space.size() / parts);
    }

    private void addStates(StateSpace space, int from, int to, IntToDoubleFunction weights, Progress progress) {
        Transitions transitions = new Transitions(layout, flows);
        for (int state = from; state < to; state++) {
            if (state % 512 == 0) {
                progress.checkCancelled();
            }
            double weight = weights.applyAsDouble(state);
            if (weight > 0) {
                addState(transitions, space.code(state), weight);
            }
        }
    }

    /** The transitions must note their flows in {@link #flows}. */
    void addState(Transitions transitions, Bytes code, double weight) {
        transitions.read(code);
        if (!transitions.isVanishing()) {
            addLevels(transitions.state(), weight);
        }
        transitions.forEach((rate, trigger, subject) -> flows.add(weight * rate));
    }

    private void add(Averages other) {
        means.add(other.means);
        for (int k = 0; k < distributions.length; k++) {
            distributions[k] =
                    Arrays.copyOf(distributions[k], Math.max(distributions[k].length, other.distributions[k].length));
            Vectors.add(distributions[k], other.distributions[k]);
            Vectors.add(flows.repeats[k], other.flows.repeats[k]);
        }
    }

    Means means() {
        return means;
    }

    Map<String, double[]> distributions() {
        Map<String, double[]> byName = new LinkedHashMap<>();
        for (CompiledNode center : network.centers()) {
            byName.put(center.name(), Vectors.trimmed(distributions[center.index()]));
        }
        return byName;
    }

    Flows flows() {
        return flows;
    }

    void addLevels(State state, double weight) {
        Jobs jobs = state.jobs();
        int[] present = new int[network.chains().size()];
        for (CompiledClass jobClass : network.classes()) {
            if (jobClass.chain() >= 0) {
                present[jobClass.chain()] += state.inNetwork(jobClass.index());
            }
        }
        for (CompiledNode center : network.centers()) {
            int k = center.index();
            int count = state.jobsAt()[k];
            if (count >= distributions[k].length) {
                distributions[k] = Arrays.copyOf(distributions[k], 2 * count);
            }
            distributions[k][count] += weight;
            for (int replica = 0; replica < center.replicas(); replica++) {
                int list = layout.serving(k) + replica;
                boolean busy = !center.isDelay()
                        && !center.servesInBulk()
                        && jobs.size(list) > 0
                        && state.rateOfEach(k, replica) > 0;
                addJobs(
                        jobs,
                        list,
                        weight,
                        busy ? state.loadOfEach(k, replica) : 0,
                        state.favourAt(k, replica),
                        present);
            }
            for (int line = layout.firstLine(k); line < layout.firstLine(k + 1); line++) {
                addJobs(jobs, line, weight, 0, null, present);
            }
        }
        for (int list = layout.held(0); list < layout.listCount(); list++) {
            addJobs(jobs, list, weight, 0, null, present);
            for (JobRecord job = jobs.first(list); job != null; job = jobs.next(job)) {
                CompiledNode center = network.node(job.node());
                means.blocked[center.index()][job.jobClass()] +=
                        State.holdsServers(center) && job.server == State.NONE ? weight / center.serverCount() : 0;
                state.forEachAwaited(job, resource -> means.heldUp[resource] += weight);
            }
        }
        for (ServerRecord server : state.servers) {
            addServer(server, weight);
        }
        if (layout.timeouts.length > 0 || network.has(Feature.BULK_SERVICE)) {
            state.forEachJob(job -> addRoles(job, weight));
        }
        for (CompiledResource resource : network.resources()) {
            means.held[resource.index()] += weight * state.stepsUsed(resource.index()) * resource.step();
            means.holders[resource.index()] += weight * state.holdersOf(resource.index());
            means.waiting[resource.index()] += weight * state.waitingFor(resource.index());
        }
        for (int chain = 0; chain < present.length; chain++) {
            means.chainJobs[chain] += weight * present[chain];
        }
    }

    private void addServer(ServerRecord server, double weight) {
        int k = server.queue.index();
        double share = weight / server.queue.serverCount();
        switch (server.activity) {
            case IDLE -> {}
            case SERVING -> {
                means.groupUtilization[k][server.group] +=
                        weight / server.staff.groups().get(server.group).count() / server.queue.replicas();
                means.utilization[k][server.jobClass] += server.queue.servesInBulk() ? share : 0;
            }
            case HOLDING -> means.blocked[k][server.jobClass] += share;
            case SETTING_UP, CHANGING_OVER -> means.settingUp[k] += share;
            case AWAY -> means.away[k] += share;
            case DOWN -> means.down[k] += share;
        }
    }

    /** Counts a job that is in a bulk, or an orphan. */
    private void addRoles(JobRecord job, double weight) {
        if (job.server != State.NONE) {
            means.inBulk[job.node()][job.jobClass()] += weight;
        }
        for (int level = 0; level < job.depth; level++) {
            Attempt attempt = job.attempt(level);
            means.orphans[attempt.timeout] += attempt.stage == Attempt.Stage.ORPHANED ? weight : 0;
        }
    }

    /** Also takes the jobs that think out of {@code present}. */
    private void addJobs(Jobs jobs, int list, double weight, double load, double @Nullable [] favour, int[] present) {
        for (JobRecord job = jobs.first(list); job != null; ) {
            int center = job.node();
            int r = job.jobClass();
            int run = 0;
            for (; job != null && job.node() == center && job.jobClass() == r; job = jobs.next(job)) {
                run++;
            }
            means.jobs[center][r] += weight * run;
            means.utilization[center][r] += weight * run * load * (favour == null ? 1 : favour[r]);
            Chain chain = network.chain(network.chainOf(r));
            present[chain.index()] -= chain.thinksAt(center) ? run : 0;
        }
    }
}
