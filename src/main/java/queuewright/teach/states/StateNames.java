package queuewright.teach.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.network.rules.snapshot.JobPosition.Place;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.solve.exact.markov.ChainWalk;

/** Gives states short names: the jobs at each center, and only as much more detail as tells them apart. */
final class StateNames {
    /** What else two states can differ in. */
    enum Aspect {
        SERVERS(
                "down, setup, away, →a: a server is down, sets up, is on vacation or changes over to class a; @a: it is at class a, or served that last"),
        GROUPS("busy: the servers that have jobs, group by group"),
        BULKS("bulk: the jobs that are in service"),
        REPLICAS("2|1: the jobs at each replica"),
        BACKOFFS("backoff: the jobs that wait to try again"),
        ORPHANS("orph: so many of the jobs are orphans"),
        AHEAD("ahead: so many in line were interrupted, or are through the gate, and go first"),
        CLASSES(""),
        PHASES("ph: the phases of the services under way"),
        ARRIVALS("arr: the phase of the next arrival"),
        TURNS("turn: the arc that round robin takes next"),
        JOINS("joined: the copies that wait at a join"),
        FORKS("to fork: the jobs that wait to get into a fork");

        final String legend;

        Aspect(String legend) {
            this.legend = legend;
        }
    }

    /**
     * All that could go into a state's name.
     *
     * @param jobs by center and class, with held and waiting jobs at the center that they want, and those that back off at their timeout's first
     */
    record Facts(String counts, Map<Aspect, String> aspects, int[] jobs, boolean deadlocked) {}

    /** The details of the states, in their order, and what the names mean. */
    record Names(List<String> details, List<String> legend) {}

    private final Network network;
    private final int classes;
    private final int[] centerOf;
    private final BitSet phased = new BitSet();

    StateNames(Network network) {
        this.network = network;
        classes = network.classes().size();
        centerOf = new int[network.nodes().size()];
        for (int k = 0; k < network.centers().size(); k++) {
            CompiledNode center = network.centers().get(k);
            centerOf[center.index()] = k;
            phased.set(
                    center.index(),
                    network.classesAt(center.index()).stream()
                            .anyMatch(each -> center.time(each.index())
                                            .phases()
                                            .orElseThrow()
                                            .count()
                                    > 1));
        }
    }

    static String letter(int jobClass) {
        return (char) ('a' + jobClass % 26) + "′".repeat(jobClass / 26);
    }

    Facts of(Snapshot state, int[] arrivalPhases) {
        int centers = network.centers().size();
        int[] jobs = new int[centers * classes];
        int[] present = new int[centers];
        int[] held = new int[centers];
        int[] waiting = new int[centers];
        List<List<Integer>> order = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(classes > 1 ? centers : 0)
                .toList();
        List<Integer> phases = new ArrayList<>();
        int joined = 0;
        int forking = 0;
        for (JobPosition job : state.jobs()) {
            if (job.place() == Place.AT_JOIN) {
                joined++;
                continue;
            }
            if (job.place() == Place.BACKING_OFF) {
                jobs[centerOf[network.timeouts().get(job.timeout()).centers()[0]] * classes + job.jobClass()]++;
                continue;
            }
            boolean outside =
                    job.place() == Place.WAITING || !network.node(job.node()).isCenter();
            boolean atFork = job.isBlocked() && !network.node(job.target()).isCenter();
            if (outside && atFork) {
                forking++;
                continue;
            }
            int k = centerOf[outside ? job.target() : job.node()];
            (outside ? waiting : present)[k]++;
            held[k] += job.place() == Place.HELD && !outside ? 1 : 0;
            jobs[(job.isBlocked() && !atFork ? centerOf[job.target()] : k) * classes + job.jobClass()]++;
            if (classes > 1) {
                order.get(k).add(job.jobClass());
            }
            if (ChainWalk.servicePhase(network, job) >= 0 && phased.get(job.node())) {
                phases.add(ChainWalk.servicePhase(network, job));
            }
        }
        String counts = IntStream.range(0, centers)
                .mapToObj(k -> present[k] + "*".repeat(held[k]) + (waiting[k] > 0 ? "+" + waiting[k] : ""))
                .collect(Collectors.joining(","));
        Map<Aspect, String> aspects = new EnumMap<>(Map.of(
                Aspect.CLASSES,
                order.stream().map(StateNames::letters).collect(Collectors.joining(",")),
                Aspect.PHASES,
                numbered("ph ", phases.stream().mapToInt(Integer::intValue).toArray()),
                Aspect.ARRIVALS,
                numbered("arr ", arrivalPhases),
                Aspect.TURNS,
                numbered("turn ", state.turns()),
                Aspect.JOINS,
                joined == 0 ? "" : joined + " joined",
                Aspect.FORKS,
                forking == 0 ? "" : forking + " to fork"));
        aspects.putAll(ServerStates.of(state));
        aspects.put(Aspect.BACKOFFS, counted(state, job -> job.place() == Place.BACKING_OFF, " backoff"));
        aspects.put(Aspect.AHEAD, counted(state, JobPosition::ahead, " ahead"));
        aspects.put(Aspect.ORPHANS, counted(state, JobPosition::isOrphan, " orph"));
        return new Facts(counts, aspects, jobs, !state.deadlocked().isEmpty());
    }

