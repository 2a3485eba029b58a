package queuewright.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import queuewright.model.Model;

/** The models of {@code samples/}, which travel inside the jar. */
public final class SampleModels {
    /** Samples that are taught together, by their file names without {@code .json}. */
    public record Topic(String title, List<String> names) {
        Topic(String title, String... names) {
            this(title, List.of(names));
        }
    }

    private static final List<Topic> TOPICS = List.of(
            new Topic(
                    "Single queues",
                    "single-server",
                    "fast-or-many",
                    "erlang-loss",
                    "machine-repair",
                    "two-machines",
                    "variable-service",
                    "priority-queue"),
            new Topic("Networks", "open-network", "web-shop", "terminals", "central-server", "moving-bottleneck"),
            new Topic("Load dependence", "norton", "ethernet", "thrashing", "software-modules"),
            new Topic("Memory", "time-sharing", "own-memory", "shared-memory", "limited-storage"),
            new Topic("Blocking", "skip-or-block", "blocked-cycle", "pallet-loop", "deadlock"),
            new Topic("General times, priorities", "erratic-disk", "workshop", "unequal-requests", "priority-cpu"),
            new Topic(
                    "Channels, locks, forks",
                    "disks-and-channel",
                    "disk-paths",
                    "critical-section",
                    "cpu-disk-overlap",
                    "mirrored-disks",
                    "parallel-query"),
            new Topic("Breakdowns, polling, skills", "token-ring", "failing-line", "oven", "skills-and-call-backs"),
            new Topic("Retries and balancing", "ethernet-backoff", "retry-storm", "load-balancing"),
            new Topic("Today's systems", "web-tiers", "call-center", "production-line"),
            new Topic("Peaks, shifts, outages", "warming-up", "call-center-day", "outage", "peak-and-storm"));

    /** Two for each week of the course, without the {@code exercise-} that starts their names. */
    private static final List<Topic> EXERCISES = List.of(
            new Topic("Queues and Little's law", "router", "counter"),
            new Topic("Birth-death queues", "tellers", "chargers"),
            new Topic("General times and priorities", "printer", "clinic"),
            new Topic("Operational laws and open networks", "file-server", "shop"),
            new Topic("Bounds, mean value analysis, convolution", "analysts", "batch"),
            new Topic("Several classes", "two-jobs", "many-jobs"),
            new Topic("Flow equivalence and load dependence", "equivalent", "paging"),
            new Topic("Memory", "memory", "partitions"),
            new Topic("Blocking", "skipping", "buffer"),
            new Topic("Approximations: variance and priorities", "assembly", "shadow"),
            new Topic("Approximations: channels, locks and forks", "lock", "mirror"),
            new Topic("Servers that are not always ready", "vacation", "standby"),
            new Topic("Retries and balancing", "replicas", "retries"),
            new Topic("Peaks, shifts and outages", "car-park", "shift"),
            new Topic("Capacity planning", "hotline", "cranes"));

    private SampleModels() {}

    /** Students' files, by the weeks of the course. */
    public static List<Topic> exercises() {
        return EXERCISES.stream()
                .map(week -> new Topic(
                        week.title,
                        week.names.stream().map(name -> "exercise-" + name).toList()))
                .toList();
    }

    public static List<String> namesWithExercises() {
        return Stream.concat(TOPICS.stream(), exercises().stream())
                .flatMap(topic -> topic.names().stream())
                .toList();
    }

    /** In the order of a course. */
    public static List<Topic> topics() {
        return TOPICS;
    }

    public static List<String> names() {
        return TOPICS.stream().flatMap(topic -> topic.names().stream()).toList();
    }

    /** The file names of all models, and of the spreadsheet that the manual opens. */
    public static List<String> files() {
        return Stream.concat(
                        namesWithExercises().stream().map(name -> name + ".json"), Stream.of("web-shop-demands.csv"))
                .toList();
    }

    public static Model load(String name) {
        return ModelFiles.parse(new String(content(name + ".json"), StandardCharsets.UTF_8))
                .model()
                .orElseThrow();
    }

    /** Of one of the {@link #files}. */
    public static byte[] content(String file) {
        try (InputStream stream =
                Objects.requireNonNull(SampleModels.class.getResourceAsStream("/samples/" + file), file)) {
            return stream.readAllBytes();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
