package queuewright.teach.states;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.network.CompiledNode;
import queuewright.network.rules.ServerRecord.Activity;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.network.rules.snapshot.ServerPosition;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.teach.states.StateNames.Aspect;

/** The parts of a state's name that tell of servers and replicas. Each lists the queues that have something to tell, in order. */
record ServerStates(Snapshot state) {
    static Map<Aspect, String> of(Snapshot state) {
        ServerStates servers = new ServerStates(state);
        return Map.of(
                Aspect.SERVERS, servers.listed("", center -> center.staff() != null, servers::activities),
                Aspect.GROUPS,
                        servers.listed(
                                "busy ",
                                center ->
                                        center.staff() != null && center.staff().hasGroups(),
                                servers::busy),
                Aspect.BULKS,
                        servers.listed(
                                "bulk ",
                                CompiledNode::servesInBulk,
                                center -> Long.toString(servers.jobsAt(center)
                                        .filter(job -> job.server() >= 0)
                                        .count())),
                Aspect.REPLICAS, servers.listed("", center -> center.replicas() > 1, servers::replicas));
    }

    private String listed(String word, Predicate<CompiledNode> telling, Function<CompiledNode, String> text) {
        List<String> parts = state.network().centers(telling).stream().map(text).toList();
        return parts.stream().allMatch(String::isEmpty)
                ? ""
                : parts.stream().map(part -> part.isEmpty() ? "–" : part).collect(Collectors.joining(",", word, ""));
    }

    /** "down", "2 away →b". */
    private String activities(CompiledNode center) {
        return serversAt(center)
                .map(ServerStates::activity)
                .filter(word -> !word.isEmpty())
                .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(each -> (each.getValue() > 1 ? each.getValue() + " " : "") + each.getKey())
                .collect(Collectors.joining(" "));
    }

    private static String activity(ServerPosition server) {
        return switch (server.activity()) {
            case DOWN -> "down";
            case SETTING_UP -> "setup";
            case AWAY -> "away";
            case CHANGING_OVER -> "→" + StateNames.letter(server.jobClass());
            case IDLE, SERVING, HOLDING -> server.lastClass() < 0 ? "" : "@" + StateNames.letter(server.lastClass());
        };
    }

    private String busy(CompiledNode center) {
        return IntStream.range(
                        0, Objects.requireNonNull(center.staff()).groups().size())
                .mapToObj(group -> Long.toString(serversAt(center)
                        .filter(server -> server.group() == group
                                && (server.activity() == Activity.SERVING || server.activity() == Activity.HOLDING))
                        .count()))
                .collect(Collectors.joining("|"));
    }

    private String replicas(CompiledNode center) {
        int[] jobs = new int[center.replicas()];
        jobsAt(center).forEach(job -> jobs[job.replica()]++);
        return IntStream.of(jobs).mapToObj(Integer::toString).collect(Collectors.joining("|"));
    }

    private Stream<ServerPosition> serversAt(CompiledNode center) {
        return state.servers().stream().filter(server -> server.node() == center.index());
    }

    private Stream<JobPosition> jobsAt(CompiledNode center) {
        return state.jobs().stream()
                .filter(job -> job.node() == center.index() && job.place() != JobPosition.Place.BACKING_OFF);
    }
}
