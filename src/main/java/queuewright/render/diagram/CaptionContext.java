package queuewright.render.diagram;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Numbers;
import queuewright.network.Time;

/**
 * The parts of a model, besides the node itself, on which a node's captions depend. Figures are reused while it stays equal.
 *
 * @param focus the only class shown; null for all
 * @param startNodes by class, the node at which its jobs start, where its population or arrival rate is written
 */
public record CaptionContext(
        List<JobClass> classes,
        TimeUnit unit,
        @Nullable String focus,
        Map<String, String> startNodes,
        QuantityTexts values) {

    public static CaptionContext of(Model model, @Nullable String focus) {
        Map<String, String> startNodes = new HashMap<>();
        for (JobClass each : model.classes()) {
            startNode(model, each).ifPresent(node -> startNodes.put(each.name(), node));
        }
        return new CaptionContext(
                model.classes(),
                model.timeUnit(),
                model.classes().size() > 1 ? focus : null,
                startNodes,
                new QuantityTexts(model));
    }

    /** The classes in view. */
    List<JobClass> shown() {
        return classes.stream()
                .filter(each -> focus == null || each.name().equals(focus))
                .toList();
    }

    /** The index of the class's colour; -1 if there is no other class to tell it from. */
    int dot(@Nullable String jobClass) {
        return classes.size() < 2 || jobClass == null
                ? -1
                : classes.stream().map(JobClass::name).toList().indexOf(jobClass);
    }

    /** "0.04 s", "0.24 s Erlang-2", "1/mu = 0.04 s". */
    String time(Quantity time) {
        TimeForm form = TimeForm.of(time);
        Quantity first = form.arguments().get(0);
        String last = values.bare(form.arguments().get(form.arguments().size() - 1));
        String mean = values.text(first) + (Double.isNaN(values.of(first)) ? "" : " " + unit.symbol());
        return switch (form.distribution()) {
            case EXPONENTIAL -> mean;
            case CONSTANT -> mean + " constant";
            case ERLANG -> mean + " Erlang-" + last;
            case UNIFORM -> values.bare(first) + " to " + last + " " + unit.symbol();
            case HYPEREXPONENTIAL, GAMMA, LOGNORMAL -> mean + ", cv " + last;
            case WEIBULL, PARETO -> mean + " " + form.distribution().title() + " " + last;
            case NORMAL -> byMean(time, each -> " normal");
            case TWO_EXPONENTIALS, COXIAN, PHASETYPE -> byMean(time, each -> ", cv " + Numbers.rounded(each.cv(), 3));
            case MMPP, MAP -> byMean(time, each -> " " + form.distribution().name());
            case EMPIRICAL -> byMean(time, each -> " sampled");
            case TRACE -> byMean(time, each -> " trace");
        };
    }

    /** For a time whose mean is not among its arguments. */
    private String byMean(Quantity time, Function<Time, String> kind) {
        return values.time(time)
                .map(each -> Numbers.rounded(each.mean(), 4) + " " + unit.symbol() + kind.apply(each))
                .orElseGet(() -> TimeForm.of(time).distribution().word() + "(…)");
    }

    /** Without following the routes, which a half-drawn model does not have. */
    private static Optional<String> startNode(Model model, JobClass jobClass) {
        if (!jobClass.isClosed() && !jobClass.isOpen()) {
            return Optional.empty();
        }
        if (jobClass.reference() != null) {
            return Optional.of(jobClass.reference());
        }
        String center = null;
        for (Node node : model.nodes()) {
            boolean serves = node.service() != null && node.service().of(jobClass.name()) != null;
            if (jobClass.isOpen() ? node.type() == NodeType.SOURCE : serves && node.type() == NodeType.DELAY) {
                return Optional.of(node.name());
            }
            center = center == null && serves ? node.name() : center;
        }
        return Optional.ofNullable(center);
    }
}
