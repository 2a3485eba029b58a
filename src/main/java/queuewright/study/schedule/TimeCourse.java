package queuewright.study.schedule;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.expr.Signal;
import queuewright.model.values.Span;
import queuewright.model.words.Numbers;
import queuewright.network.compile.Parameters;
import queuewright.numerics.Vectors;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.ClockTimes;
import queuewright.study.Outcome;

/** One model's results at a row of times. */
public record TimeCourse(NavigableMap<Double, Outcome.Solved> points) {
    /** The model is back when no more than this share of its excess is left. */
    private static final double LEFT = 0.05;

    public Optional<Map.Entry<Double, Outcome.Solved>> nearest(double time) {
        return Stream.concat(Stream.ofNullable(points.floorEntry(time)), Stream.ofNullable(points.ceilingEntry(time)))
                .min(Comparator.comparingDouble(point -> Math.abs(point.getKey() - time)));
    }

    /** The worst moment, which has the most jobs waiting, and the time to recover from it or to settle. Empty if nothing happens. */
    public String story(Model model) {
        double worst = points.keySet().stream()
                .max(Comparator.comparingDouble(this::jobs))
                .orElse(Double.NaN);
        if (points.size() < 3 || !(jobs(worst) > 0)) {
            return "";
        }
        String most = "The worst moment is " + ClockTimes.text(worst, model) + ", with " + told(worst);
        Optional<Span> upset =
                upsetBefore(worst, model).filter(span -> span.length() <= (points.lastKey() - points.firstKey()) / 2);
        if (upset.isPresent()) {
            return most + " " + recovery(upset.get(), worst, model);
        }
        return Scheduled.changing(model).isEmpty() ? settling(model) : most;
    }

    private String recovery(Span upset, double worst, Model model) {
        double before = Objects.requireNonNullElse(points.floorKey(upset.from()), points.firstKey());
        double usual = jobs(before) + LEFT * (jobs(worst) - jobs(before)) + noise(before);

        return points.tailMap(Math.max(worst, upset.to()), true).keySet().stream()
                .filter(time -> jobs(time) <= usual)
                .findFirst()
                .map(time -> time <= upset.to()
                        ? "It has recovered by " + ClockTimes.text(upset.to(), model) + "."
                        : "It takes " + Readout.of(model).time(time - upset.to()) + " to recover.")
                .orElse("By " + ClockTimes.text(points.lastKey(), model) + " it has not recovered.");
    }

    private String settling(Model model) {
        double last = points.lastKey();
        double reach = points.keySet().stream()
                .mapToDouble(time -> Math.abs(jobs(time) - jobs(last)))
                .max()
                .orElse(0);
        double settled = points.descendingKeySet().stream()
                .filter(time -> Math.abs(jobs(time) - jobs(last))
                        > LEFT * reach + noise(time) + noise(last) + 1e-9 * jobs(last))
                .findFirst()
                .map(points::higherKey)
                .orElse(Double.NaN);
        return Double.isNaN(settled)
                ? ""
                : settled > (points.firstKey() + 2 * last) / 3
                        ? "By " + ClockTimes.text(last, model) + " it has not settled."
                        : "It has settled by " + ClockTimes.text(settled, model) + ", at " + told(last);
    }

    /** The last stretch begun by this time in which some value is not that of the start; empty if it does not end. */
    private Optional<Span> upsetBefore(double worst, Model model) {
        Parameters parameters = Parameters.of(model);
        List<Signal> signals = Scheduled.changing(model).stream()
                .flatMap(each -> parameters.signal(each.value()).stream())
                .toList();
        double from = Double.NaN;
        Span found = null;
        for (double time : signals.stream()
                .flatMapToDouble(Signal::knots)
                .filter(knot -> knot >= 0 && knot < points.lastKey())
                .sorted()
                .toArray()) {
            double next = signals.stream()
                    .flatMapToDouble(Signal::knots)
                    .filter(knot -> knot > time)
                    .min()
                    .orElse(points.lastKey());
            boolean upset = signals.stream().anyMatch(signal -> signal.at((time + next) / 2) != signal.at(0));
            if (upset && Double.isNaN(from) && time <= worst) {
                from = time;
                found = null;
            } else if (!upset && !Double.isNaN(from)) {
                found = new Span(from, time);
                from = Double.NaN;
            }
        }
        return Optional.ofNullable(found);
    }

    /** Where a queue has no line, all its jobs count, and in a model without queues all that there are. */
    private List<MeasureKey> counted() {
        Outcome.Solved first = points.firstEntry().getValue();
        List<MeasureKey> waiting = Stream.concat(
                        first.network().centers().stream()
                                .filter(center -> !center.isDelay())
                                .map(center -> MeasureKey.center(
                                        center.name(), center.hasLine() ? Measure.JOBS_IN_LINE : Measure.JOBS)),
                        first.network().model().resources().stream()
                                .map(resource -> MeasureKey.resource(resource.name(), Measure.WAITING)))
                .filter(key -> first.result().measures().get(key).isPresent())
                .toList();
        return waiting.isEmpty() ? List.of(MeasureKey.total(Measure.JOBS)) : waiting;
    }

    private String told(double time) {
        double jobs = jobs(time);
        return (jobs < 1000 ? Numbers.rounded(jobs, 3) : Numbers.count(Math.rint(jobs)))
                + (counted().stream().anyMatch(key -> key.measure() == Measure.JOBS) ? " jobs." : " jobs waiting.");
    }

    private double jobs(double time) {
        return Vectors.sum(counted(), key -> resultAt(time).measures().get(key).orElse(0));
    }

    private double noise(double time) {
        return Vectors.sum(counted(), resultAt(time)::halfWidth);
    }

    private Result resultAt(double time) {
        return Objects.requireNonNull(points.get(time)).result();
    }
}
