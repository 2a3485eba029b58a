package queuewright.solve;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Target;

/**
 * What is asked of a solver, beside the network.
 *
 * @param threads how many it may use; results do not depend on it
 * @param distributions whether queue-length distributions are wanted even where they cost more work
 * @param targets the measures asked for by name
 */
@RecordBuilder
public record Request(
        SolverSettings settings, int threads, Progress progress, boolean distributions, List<Target> targets)
        implements RequestBuilder.With {
    /** The settings' percentiles are also those of the waits, up to this many: each takes a histogram. */
    private static final int MOST_WAITS = 400;

    public Request {
        targets = List.copyOf(targets);
    }

    public Request(SolverSettings settings, int threads, Progress progress) {
        this(settings, threads, progress, false, List.of());
    }

    /** On all cores, with no way to cancel. */
    public static Request of(SolverSettings settings) {
        return new Request(settings, Runtime.getRuntime().availableProcessors(), Progress.NONE);
    }

    public Request with(Progress other) {
        return withProgress(other);
    }

    public Request with(SolverSettings other) {
        return withSettings(other);
    }

    public Request withTimeLimit(double seconds) {
        return with(settings.withTimeLimit(seconds));
    }

    /** Also asks for these measures. The usual ones need no asking, and leave the request as it is. */
    public Request asking(Collection<MeasureKey> keys) {
        return aiming(keys.stream()
                .filter(key -> key.measure().supply() == Measure.Supply.ON_REQUEST)
                .map(Target::new)
                .toList());
    }

    public Request aiming(List<Target> more) {
        return withTargets(
                Stream.concat(targets.stream(), more.stream()).distinct().toList());
    }

    /** Asks for these measures, and for no others that are given on request. */
    public Request only(Collection<MeasureKey> keys) {
        return with(settings.withPercentiles(List.of()).withWithin(List.of()))
                .withTargets(List.of())
                .asking(keys);
    }

    /** Whether it asks for nothing beyond the usual measures. */
    public boolean isUsual() {
        return !distributions
                && settings.percentiles().isEmpty()
                && settings.within().isEmpty()
                && targets.stream().allMatch(each -> each.key().measure().supply() != Measure.Supply.ON_REQUEST);
    }

    /** The measures of this network that are given on request and are asked for, by the settings or by name. */
    public Set<MeasureKey> wanted(Network network) {
        Set<MeasureKey> wanted = new LinkedHashSet<>();
        if (!settings.percentiles().isEmpty() || !settings.within().isEmpty()) {
            List<MeasureKey> waits = Measure.PROBABILITY_OF_WAITING.keysIn(network);
            wanted.addAll(waits);
            wanted.addAll(atLevels(Measure.PERCENTILE, settings.percentiles(), network));
            if (waits.size() <= MOST_WAITS) {
                wanted.addAll(atLevels(Measure.WAITING_PERCENTILE, settings.percentiles(), network));
            }
            wanted.addAll(atLevels(Measure.WITHIN, settings.within(), network));
            wanted.addAll(atLevels(Measure.SERVICE_LEVEL, settings.within(), network));
        }
        for (Target target : targets) {
            MeasureKey named = target.key();
            if (named.measure().supply() == Measure.Supply.ON_REQUEST) {
                named.measure().keysIn(network).stream()
                        .map(key -> key.at(named.level()))
                        .filter(named::covers)
                        .forEach(wanted::add);
            }
        }
        return wanted;
    }

    private static List<MeasureKey> atLevels(Measure measure, List<Double> levels, Network network) {
        List<MeasureKey> keys = new ArrayList<>();
        for (MeasureKey key : measure.keysIn(network)) {
            levels.stream().sorted().forEach(level -> keys.add(key.at(level)));
        }
        return keys;
    }
}
