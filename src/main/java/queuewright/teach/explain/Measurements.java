package queuewright.teach.explain;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import queuewright.solve.steps.Step;

/**
 * What was counted and timed of a running system, in seconds. NaN stands for what was not measured.
 *
 * @param remarks what reading the text had to assume or leave out
 * @param steps how a log was counted; none if the totals were given
 */
public record Measurements(Map<Total, Double> totals, List<Device> devices, List<String> remarks, List<Step> steps) {
    /** A figure of the whole system, and the start of the names that it goes by. */
    public enum Total {
        INTERVAL("(observation |measurement )?(interval|period|duration|time)|elapsed.*|t"),
        COMPLETIONS("(system |total )?(completions|completed|jobs completed|requests|transactions)|c"),
        USERS("(active )?(users|terminals|clients)|population|n"),
        THINK_TIME("(mean |average )?think.*|z"),
        RESPONSE_TIME("(mean |average )?response.*|r");

        private final Pattern names;

        Total(String names) {
            this.names = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
        }

        static Optional<Total> named(String name) {
            return Arrays.stream(values())
                    .filter(each -> each.names.matcher(name).matches())
                    .findFirst();
        }

        String words() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /** A center: the time for which its servers were busy, all added up, and the visits that it completed. */
    public record Device(String name, double busy, double completions, int servers) {}

    public double total(Total which) {
        return totals.getOrDefault(which, Double.NaN);
    }

    public boolean has(Total which) {
        return totals.containsKey(which);
    }
}
