package queuewright.solve.approximate.metamodel;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.model.words.Numbers;
import queuewright.network.Network;
import queuewright.numerics.Vectors;

/**
 * The simulated values of a family's models, so that each is simulated once. A line has a model's number, the sum
 * of its demands, which tells when the model has changed, and then its values.
 */
final class KeptReferences {
    private final Path file;
    private final Map<String, String> lines = new LinkedHashMap<>();

    KeptReferences(String family) {
        file = Path.of("src/test/resources/accuracy", family + ".tsv");
        try {
            if (Files.exists(file)) {
                Files.readAllLines(file).forEach(line -> lines.put(line.split("\t", 2)[0], line));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Optional<Map<String, Double>> of(int number, Model model) {
        return Optional.ofNullable(lines.get(key(number, model)))
                .map(line -> Arrays.stream(line.split("\t"))
                        .skip(1)
                        .map(cell -> cell.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1]))));
    }

    void keep(int number, Model model, Map<String, Double> values) {
        lines.put(
                key(number, model),
                values.entrySet().stream()
                        .map(each -> each.getKey() + "=" + Numbers.rounded(each.getValue(), 5))
                        .collect(Collectors.joining("\t", key(number, model) + "\t", "")));
        try {
            Files.write(file, lines.values());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String key(int number, Model model) {
        Network network = Models.network(model);
        return number + ":"
                + Numbers.rounded(
                        Vectors.sum(
                                BareNetwork.of(network).centers(), center -> Vectors.sum(center.loads(), Load::demand)),
                        9);
    }
}