    Names name(List<Facts> states) {
        List<String> legend = new ArrayList<>(countsLegend(states));
        List<String> details = Collections.nCopies(states.size(), "");
        for (Aspect aspect : Aspect.values()) {
            List<String> before = details;
            List<String> finer = IntStream.range(0, states.size())
                    .mapToObj(
                            i -> (before.get(i) + " " + states.get(i).aspects().getOrDefault(aspect, "")).strip())
                    .toList();
            if (distinct(states, finer) > distinct(states, before)) {
                details = finer;
                legend.add(aspect.legend);
            }
        }
        if (distinct(states, details) < states.size()) {
            Map<String, Integer> seen = new HashMap<>();
            details = new ArrayList<>(details);
            for (int i = 0; i < states.size(); i++) {
                int number = seen.merge(states.get(i).counts() + " " + details.get(i), 1, Integer::sum);
                details.set(i, number == 1 ? details.get(i) : (details.get(i) + " #" + number).strip());
            }
            legend.add("#: states that differ in something else, such as "
                    + (network.timeouts().isEmpty()
                            ? "the order in which jobs were blocked"
                            : "the attempts that jobs have made"));
        }
        legend.removeIf(String::isEmpty);
        return new Names(details, legend);
    }

    private List<String> countsLegend(List<Facts> states) {
        List<CompiledNode> centers = network.centers();
        List<String> legend = new ArrayList<>(List.of("A state gives the jobs at "
                + Words.list(IntStream.range(0, centers.size())
                        .mapToObj(k -> centers.get(k).name() + (centers.size() > 1 ? " (" + (k + 1) + ")" : ""))
                        .toList())));
        if (states.stream().anyMatch(state -> state.counts().contains("*"))) {
            legend.add("*: one of them is served, and held");
        }
        if (states.stream().anyMatch(state -> state.counts().contains("+"))) {
            legend.add("+: so many more wait to get in");
        }
        if (classes > 1) {
            legend.add("Classes, in the order of service: "
                    + Words.list(network.classes().stream()
                            .map(each -> letter(each.index()) + " is " + each.name())
                            .toList()));
        }
        return legend;
    }

    private static long distinct(List<Facts> states, List<String> details) {
        return IntStream.range(0, states.size())
                .mapToObj(i -> states.get(i).counts() + " " + details.get(i))
                .distinct()
                .count();
    }

    /** "aab", or "a5b" for a longer run. */
    private static String letters(List<Integer> jobClasses) {
        StringBuilder text = new StringBuilder(jobClasses.isEmpty() ? "–" : "");
        for (int start = 0, end = 1; start < jobClasses.size(); start = end++) {
            while (end < jobClasses.size() && jobClasses.get(end).equals(jobClasses.get(start))) {
                end++;
            }
            String letter = letter(jobClasses.get(start));
            text.append(end - start > 3 ? letter + (end - start) : letter.repeat(end - start));
        }
        return text.toString();
    }

    private static String counted(Snapshot state, Predicate<JobPosition> which, String word) {
        long count = state.jobs().stream().filter(which).count();
        return count == 0 ? "" : count + word;
    }

    private static String numbered(String word, int[] fromZero) {
        return fromZero.length == 0
                ? ""
                : Arrays.stream(fromZero)
                        .mapToObj(each -> Integer.toString(each + 1))
                        .collect(Collectors.joining(",", word, ""));
    }
}
