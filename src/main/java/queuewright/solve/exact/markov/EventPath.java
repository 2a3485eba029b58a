package queuewright.solve.exact.markov;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.network.rules.State;
import queuewright.solve.exact.markov.stationary.Generator;

/**
 * Describes, for a message, the shortest sequence of events from the initial state to a given one, such as a deadlock.
 */
record EventPath(StateSpace space) {
    private static final int MOST_TOLD = 12;

    String to(int goal, String name) {
        Generator generator = space.generator();
        int[] before = new int[space.size()];
        for (int state = Math.min(goal, generator.states()) - 1; state >= 0; state--) {
            for (int edge = generator.firstEdge(state); edge < generator.firstEdge(state + 1); edge++) {
                before[generator.target(edge)] = state;
            }
        }
        Deque<String> events = new ArrayDeque<>();
        for (int state = goal; state > 0; state = before[state]) {
            String event = event(before[state], state);
            if (!event.isEmpty()) {
                events.push(event);
            }
        }
        if (events.isEmpty()) {
            return "The model starts in " + name + ".";
        }
        List<String> told = condensed(events);
        String list = String.join("; ", told.subList(Math.max(0, told.size() - MOST_TOLD), told.size()));
        return "The shortest way into " + name + " takes " + Words.counted(events.size(), "event")
                + (told.size() > MOST_TOLD ? ", which end: " : ": ") + list + ".";
    }

    private static List<String> condensed(Collection<String> events) {
        List<String> told = new ArrayList<>();
        String last = "";
        int times = 0;
        for (String event : events) {
            times = event.equals(last) ? times + 1 : 1;
            if (times > 1) {
                told.remove(told.size() - 1);
            }
            told.add(times > 1 ? event + " (" + times + " times)" : event);
            last = event;
        }
        return told;
    }

    /** Empty for a change of phase, which moves no job. */
    private String event(int from, int to) {
        Network network = space.layout().network();
        Places after = new Places(space.state(to));
        Places before = new Places(space.state(from));
        List<String> found = new ArrayList<>();
        space.forEachTransition((state, rate, trigger, subject) -> {
            if (state == to && !before.equals(after)) {
                found.add(
                        switch (trigger) {
                            case ARRIVAL ->
                                "a job of " + network.classes().get(subject).name() + " arrives";
                            case PATIENCE ->
                                "a job gives up at " + network.node(subject).name();
                            case SERVICE -> service(network, subject, before, after);
                            case ACTIVITY ->
                                "a server at " + network.node(subject).name() + " finishes";
                            case WEAR -> "a server at " + network.node(subject).name() + " breaks down";
                            case ATTEMPT ->
                                "a clock of " + network.timeouts().get(subject).name() + " runs out";
                            case RESUMPTION -> "";
                        });
            }
        });
        return found.isEmpty() ? "" : found.get(0);
    }

    private static String service(Network network, int center, Places before, Places after) {
        String name = network.node(center).name();
        List<CompiledNode> gaining = network.centers(
                each -> after.jobs().get(each.index()) > before.jobs().get(each.index()));
        if (after.blocked() > before.blocked()) {
            return "a job finishes at " + name + " and has to wait";
        }
        return gaining.isEmpty()
                ? "a job finishes at " + name
                : "a job moves from " + name + " to " + Named.list(gaining);
    }

    /** The jobs at each node, and how many wait or are held. */
    private record Places(List<Integer> jobs, int blocked) {
        Places(State state) {
            this(Arrays.stream(state.jobsAt()).boxed().toList(), state.blockedJobs());
        }
    }
}
