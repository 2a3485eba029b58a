package queuewright.render.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.edit.groups.Cover;
import queuewright.model.Model;
import queuewright.model.Resource;
import queuewright.model.Timeout;
import queuewright.model.WhenFull;
import queuewright.model.keys.ResourceKeys;
import queuewright.model.keys.TimeoutKeys;
import queuewright.model.values.ByClass;
import queuewright.render.diagram.Caption.Span;

/**
 * The label at the top of the region of a resource or a timeout.
 *
 * @param settings "capacity 4, hold · 1 per small, 2 per large"
 * @param notes further settings, which get a line of their own in a narrow region
 * @param widestResults stands for the results that it keeps room for
 */
public record RegionLabel(String title, Caption settings, String notes, String widestResults) {
    public static final double GAP = 8;
    public static final double INSET = 14;
    private static final double WIDEST_NAME = 200;

    public static RegionLabel of(Model model, Cover cover, CaptionContext context) {
        String title = TextStyle.NAME.cut(cover.name(), WIDEST_NAME);
        int index = cover.element().index();
        return cover.isTimeout()
                ? of(title, model.timeouts().get(index), context)
                : of(title, model.resources().get(index), context.values());
    }

    private static RegionLabel of(String title, Resource resource, QuantityTexts values) {
        String capacity = resource.capacity() != null
                ? "capacity " + values.text(resource.capacity())
                : resource.classCapacity() == null ? "no capacity" : "any total";
        capacity += resource.whenFull() == WhenFull.WAIT
                ? ""
                : ", " + resource.whenFull().word();
        capacity += QuantityTexts.rules(resource.whenFullByClass())
                .map(rules -> ", " + QuantityTexts.cut(rules))
                .orElse("");
        List<Span> spans = new ArrayList<>(List.of(new Span(capacity, ResourceKeys.CAPACITY, null)));
        values.byClass(resource.classCapacity())
                .ifPresent(limits -> spans.add(Span.of("at most " + QuantityTexts.cut(limits)
                        + (resource.classCapacity() instanceof ByClass.Shared ? " of a class" : ""))));
        if (resource.demand() instanceof ByClass.Each each && !each.values().isEmpty()) {
            spans.add(Span.of(QuantityTexts.cut(each.values().entrySet().stream()
                    .map(entry -> values.bare(entry.getValue()) + " per " + entry.getKey())
                    .collect(Collectors.joining(", ")))));
        } else if (resource.demand() instanceof ByClass.Shared shared) {
            spans.add(Span.of(values.bare(shared.value()) + " per job"));
        }
        return new RegionLabel(title, Caption.of(-1, spans), "", "00.00 held · 00.00 waiting");
    }

    private static RegionLabel of(String title, Timeout timeout, CaptionContext context) {
        Span after = timeout.after() instanceof ByClass.Each
                ? Span.of("time limit by class")
                : new Span(
                        timeout.after() instanceof ByClass.Shared limit
                                ? "gives up after " + context.constantTime(limit.value())
                                : "no time limit",
                        TimeoutKeys.AFTER,
                        null);
        String count = timeout.retries() instanceof ByClass.Shared shared
                ? context.values().text(shared.value())
                : "no";
        Span retries = timeout.retries() instanceof ByClass.Each
                ? Span.of("retries by class")
                : new Span(
                        count
                                + (count.startsWith("retries =")
                                        ? ""
                                        : count.equals("1") || count.endsWith("= 1") ? " retry" : " retries"),
                        TimeoutKeys.RETRIES,
                        null);
        String backoff = timeout.backoff() instanceof ByClass.Shared shared
                ? "backoff " + context.backoff(shared.value())
                : timeout.backoff() == null ? "" : "backoff by class";
        return new RegionLabel(
                title,
                Caption.of(-1, List.of(after, retries)),
                joined(backoff, timeout.work() == Timeout.Work.CONTINUES ? "the work continues" : ""),
                "00.0% time out · 0.00 attempts");
    }

    /** The parts that are not empty, on one line. */
    public static String joined(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(Caption.SEPARATOR));
    }

    /** With room for the results on the same line. */
    double oneLineWidth() {
        return width() + TextStyle.VALUE.width(Caption.SEPARATOR + joined(notes, widestResults));
    }

    /** Of a region that has the notes and the results on lines of their own. */
    public double leastWidth() {
        return Math.max(width(), Math.max(TextStyle.VALUE.width(notes), TextStyle.VALUE.width(widestResults)))
                + 2 * INSET;
    }

    /** Of such a region. */
    int lines() {
        return notes.isEmpty() ? 2 : 3;
    }

    private double width() {
        return TextStyle.NAME.width(title) + GAP + settings.width();
    }
}
