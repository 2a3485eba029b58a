package queuewright.ui.inspector.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Sums;
import queuewright.edit.source.SourceArrivals;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.ui.field.Rejection;

/** The fields of a source: for each open class, the distribution of its arrivals here. */
record SourceForm(Model model, Node source, @Nullable String focusedClass) {

    /** Puts them after the name, in place of the keys that they stand for. */
    List<Field> among(List<Field> keys) {
        List<Field> fields = new ArrayList<>(keys);
        if (model.classes().stream().allMatch(this::isCovered)) {
            fields.removeIf(field -> field.key().equals(NodeKeys.ARRIVAL_RATE.name())
                    || field.key().equals(NodeKeys.INTERARRIVAL.name()));
        }
        fields.addAll(
                1,
                model.classes().stream()
                        .filter(each -> each.isOpen()
                                && isCovered(each)
                                && (focusedClass == null || focusedClass.equals(each.name())))
                        .flatMap(each -> fields(each).stream())
                        .toList());
        return fields;
    }

    /** False where a file gives a class two kinds of arrivals at one source, or gives some to a class that is not open. */
    private boolean isCovered(JobClass jobClass) {
        SourceArrivals further = SourceArrivals.further(source, jobClass);
        return further.equals(SourceArrivals.NONE)
                || (jobClass.isOpen()
                        && (further.rate() == null || further.gap() == null)
                        && !SourceArrivals.home(model, jobClass).orElseThrow().equals(source.name()));
    }

    private List<Field> fields(JobClass jobClass) {
        String name = jobClass.name();
        SourceArrivals now = SourceArrivals.at(model, source, jobClass);
        boolean needed = SourceArrivals.sourcesOf(model, jobClass).toList().equals(List.of(source));
        List<Field> times = new TimeFields(
                        NodeKeys.INTERARRIVAL.name() + "/at/" + name,
                        model.classes().size() > 1 ? name : "Arrivals",
                        now.rate() == null ? now.gap() : inverse(now.rate()),
                        (current, gap) -> set(current, name, spaced(now, gap)))
                .fields(needed ? null : "None here", "The time from one arrival to the next.");
        if (now.rate() == null) {
            return times.stream()
                    .map(field -> field.label().equals("Mean time") ? field.withLabel("Mean gap") : field)
                    .toList();
        }
        Field rate = Field.quantity(
                        NodeKeys.ARRIVAL_RATE.name() + "/at/" + name,
                        "Rate",
                        Field.Style.RATE,
                        now.rate(),
                        (current, value) -> set(current, name, new SourceArrivals(value, null)))
                .withHelp(ClassKeys.ARRIVAL_RATE.help());
        return List.of(times.get(0), rate);
    }

    /** Exponential gaps are written as a rate, which more methods and studies know, unless they were gaps before. */
    private static SourceArrivals spaced(SourceArrivals now, @Nullable Quantity gap) {
        if (gap == null || !isExponential(gap) || (now.gap() != null && isExponential(now.gap()))) {
            return new SourceArrivals(null, gap);
        }
        return new SourceArrivals(
                Objects.requireNonNullElse(
                        now.rate(), inverse(TimeForm.of(gap).arguments().get(0))),
                null);
    }

    private Model set(Model current, String jobClass, SourceArrivals wanted) {
        Model changed = wanted.setAt(current, source.name(), jobClass);
        if (wanted.equals(SourceArrivals.NONE)
                && SourceArrivals.sourcesOf(changed, changed.classes().get(changed.indexOfClass(jobClass)))
                        .anyMatch(each -> each.name().equals(source.name()))) {
            throw new Rejection("This class arrives nowhere else, so it needs arrivals here.");
        }
        return changed;
    }

    private static boolean isExponential(Quantity time) {
        return TimeForm.of(time).distribution() == Distribution.EXPONENTIAL;
    }

    /** Twice gives back what was typed. */
    private static Quantity inverse(Quantity value) {
        return value.text().matches("1/[\\w.]+")
                ? new Quantity(value.text().substring(2))
                : Sums.quotient(Quantity.of(1), value);
    }
}
