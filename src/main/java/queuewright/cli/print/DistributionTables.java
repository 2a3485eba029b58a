package queuewright.cli.print;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import queuewright.io.results.Columns;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.study.Outcome;

/** A result's queue-length distributions, for {@code --distributions}. */
public final class DistributionTables {
    /** A table for people ends once less than this is left. */
    private static final double LEFT_OUT = 1e-4;

    private DistributionTables() {}

    /** With a warning of the centers that have none. */
    public static Outcome warned(Outcome outcome) {
        if (!(outcome instanceof Outcome.Solved solved)) {
            return outcome;
        }
        Result result = solved.result();
        List<String> lacking = solved.network().centers().stream()
                .map(CompiledNode::name)
                .filter(name -> Stream.concat(
                                Stream.of(result), result.regimes().stream().map(Regime::result))
                        .noneMatch(part -> part.distributions().containsKey(name)))
                .toList();
        String why = result.events() > 0 ? "." : " by this method; simulation gives them.";
        return lacking.isEmpty()
                ? outcome
                : new Outcome.Solved(
                        solved.network(),
                        result.warn("No queue-length distributions for " + Words.list(lacking) + why));
    }

    static String text(Result result) {
        StringBuilder text = new StringBuilder();
        result.distributions().forEach((center, chances) -> {
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("Jobs at " + center, "Probability", "So many or fewer")));
            double sum = 0;
            for (int n = 0; n < chances.length && sum < 1 - LEFT_OUT; n++) {
                sum += chances[n];
                if (sum >= LEFT_OUT * LEFT_OUT) {
                    rows.add(List.of(
                            Integer.toString(n),
                            Readout.number(chances[n], halfWidth(result, center, n)),
                            Numbers.rounded(sum, 5)));
                }
            }
            text.append('\n').append(Columns.aligned(rows));
        });
        return text.toString();
    }

    /** In the columns of {@link ResultTable}. */
    static List<List<String>> rows(Result result) {
        List<List<String>> rows = rows(result, "centers");
        result.regimes().forEach(regime -> rows.addAll(rows(regime.result(), Regime.path(regime.name(), "centers"))));
        return rows;
    }

    private static List<List<String>> rows(Result result, String section) {
        List<List<String>> rows = new ArrayList<>();
        result.distributions().forEach((center, chances) -> {
            for (int n = 0; n < chances.length; n++) {
                double half = halfWidth(result, center, n);
                rows.add(List.of(
                        section,
                        center,
                        "",
                        "distribution/" + n,
                        Numbers.exact(chances[n]),
                        Double.isNaN(half) ? "" : Numbers.exact(half)));
            }
        });
        return rows;
    }

    private static double halfWidth(Result result, String center, int jobs) {
        double[] widths = result.distributionHalfWidths().get(center);
        return widths == null || jobs >= widths.length ? Double.NaN : widths[jobs];
    }
}
