package queuewright.model.plan;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import queuewright.model.expr.Names;
import queuewright.model.values.Quantity;

/**
 * What the user wants to decide with a model, and what was measured of the real system.
 *
 * @param measures the user's own, as expressions over parameters and results
 * @param goals as typed: {@code system/web/percentiles/99<=300ms}
 * @param searches at most one of each {@linkplain Search#kind kind}
 */
@RecordBuilder
public record Plan(
        Map<String, Quantity> measures, List<String> goals, List<Search> searches, MeasuredTable measurements)
        implements PlanBuilder.With {
    public static final Plan NONE = new Plan(Map.of(), List.of(), List.of(), MeasuredTable.NONE);

    /** A goal's path, relation and limit. */
    public static final Pattern GOAL = Pattern.compile("(.*[^\\s])\\s*(<=|>=|≤|≥|<(?!=)|>(?!=))([^<>]+)");

    private static final Pattern READ = Pattern.compile("(?i)(\\b(?:result|value)\\s*\\(\\s*)'((?:[^']|'')*+)'");

    public Plan {
        measures = Collections.unmodifiableMap(new LinkedHashMap<>(measures));
        goals = List.copyOf(goals);
        searches = List.copyOf(searches);
    }

    /** Only what a result depends on. */
    public Plan essence() {
        return new Plan(measures, goals, List.of(), MeasuredTable.NONE);
    }

    public Optional<Search> search(Search.Kind kind) {
        return searches.stream().filter(search -> search.kind() == kind).findFirst();
    }

    /** With this search in place of the one of its kind. */
    public Plan searching(Search search) {
        return withSearches(Stream.concat(notSearching(search.kind()).searches.stream(), Stream.of(search))
                .sorted(Comparator.comparing(Search::kind))
                .toList());
    }

    public Plan notSearching(Search.Kind kind) {
        return withSearches(
                searches.stream().filter(each -> each.kind() != kind).toList());
    }

    /** Puts every path to a quantity or a measure through {@code change}. */
    public Plan withPaths(UnaryOperator<String> change) {
        Map<String, Quantity> changed = new LinkedHashMap<>(measures);
        changed.replaceAll((name, value) -> new Quantity(READ.matcher(value.text())
                .replaceAll(call -> Matcher.quoteReplacement(
                        call.group(1) + Names.quoted(change.apply(call.group(2).replace("''", "'")))))));
        return new Plan(
                changed,
                rewritten(1, (path, part) -> change.apply(path)),
                searches.stream().map(search -> search.withPaths(change)).toList(),
                measurements.withPaths(change));
    }

    /** Puts each goal's limit through {@code change}, which also gets the goal's path. */
    public Plan withLimits(BinaryOperator<String> change) {
        return withGoals(rewritten(3, change));
    }

    /** Drops the goals and searches of what is gone. Formulas and measured numbers stay, as they took work to enter. */
    public Plan without(Predicate<String> gone) {
        return new Plan(
                measures,
                goals.stream()
                        .filter(goal -> {
                            Matcher parts = GOAL.matcher(goal.strip());
                            return !parts.matches() || !gone.test(parts.group(1));
                        })
                        .toList(),
                searches.stream()
                        .map(search -> search.withVary(search.vary().stream()
                                .filter(span -> !gone.test(span.path()))
                                .toList()))
                        .filter(search -> !search.vary().isEmpty()
                                && (search.measure().isEmpty() || !gone.test(search.measure())))
                        .toList(),
                measurements.withFitted(
                        measurements.fitted().stream().filter(gone.negate()).toList()));
    }

    private List<String> rewritten(int group, BinaryOperator<String> change) {
        return goals.stream()
                .map(goal -> {
                    Matcher parts = GOAL.matcher(goal.strip());
                    if (!parts.matches()) {
                        return goal;
                    }
                    String old = parts.group(group).strip();
                    String next = change.apply(parts.group(1), old);
                    return next.equals(old)
                            ? goal
                            : new StringBuilder(goal.strip())
                                    .replace(parts.start(group), parts.end(group), next)
                                    .toString();
                })
                .toList();
    }
}
