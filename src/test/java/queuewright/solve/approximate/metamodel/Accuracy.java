package queuewright.solve.approximate.metamodel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import queuewright.solve.approximate.CombinedFamilies;
import queuewright.solve.approximate.buffers.BufferFamilies;
import queuewright.solve.approximate.forks.ForkFamilies;
import queuewright.solve.approximate.possession.PossessionFamilies;
import queuewright.solve.approximate.service.ServiceFamilies;

/**
 * Prints the tables of docs/approximations.md: each method's errors on random models. Arguments choose families by
 * name, and a number sets how many models each has.
 */
public final class Accuracy {
    private static final List<Family> FAMILIES = Stream.of(
                    ServiceFamilies.ALL,
                    PossessionFamilies.ALL,
                    ForkFamilies.ALL,
                    BufferFamilies.ALL,
                    CombinedFamilies.ALL)
            .flatMap(List::stream)
            .toList();

    private Accuracy() {}

    public static void main(String[] words) {
        int models = Arrays.stream(words)
                .filter(word -> word.matches("\\d+"))
                .mapToInt(Integer::parseInt)
                .findFirst()
                .orElse(60);
        List<String> names =
                Arrays.stream(words).filter(word -> !word.matches("\\d+")).toList();
        for (Family family : FAMILIES) {
            if (names.isEmpty() || names.contains(family.name())) {
                System.out.println(family.name());
                family.measure(
                                models,
                                Stream.concat(family.methods().stream(), Stream.of("approximate"))
                                        .toList())
                        .forEach(tally -> System.out.println(tally.row()));
            }
        }
    }
}
