package queuewright.teach.animation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Staff;
import queuewright.network.rules.ServerRecord.Activity;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.network.rules.snapshot.ServerPosition;
import queuewright.network.rules.snapshot.Snapshot;

/** Describes what the servers do at one simulated instant, besides serving. */
record ServerNarrator(Snapshot before, Snapshot after) {
    Stream<String> tell() {
        return IntStream.range(0, after.servers().size())
                .mapToObj(id -> sentence(
                        after.servers().get(id),
                        deeds(before.servers().get(id), after.servers().get(id))))
                .flatMap(Optional::stream);
    }

    /** For an instant after which all is as before. */
    Optional<String> inVain() {
        return after.servers().stream().anyMatch(server -> server.activity() == Activity.AWAY)
                ? Optional.of("A server returns from its vacation, finds no job and leaves again.")
                : after.servers().stream()
                        .filter(server -> server.activity() == Activity.CHANGING_OVER)
                        .findFirst()
                        .map(server -> "A server comes round to an empty line, and goes on.");
    }

    boolean isDown(int server) {
        return server >= 0 && after.servers().get(server).activity() == Activity.DOWN;
    }

    /** "App", "replica 2 of App", "Agents (Senior)", "Oven, in a bulk of 3". */
    String placeOf(JobPosition job) {
        CompiledNode center = after.network().node(job.node());
        if (job.server() < 0) {
            return place(center, job.replica());
        }
        long bulk = after.jobs().stream()
                .filter(other -> other.server() == job.server())
                .count();
        return place(after.servers().get(job.server())) + (center.servesInBulk() ? ", in a bulk of " + bulk : "");
    }

    private List<String> deeds(ServerPosition was, ServerPosition is) {
        List<String> deeds = new ArrayList<>();
        if (was.activity() == is.activity() && was.jobClass() == is.jobClass()) {
            return deeds;
        }
        boolean polls = after.network().node(is.node()).discipline() == Discipline.POLLING;
        switch (is.activity() == Activity.DOWN ? Activity.IDLE : was.activity()) {
            case DOWN -> deeds.add("is repaired");
            case SETTING_UP -> deeds.add("ends its setup");
            case CHANGING_OVER -> deeds.add(polls ? "reaches the line of " + className(was) : "ends its changeover");
            case AWAY -> deeds.add("returns from its vacation");
            default -> {}
        }
        switch (is.activity()) {
            case DOWN -> deeds.add("breaks down");
            case SETTING_UP -> deeds.add("begins to set up");
            case CHANGING_OVER ->
                deeds.add((polls ? "moves on to the line of " : "begins to change over to ") + className(is));
            case AWAY -> deeds.add("leaves for a vacation");
            default -> {}
        }
        return deeds;
    }

    private Optional<String> sentence(ServerPosition server, List<String> deeds) {
        return deeds.isEmpty()
                ? Optional.empty()
                : Optional.of((after.network().node(server.node()).servers() > 1 ? "A server of " : "The server of ")
                        + place(server) + " " + Words.list(deeds) + ".");
    }

    private String place(ServerPosition server) {
        CompiledNode center = after.network().node(server.node());
        Staff staff = Objects.requireNonNull(center.staff());
        return place(center, server.replica())
                + (staff.hasGroups() ? " (" + staff.groups().get(server.group()).name() + ")" : "");
    }

    private static String place(CompiledNode center, int replica) {
        return (center.replicas() > 1 ? "replica " + (replica + 1) + " of " : "") + center.name();
    }

    private String className(ServerPosition server) {
        return after.network().classes().get(server.jobClass()).name();
    }
}
