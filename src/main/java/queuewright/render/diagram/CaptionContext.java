package queuewright.render.diagram;

import java.util.Arrays;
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
import queuewright.model.Readout;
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

    /** "40 ms", "0.24 s Erlang-2", "1/mu = 40 ms". */
    String time(Quantity time) {
        return time(time, List.of(time));
    }

    /** "4 /s", "lambda = 0.2 /min". */
    String rate(Quantity rate) {
        TimeUnit per = new Readout(unit).unitOfRate(values.of(rate));
        return values.text(rate, per.seconds() / unit.seconds()) + " /" + per.symbol();
    }

    /** For a time that is constant unless it says otherwise: "1 s", "1 s exponential". */
    String constantTime(Quantity time) {
        TimeForm form = TimeForm.of(time);
        return switch (form.distribution()) {
            case CONSTANT -> time(form.arguments().get(0));
            case EXPONENTIAL -> time(time) + " exponential";
            default -> time(time);
        };
    }

    /** "100 ms", or "from 100 ms" where it depends on the attempt. */
    String backoff(Quantity time) {
        return values.time(time).isPresent()
                ? constantTime(time)
                : values.firstBackoff(time)
                        .map(first -> "from " + time(Quantity.rounded(first.mean())))
                        .orElse(QuantityTexts.cut(time.text()));
    }

    /** In the unit that suits all the times that are listed with it. */
    String time(Quantity time, List<Quantity> listed) {
        Readout readout = new Readout(unit);
        double[] sizes = listed.stream().mapToDouble(this::size).distinct().toArray();
        TimeUnit shown = sizes.length == 1 ? readout.unitOfInput(sizes[0]) : readout.unitFor(Arrays.stream(sizes));
        double factor = unit.seconds() / shown.seconds();
        TimeForm form = TimeForm.of(time);
        Quantity first = form.arguments().get(0);
        Quantity end = form.arguments().get(form.arguments().size() - 1);
        String last = values.bare(end);
        String mean = values.text(first, factor) + (Double.isNaN(values.of(first)) ? "" : " " + shown.symbol());
        return switch (form.distribution()) {
            case EXPONENTIAL -> mean;
            case CONSTANT -> mean + " constant";
            case ERLANG -> mean + " Erlang-" + last;
            case UNIFORM ->
                Double.isNaN(values.of(first) + values.of(end))
                        ? values.bare(first) + " to " + last
                        : Numbers.brief(values.of(first) * factor) + " to " + Numbers.brief(values.of(end) * factor)
                                + " " + shown.symbol();
            case HYPEREXPONENTIAL, GAMMA, LOGNORMAL -> mean + ", cv " + last;
            case WEIBULL, PARETO -> mean + " " + form.distribution().title() + " " + last;
            case TRIANGULAR -> byMean(time, shown, each -> " triangular");
            case NORMAL -> byMean(time, shown, each -> " normal");
            case TWO_EXPONENTIALS, COXIAN, PHASETYPE ->
                byMean(time, shown, each -> ", cv " + Numbers.rounded(each.cv(), 3));
            case MMPP, MAP ->
                byMean(time, shown, each -> " " + form.distribution().name());
            case EMPIRICAL -> byMean(time, shown, each -> " sampled");
            case TRACE -> byMean(time, shown, each -> " trace");
        };
    }

    private double size(Quantity time) {
        TimeForm form = TimeForm.of(time);
        return form.distribution().startsWithMean()
                ? values.of(form.arguments().get(0))
                : values.time(time).map(Time::mean).orElse(Double.NaN);
    }

    /** For a time whose mean is not among its arguments. */
    private String byMean(Quantity time, TimeUnit shown, Function<Time, String> kind) {
        return values.time(time)
                .map(each -> new Readout(unit).time(each.mean(), 0, shown) + kind.apply(each))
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
        if (model.isChain()) {
            return Optional.of(model.nodes().get(0).name());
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
