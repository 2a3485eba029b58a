package queuewright.solve.approximate.metamodel;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.model.words.Words;
import queuewright.solve.SimplerNetwork;

/**
 * What an approximation reports with its result: a summary, warnings, and the simpler networks that it solved.
 *
 * @param summary whole sentences: "Marie's method, 6 rounds."
 */
public record Account(String summary, List<String> warnings, List<SimplerNetwork> simplerNetworks) {
    /** For work that is not worth a word, such as solving a separable network exactly. */
    public static final Account NONE = of("");

    public Account {
        warnings = warnings.stream().distinct().toList();
        simplerNetworks = List.copyOf(simplerNetworks);
    }

    public static Account of(String summary) {
        return new Account(summary, List.of(), List.of());
    }

    public Account warn(String warning) {
        return and(new Account("", List.of(warning), List.of()));
    }

    public Account warn(List<String> more) {
        return and(new Account("", more, List.of()));
    }

    /** With one more simpler network; {@code model} is called only if the user asks for it. */
    public Account showing(String title, Supplier<Model> model) {
        return and(new Account("", List.of(), List.of(new SimplerNetwork(title, model))));
    }

    /** This account, followed by that of the method which solved the simpler network. */
    public Account and(Account inner) {
        return new Account(
                summary.contains(inner.summary) ? summary : (summary + " " + inner.summary).strip(),
                Stream.concat(warnings.stream(), inner.warnings.stream()).toList(),
                Stream.concat(simplerNetworks.stream(), inner.simplerNetworks.stream())
                        .toList());
    }

    /** A warning that lists the names between two texts; none if there are no names. */
    public static List<String> naming(String before, Stream<String> names, String after) {
        List<String> listed = names.distinct().toList();
        return listed.isEmpty() ? List.of() : List.of(before + Words.list(listed) + after);
    }
}
