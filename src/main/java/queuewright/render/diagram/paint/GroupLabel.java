package queuewright.render.diagram.paint;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import queuewright.model.Readout;
import queuewright.model.groups.Group;
import queuewright.model.words.Numbers;
import queuewright.solve.GroupTotals;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/**
 * The results that are written on a group.
 *
 * @param totals "12.3 jobs" and "45 ms per arrival", as far as they are known
 * @param notes what the totals leave out or must not be taken for
 * @param busiest "busiest 91%", of its queues; empty if it has none
 */
public record GroupLabel(List<String> totals, List<String> notes, String busiest, boolean holdsBottleneck) {
    static final GroupLabel NONE = new GroupLabel(List.of(), List.of(), "", false);

    static GroupLabel of(GroupTotals whole, Group group, @Nullable String focus, Set<String> bottlenecks) {
        Result sums = whole.of(List.of(group));
        Function<Measure, OptionalDouble> total = measure -> sums.measures().get(key(group.name(), focus, measure));
        Readout readout = Readout.of(whole.network().model());
        List<String> totals = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        total.apply(Measure.JOBS).ifPresent(jobs -> totals.add(ResultLabels.jobs(jobs)));
        total.apply(Measure.RESIDENCE_TIME)
                .ifPresent(time -> totals.add(readout.time(Double.parseDouble(Numbers.rounded(time, 3))) + " per "
                        + whole.per(group, focus)));
        if (whole.addsTasks(group, focus)) {
            notes.add("summed over tasks");
        }
        double outside = whole.waitingOutside(group);
        if (outside > 0) {
            notes.add(ResultLabels.brief(outside) + (focus == null ? " more" : " in all") + " wait outside");
        }
        total.apply(Measure.DROP_RATE).stream()
                .filter(rate -> rate > 0)
                .forEach(rate -> notes.add(readout.rate(Double.parseDouble(Numbers.rounded(rate, 3))) + " lost"));
        OptionalDouble busiest = group.nodes().stream()
                .flatMapToDouble(node -> whole.result().measures().get(key(node, focus, Measure.UTILIZATION)).stream())
                .max();
        return new GroupLabel(
                totals,
                notes,
                busiest.isPresent() ? "busiest " + ResultLabels.percent(busiest.getAsDouble()) : "",
                group.nodes().stream().anyMatch(bottlenecks::contains)
                        || whole.network().model().resources().stream()
                                .anyMatch(resource -> bottlenecks.contains(resource.name())
                                        && group.nodes().containsAll(resource.covers())));
    }

    private static MeasureKey key(String name, @Nullable String focus, Measure measure) {
        return focus == null ? MeasureKey.center(name, measure) : MeasureKey.center(name, focus, measure);
    }
}
