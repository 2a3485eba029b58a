package queuewright.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.FreshNames;
import queuewright.edit.Variable;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Plot;
import queuewright.model.Typed;
import queuewright.model.expr.Names;
import queuewright.model.values.Quantity;
import queuewright.model.words.NamePaths;
import queuewright.network.compile.Parameters;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** Measures by their paths, such as {@code centers/CPU/utilization}, and in words. */
public final class MeasurePaths {
    private MeasurePaths() {}

    /** Empty if the path has the form of no measure's. Its names are not checked; the model gives a time its unit. */
    public static Optional<MeasureKey> parse(String path, Model model) {
        List<String> steps = NamePaths.split(path);
        MeasureKey.Section section = Arrays.stream(MeasureKey.Section.values())
                .filter(each -> each.word().equals(steps.get(0)))
                .findFirst()
                .orElse(null);
        if (section == MeasureKey.Section.MEASURES) {
            return steps.size() == 2 ? Optional.of(MeasureKey.own(steps.get(1))) : Optional.empty();
        }
        boolean ofClass = section == MeasureKey.Section.CENTERS
                && steps.size() > 4
                && steps.get(2).equals("classes");
        int at = section == MeasureKey.Section.TOTAL ? 1 : ofClass ? 4 : 2;
        Measure measure = steps.size() > at ? Measure.withKey(steps.get(at)).orElse(null) : null;
        if (section == null
                || measure == null
                || measure.meaning(section).isEmpty()
                || steps.size()
                        != at
                                + (measure.levels() == Level.Kind.NONE
                                        ? 1
                                        : measure.levels() == Level.Kind.GROUP ? 3 : 2)) {
            return Optional.empty();
        }
        MeasureKey key =
                new MeasureKey(section, at == 1 ? "" : steps.get(1), ofClass ? steps.get(3) : null, measure, null);
        String last = steps.get(steps.size() - 1);
        return switch (measure.levels()) {
            case NONE -> Optional.of(key);
            case PERCENTILE ->
                Optional.of(last)
                        .filter(text -> new Quantity(text).isNumber())
                        .map(Double::valueOf)
                        .filter(percent -> percent > 0 && percent < 100)
                        .map(key::at);
            case TIME -> time(last, model).map(key::at);
            case GROUP ->
                Optional.of(key.at(new Level.Group(steps.get(at + 1))))
                        .filter(group -> !ofClass && last.equals(Measure.UTILIZATION.key()));
            case BOUND ->
                Arrays.stream(Level.Bound.values())
                        .filter(bound -> bound.word().equals(last))
                        .findFirst()
                        .map(key::at);
        };
    }

    /** Those on both axes of the plots. */
    public static List<MeasureKey> plotted(List<Plot> plots, Model model) {
        return plots.stream()
                .flatMap(plot -> Stream.concat(Stream.of(plot.measure()), Stream.ofNullable(plot.against())))
                .flatMap(path -> parse(path, model).stream())
                .toList();
    }

    /** A time that is not negative, in the model's unit unless the text has one: "0.5", "500ms". */
    public static Optional<Double> time(String text, Model model) {
        return Parameters.of(model)
                .evaluate(Typed.read(text, Typed.Kind.TIME, model).quantity())
                .stream()
                .filter(time -> time >= 0 && Typed.kindOf(text) != Typed.Kind.RATE && !text.contains("%"))
                .mapToObj(Math::abs)
                .findFirst();
    }

    /** Why a path names no measure of this model, as a sentence; {@code patterns} allows {@code *}. */
    public static Optional<String> fault(String path, Model model, boolean patterns) {
        MeasureKey key = parse(path, model).orElse(null);
        if (key == null) {
            List<String> measures = Arrays.stream(Measure.values())
                    .map(Measure::key)
                    .filter(word -> !word.isEmpty())
                    .toList();
            String last = path.substring(path.lastIndexOf('/') + 1);
            return Optional.of(
                    "`" + path + "` is no path to a measure"
                            + (measures.contains(last) ? "." : Names.didYouMean(last, measures))
                            + " Paths look like system/CLASS/responseTime, system/CLASS/percentiles/90, system/CLASS/within/500ms, total/throughput, centers/NAME/utilization and resources/NAME/waiting.");
        }
        List<String> classes = model.classes().stream().map(JobClass::name).toList();
        Optional<String> ofName = switch (key.section()) {
            case SYSTEM -> unknown("class", key.name(), classes, patterns);
            case TOTAL -> Optional.empty();
            case MEASURES ->
                unknown(
                        "measure",
                        key.name(),
                        List.copyOf(model.plan().measures().keySet()),
                        patterns);
            case CENTERS ->
                unknown(
                        "center",
                        key.name(),
                        model.nodes().stream()
                                .filter(node -> node.type().isCenter())
                                .map(Node::name)
                                .toList(),
                        patterns);
            case TIMEOUTS -> unknown("timeout", key.name(), FreshNames.taken(model, Element.Kind.TIMEOUT), patterns);
            case RESOURCES -> unknown("resource", key.name(), FreshNames.taken(model, Element.Kind.RESOURCE), patterns);
        };
        return ofName.or(() -> unknown("class", key.jobClass(), classes, patterns));
    }

    private static Optional<String> unknown(String kind, @Nullable String name, List<String> known, boolean patterns) {
        return name == null || known.contains(name) || (patterns && name.equals(MeasureKey.ANY))
                ? Optional.empty()
                : Optional.of(Variable.noSuch(kind, name, known));
    }
}
