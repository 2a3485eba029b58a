package queuewright.docs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import queuewright.cli.Commands;

/** Runs each command line of the manual and the README, with short simulations. */
class ManualCommandsTest {
    private static final Pattern CALL =
            Pattern.compile("(?m)(?:^|&& )(?:java .*-jar target/queuewright\\.jar|queuewright) (.+)$");
    private static final Set<String> SIMULATING = Set.of("solve", "sweep", "seek", "compare", "upgrades", "report");

    private static final String SHOP = """
            {"parameters": {"web": 2, "db": 1, "p": 0.5, "r": 50, "w": 10, "read": 0.001, "write": 0.001},
             "classes": [{"name": "reads", "arrivalRate": "r"}, {"name": "writes", "arrivalRate": "w"}],
             "nodes": [{"name": "Web", "servers": "web", "service": "0.01 * (1 + p)"},
                       {"name": "DB", "servers": "db", "discipline": "ps", "service": {"reads": "read", "writes": "write"}}],
             "measures": {"cost": "30*web + 111*db - 5*p"}, "goals": ["total/responseTime<=0.05"]}""";
    private static final String CALLS = """
            {"timeUnit": "min", "horizon": 60, "parameters": {"agents": 3},
             "classes": [{"name": "calls", "arrivalRate": "schedule([0, 30], [0.2, 0.5])"}],
             "nodes": [{"name": "Agents", "servers": "agents", "service": 3, "patience": 2}]}""";
    private static final String QUEUES = """
            {"parameters": {"N": 1}, "classes": [{"name": "jobs", "population": "N"}],
             "nodes": [{"name": "A", "service": 1}, {"name": "B", "service": 2}]}""";

    @TempDir
    Path folder;

    static List<String> calls() throws IOException {
        StringBuilder text = new StringBuilder(Files.readString(Path.of("README.md")));
        try (Stream<Path> files = Files.list(Path.of("docs"))) {
            for (Path page : files.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList()) {
                text.append(Files.readString(page));
            }
        }
        List<String> calls =
                CALL.matcher(text).results().map(found -> found.group(1)).toList();
        assertThat(calls).hasSizeGreaterThan(10);
        return calls;
    }

    @ParameterizedTest
    @MethodSource("calls")
    void aCommandSucceeds(String call) throws IOException {
        List<String> words = new ArrayList<>();
        for (String word : new StringTokenizer(call)
                .setQuoteMatcher(StringMatcherFactory.INSTANCE.quoteMatcher())
                .getTokenList()) {
            words.add(word.matches("[\\w-]+\\.[a-z]+") ? ownFile(word).toString() : word);
        }
        // A file alone would open the editor.
        if (words.get(0).endsWith(".json")) {
            words.add(0, "solve");
        }
        if (SIMULATING.contains(words.get(0)) && !words.contains("--max-events")) {
            words.addAll(List.of("--max-events", "20000"));
        }
        StringWriter errors = new StringWriter();
        int status = Commands.run(words.toArray(String[]::new), Writer.nullWriter(), errors);
        assertThat(status).as("%s%n%s", call, errors).isZero();
    }

    /** A file that the reader is to bring gets a stand-in. Any other is output. */
    private Path ownFile(String name) throws IOException {
        Path file = folder.resolve(name);
        switch (name) {
            case "hours.csv" -> Files.copy(Path.of("src/test/resources/cases/plan/hours.csv"), file);
            case "shop.json" -> Files.writeString(file, SHOP);
            case "calls.json" -> Files.writeString(file, CALLS);
            case "log.csv" ->
                Files.writeString(
                        file,
                        IntStream.range(0, 60)
                                .mapToObj(i -> String.valueOf(1 + i * 37 % 61))
                                .collect(joining("\n", "Service time (ms)\n", "\n")));
            case "thirty-queues.json" -> Files.writeString(file, QUEUES);
            default -> {}
        }
        return file;
    }
}
