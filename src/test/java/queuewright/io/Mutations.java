package queuewright.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import queuewright.RandomModels;
import queuewright.io.reading.Reading;
import queuewright.network.compile.Compilation;

/** Damages valid texts at random, and takes each through reading, checking and saving. */
public final class Mutations {
    private static final List<String> PIECES = List.of(
            "{",
            "}",
            "[",
            "]",
            "(",
            ")",
            ",",
            ";",
            ":",
            "\"",
            "'",
            "\\",
            "\t",
            "\n",
            "\r",
            " ",
            "//",
            "/*",
            "#",
            "|",
            "-",
            "^",
            "/",
            "%",
            ".",
            "\0",
            "\ufeff",
            "\ud83d",
            "\u0301",
            "数",
            "\\u0000",
            "null",
            "true",
            "n",
            "n('CPU')",
            "min(",
            "sep=",
            "```",
            "(ms)",
            "/s",
            "Total",
            "Users",
            "Visits",
            "Class",
            "Unit",
            "Think time",
            "Arrival rate",
            "Servers",
            "Terminals",
            "delay",
            "fork",
            "join",
            "sink");
    private static final List<String> NUMBERS = List.of(
            "0",
            "-0",
            "-1",
            "1",
            "2",
            "0.5",
            "1e-320",
            "1e-300",
            "1e-18",
            "1e9",
            "2147483648",
            "1e19",
            "1e99",
            "1e308",
            "1e999",
            "1e-999999999",
            "1,250");
    private static final Pattern NUMBER = Pattern.compile("\\d[\\d.]*");
    private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\d -]*");
    private static final List<String> EXPRESSIONS = List.of(
            "min(n, 4) * sqrt(a) / (1 + n('CPU'))",
            "-2^-a + floor(ln(3.5e2))",
            "erlang(0.5, 3)",
            "hyperexponential(1 / a, 2)",
            "gamma(1, 0.5)",
            "lognormal(2, 1.5)",
            "uniform(1, 2)",
            "pareto(1, 2.5)",
            "weibull(1, 2)",
            "trace([1, 2, 0.5])");
    private static final List<String> TABLES = List.of(
            "sep=;\nTitle\nGerät;Visits;Service time (ms);Notes\nCPU;10;1,5;\"a;b\"\nDisk;8;1.250,5;\nArrival rate (1/min);;3\nTotal;18;9",
            "Class\tUsers\tThink (s)\tCPU\tDisk\nA\t3\t5\t0.1\t0.2\nB\t2\t1\t-\t3 ms\n\nCenter\tType\tServers\nCPU\tps\t2",
            "Center,Class,Demand,Unit,Population\nCPU,A,1,ms,4\n,B,2,s,5\nDisk,B,3,s,5",
            ",Time,,Visits\nCenter,A,B,A,B\n,ms,ms\nCPU,1,2,3,4\nDisk,5,6,7,8");

    /** The readers that there are. */
    enum Reader {
        MODEL,
        EXPRESSION,
        TABLE
    }

    private final Reader reader;
    private final List<String> originals = new ArrayList<>();

    Mutations(Reader reader) throws IOException {
        this.reader = reader;
        switch (reader) {
            case MODEL -> {
                SampleModels.names().forEach(name -> originals.add(ModelFiles.toText(SampleModels.load(name))));
                IntStream.range(0, 10)
                        .forEach(seed -> originals.add(ModelFiles.toText(new RandomModels(seed).finite())));
            }
            case EXPRESSION -> originals.addAll(EXPRESSIONS);
            case TABLE -> {
                originals.addAll(TABLES);
                originals.add(Files.readString(Path.of("samples", "web-shop-demands.csv")));
            }
        }
    }

    /** A longer campaign than the test's: the first seed and how many. It prints each failure and each slow case. */
    public static void main(String[] range) throws IOException {
        for (Reader reader : Reader.values()) {
            Mutations mutations = new Mutations(reader);
            long first = Long.parseLong(range[0]);
            long valid = 0;
            for (long seed = first; seed < first + Long.parseLong(range[1]); seed++) {
                long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                try {
                    valid += mutations.isValid(seed) ? 1 : 0;
                } catch (AssertionError failure) {
                    failure.printStackTrace(System.out);
                }
                if (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start > 2e9) {
                    System.out.println(reader + " is slow with seed " + seed);
                }
            }
            System.out.println(reader + ": " + valid + " mutants were valid");
        }
    }

    /** Whether the mutant compiles. If it does not, there must be a message. */
    boolean isValid(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        String text = pick(originals, random);
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            text = mutated(text, random);
        }
        try {
            return check(reader == Reader.EXPRESSION ? placed(text, random) : text);
        } catch (RuntimeException | StackOverflowError | AssertionError crash) {
            throw new AssertionError(reader + " fails with seed " + seed + " on:\n" + text, crash);
        }
    }

    private static boolean check(String text) {
        Reading reading = ModelFiles.parsePasted(text);
        Optional<Compilation> compiled = reading.model().map(Compilation::of);
        List<String> messages =
                reading.messages(compiled.map(Compilation::problems).orElse(List.of()));
        boolean valid = reading.faults().isEmpty() && compiled.orElseThrow().network() != null;
        assertThat(valid || !messages.isEmpty()).as("a message").isTrue();
        if (reading.faults().isEmpty()) {
            assertThat(ModelFiles.parse(ModelFiles.toText(reading.model().orElseThrow()))
                            .faults())
                    .isEmpty();
        }
        return valid;
    }

    private static String placed(String expression, Random random) {
        String key = pick(List.of("service", "service", "speed", "visits", "servers", "capacity"), random);
        return "{\"parameters\": {\"a\": 2}, \"classes\": [{\"name\": \"c\", \"population\": 2}], \"nodes\": [{\"name\": \"CPU\", "
                + (key.equals("service") ? "" : "\"service\": 1, ") + "\"" + key + "\": "
                + new Gson().toJson(expression) + "}]}";
    }

    private static String mutated(String text, Random random) {
        int from = random.nextInt(text.length() + 1);
        int to = Math.min(text.length(), from + random.nextInt(12));
        String head = text.substring(0, from);
        return switch (random.nextInt(12)) {
            case 0 -> head + text.substring(to);
            case 1 -> head + text.substring(from, to).repeat(random.nextInt(8) == 0 ? 3000 : 2) + text.substring(to);
            case 2 -> head + pick(PIECES, random).repeat(random.nextInt(8) == 0 ? 3000 : 1) + text.substring(from);
            case 3 -> random.nextInt(4) == 0 ? head : head + (char) random.nextInt(0x3000) + text.substring(from);
            case 4, 5 -> withLineMoved(text, random);
            case 6 -> replaced(text, WORD, pick(PIECES, random), random);
            case 7, 8 ->
                replaced(
                        text,
                        WORD,
                        match(text, WORD, random).map(MatchResult::group).orElse(""),
                        random);
            default -> replaced(text, NUMBER, pick(NUMBERS, random), random);
        };
    }

    /** A line is removed, copied or moved. */
    private static String withLineMoved(String text, Random random) {
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        int at = random.nextInt(lines.size());
        int kind = random.nextInt(3);
        String line = kind == 0 ? lines.get(at) : lines.remove(at);
        if (kind < 2) {
            lines.add(random.nextInt(lines.size() + 1), line);
        }
        return String.join("\n", lines);
    }

    private static String replaced(String text, Pattern part, String by, Random random) {
        return match(text, part, random)
                .map(found -> text.substring(0, found.start()) + by + text.substring(found.end()))
                .orElse(text);
    }

    private static Optional<MatchResult> match(String text, Pattern part, Random random) {
        List<MatchResult> all = part.matcher(text).results().toList();
        return all.isEmpty() ? Optional.empty() : Optional.of(pick(all, random));
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
