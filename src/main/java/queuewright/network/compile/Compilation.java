package queuewright.network.compile;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Limits;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.network.Network;

/**
 * The outcome of compiling a model: all its problems, and its network unless one of them prevents solving.
 */
public record Compilation(List<Problem> problems, @Nullable Network network) {
    public Compilation {
        problems = List.copyOf(problems);
    }

    public static Compilation of(Model model) {
        try {
            return Limits.excess(model).map(Compilation::refused).orElseGet(() -> new NetworkCompiler(model).compile());
        } catch (OutOfMemoryError exhausted) {
            return refused(Limits.OUT_OF_MEMORY);
        }
    }

    private static Compilation refused(String cause) {
        return new Compilation(List.of(new Problem(Problem.Severity.ERROR, Element.MODEL, "", cause)), null);
    }

    /** The network of a model that is known to be valid, such as one that a solver has derived. */
    public Network orThrow() {
        if (network == null) {
            throw new IllegalArgumentException(
                    problems.stream().map(Problem::message).collect(Collectors.joining("\n")));
        }
        return network;
    }

    /** The problems that prevent solving. */
    public List<Problem> faults() {
        return problems.stream().filter(Problem::preventsSolving).toList();
    }
}
