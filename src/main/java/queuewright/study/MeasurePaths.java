package queuewright.study;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.expr.Names;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.NamePaths;
import queuewright.model.Node;
import queuewright.model.Quantity;
import queuewright.model.Readout;
import queuewright.model.Resource;
import queuewright.model.SolverSettings;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;

/** Measures by their paths, such as {@code centers/CPU/utilization}, and in words. */
public final class MeasurePaths {
    private static final String ANY = "*";

    private MeasurePaths() {}

    /** Empty if the path has the form of no measure's. Its names are not checked. */
    public static Optional<MeasureKey> parse(String path) {
        List<String> steps = NamePaths.split(path);
        int at = steps.size() > 4
                        && steps.get(0).equals("centers")
                        && steps.get(2).equals("classes")
                ? 4
                : 2;
        if (steps.size() <= at) {
            return Optional.empty();
        }
        Optional<MeasureKey.Section> section = Arrays.stream(MeasureKey.Section.values())
                .filter(each -> each.word().equals(steps.get(0)))
                .findFirst();
        Optional<Measure> measure = Arrays.stream(Measure.values())
                .filter(each -> each.key().equals(steps.get(at)))
                .findFirst();
        if (section.isEmpty() || measure.isEmpty()) {
            return Optional.empty();
        }
        MeasureKey key =
                new MeasureKey(section.get(), steps.get(1), at == 4 ? steps.get(3) : null, measure.get(), null);
        if (!key.isPercentile()) {
            return steps.size() == at + 1 ? Optional.of(key) : Optional.empty();
        }
        boolean levelled = steps.size() == at + 2 && new Quantity(steps.get(at + 1)).isNumber();
        double level = levelled ? Double.parseDouble(steps.get(at + 1)) : 0;
        return level > 0 && level < 100 ? Optional.of(key.at(level)) : Optional.empty();
    }

    /** Those of {@code available} that a path names, in which {@code *} stands for any name. */
    public static List<MeasureKey> keys(String pattern, Collection<MeasureKey> available) {
        return parse(pattern)
                .map(wanted -> available.stream()
                        .filter(key -> key.section() == wanted.section()
                                && key.measure() == wanted.measure()
                                && Objects.equals(key.level(), wanted.level())
                                && fits(wanted.name(), key.name())
                                && fits(wanted.jobClass(), key.jobClass()))
                        .toList())
                .orElse(List.of());
    }

    /** Why a path names no measure of this model, as a sentence; {@code patterns} allows {@code *}. */
    public static Optional<String> fault(String path, Model model, boolean patterns) {
        MeasureKey key = parse(path).orElse(null);
        if (key == null) {
            List<String> measures =
                    Arrays.stream(Measure.values()).map(Measure::key).toList();
            String last = path.substring(path.lastIndexOf('/') + 1);
            return Optional.of(
                    "`" + path + "` is no path to a measure"
                            + (measures.contains(last) ? "." : Names.didYouMean(last, measures))
                            + " Paths look like system/CLASS/responseTime, system/CLASS/percentiles/90, centers/NAME/utilization and resources/NAME/waiting.");
        }
        List<String> classes = model.classes().stream().map(JobClass::name).toList();
        Optional<String> ofName = switch (key.section()) {
            case SYSTEM -> unknown("class", key.name(), classes, patterns);
            case CENTERS ->
                unknown(
                        "center",
                        key.name(),
                        model.nodes().stream()
                                .filter(node -> node.type().isCenter())
                                .map(Node::name)
                                .toList(),
                        patterns);
            case RESOURCES ->
                unknown(
                        "resource",
                        key.name(),
                        model.resources().stream().map(Resource::name).toList(),
                        patterns);
        };
        return ofName.or(() -> unknown("class", key.jobClass(), classes, patterns));
    }

    /** "Utilization of CPU", "Response time percentile 90 of edit". */
    public static String title(MeasureKey key) {
        return key.title() + " of " + key.name() + (key.jobClass() == null ? "" : " for " + key.jobClass());
    }

    /** A value with its unit: "92.4 ± 1.8 ms". */
    public static String text(MeasureKey key, double value, double halfWidth, Model model) {
        Readout readout = Readout.of(model);
        return switch (key.measure().unit()) {
            case FRACTION -> Readout.percent(value, halfWidth);
            case RATE -> readout.rate(value, halfWidth);
            case COUNT -> Readout.number(value, halfWidth);
            case TIME -> readout.time(value, halfWidth);
            case SQUARED_TIME -> readout.squaredTime(value, halfWidth);
        };
    }

    /** Settings that also ask for the percentiles among these measures. */
    public static SolverSettings asking(SolverSettings settings, Collection<MeasureKey> keys) {
        Stream<Double> levels = keys.stream()
                .filter(MeasureKey::isPercentile)
                .map(MeasureKey::level)
                .filter(Objects::nonNull)
                .map(Double::valueOf);
        return settings.withPercentiles(Stream.concat(settings.percentiles().stream(), levels)
                .distinct()
                .toList());
    }

    private static boolean fits(@Nullable String wanted, @Nullable String name) {
        return Objects.equals(wanted, name) || (ANY.equals(wanted) && name != null);
    }

    private static Optional<String> unknown(String kind, @Nullable String name, List<String> known, boolean patterns) {
        return name == null || known.contains(name) || (patterns && name.equals(ANY))
                ? Optional.empty()
                : Optional.of(Variable.noSuch(kind, name, known));
    }
}
