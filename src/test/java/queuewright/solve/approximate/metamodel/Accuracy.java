package queuewright.solve.approximate.metamodel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.solve.approximate.CombinedFamilies;
import queuewright.solve.approximate.EverydayFamilies;
import queuewright.solve.approximate.MemoryFamilies;
import queuewright.solve.approximate.buffers.BufferFamilies;
import queuewright.solve.approximate.forks.ForkFamilies;
import queuewright.solve.approximate.possession.PossessionFamilies;
import queuewright.solve.approximate.servers.ServerFamilies;
import queuewright.solve.approximate.service.ServiceFamilies;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.exact.separable.RandomNetworks;

/**
 * Writes the tables of docs/approximations.md: each method's errors on random models. Arguments choose families by
 * name. A number sets how many models each has; otherwise it keeps as many as its rows say.
 */
public final class Accuracy {
    static final Path PAGE = Path.of("docs/approximations.md");

    private static final Family SEPARABLE = Family.against(
            new MeanValueAnalysis(),
            "separable",
            random -> RandomNetworks.demandForm(random.nextLong(), 25, false),
            "schweitzer",
            "linearizer");

    static final List<Family> FAMILIES = Stream.of(
                    EverydayFamilies.ALL,
                    List.of(SEPARABLE),
                    ServiceFamilies.ALL,
                    ServerFamilies.ALL,
                    MemoryFamilies.ALL,
                    PossessionFamilies.ALL,
                    ForkFamilies.ALL,
                    BufferFamilies.ALL,
                    CombinedFamilies.ALL)
            .flatMap(List::stream)
            .toList();

    private Accuracy() {}

    public static void main(String[] words) throws IOException {
        int models = Arrays.stream(words)
                .filter(word -> word.matches("\\d+"))
                .mapToInt(Integer::parseInt)
                .findFirst()
                .orElse(0);
        List<String> names =
                Arrays.stream(words).filter(word -> !word.matches("\\d+")).toList();
        for (Family family : FAMILIES) {
            if (names.isEmpty() || names.contains(family.name())) {
                List<String> page = new ArrayList<>(Files.readAllLines(PAGE));
                List<String> rows = rowsOf(family, page);
                List<String> fresh = measure(family, models > 0 ? models : models(rows), cell(rows.get(0), 1));
                rows.clear();
                rows.addAll(fresh);
                fresh.forEach(System.out::println);
                Files.write(PAGE, page);
            }
        }
        if (names.isEmpty() || EverydayFamilies.ALL.stream().anyMatch(family -> names.contains(family.name()))) {
            Files.writeString(PAGE, withWorstClass(Files.readAllLines(PAGE)));
        }
    }

    /** The page with its sentence on the everyday families up to date. */
    private static String withWorstClass(List<String> page) {
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        for (Family family : EverydayFamilies.ALL) {
            errors.combine(family.measure(models(rowsOf(family, page)), List.of("approximate"))
                    .get(0)
                    .worstClass());
        }
        return String.join("\n", page)
                        .replaceFirst(
                                "[\\d.]+% off on average, and \\d+% at most",
                                String.format(
                                        Locale.ROOT,
                                        "%.1f%% off on average, and %.0f%% at most",
                                        errors.getAverage(),
                                        errors.getMax()))
                + "\n";
    }

    /** A view of the family's rows in a table of errors. */
    static List<String> rowsOf(Family family, List<String> page) {
        int first = IntStream.range(0, page.size())
                .filter(i -> page.get(i).startsWith("| `" + family.name() + "`")
                        && page.get(i).endsWith("% |"))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(PAGE + " has no row for " + family.name()));
        int end = first + 1;
        while (end < page.size() && page.get(end).startsWith("| | ")) {
            end++;
        }
        return page.subList(first, end);
    }

    static int models(List<String> rows) {
        return rows.stream()
                .mapToInt(row -> Integer.parseInt(cell(row, 3)))
                .max()
                .orElseThrow();
    }

    /** The best method first. Those with the same figures share a row. */
    static List<String> measure(Family family, int models, String heading) {
        List<String> ids = Stream.concat(family.methods().stream(), Stream.of("approximate"))
                .toList();
        Map<String, String> methodsByFigures = new LinkedHashMap<>();
        family.measure(models, ids).stream()
                .filter(tally -> tally.solved() > 0)
                .sorted(Comparator.comparingDouble(ErrorTally::meanResponseTimeError))
                .forEach(tally ->
                        methodsByFigures.merge(tally.figures(), "`" + tally.method() + "`", (a, b) -> a + ", " + b));
        List<String> rows = new ArrayList<>();
        methodsByFigures.forEach((figures, methods) ->
                rows.add((rows.isEmpty() ? "| " + heading + " | " : "| | ") + methods + " | " + figures + " |"));
        return rows;
    }

    static String cell(String row, int column) {
        return row.split("\\|", -1)[column].strip();
    }
}
