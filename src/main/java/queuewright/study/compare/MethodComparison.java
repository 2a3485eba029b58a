package queuewright.study.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.network.compile.Compilation;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.Solver;
import queuewright.solve.auto.Caveats;
import queuewright.solve.auto.Deviation;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Outcome;

/**
 * The results of several methods on one model. Some of them may still be running.
 *
 * @param trials in the order of {@link Methods#all}; none if the model is invalid
 */
public record MethodComparison(Model model, Compilation compilation, List<Trial> trials) {
    /** Methods that do not apply, all for the same reason. */
    public record Exclusion(String reason, List<Solver> methods) {
        /** The methods by their titles, or by their group's where all of it is here. */
        public String names() {
            List<String> parts = new ArrayList<>();
            for (Methods.Group group : Methods.groups()) {
                List<Solver> own =
                        group.methods().stream().filter(methods::contains).toList();
                if (own.size() > 1 && own.size() == group.methods().size()) {
                    parts.add(group.title() + " (all " + own.size() + ")");
                } else {
                    own.forEach(method -> parts.add(Methods.name(method)));
                }
            }
            return String.join("; ", parts);
        }
    }

    public MethodComparison {
        trials = List.copyOf(trials);
    }

    /** What errors are measured against: an exact result, or else a simulated one. */
    public Optional<Trial> reference() {
        return solved(Result.Kind.EXACT).or(() -> solved(Result.Kind.SIMULATED));
    }

    /** Empty for the reference itself, and while there is none. */
    public Optional<Deviation> error(Trial trial, MeasureKey key) {
        return reference()
                .filter(reference -> !reference.method().equals(trial.method()))
                .flatMap(Trial::answer)
                .flatMap(truth -> trial.answer().flatMap(result -> Deviation.of(result, truth, key)));
    }

    /** For a table's cell: the error, "reference", or nothing. */
    public String errorText(Trial trial, MeasureKey key) {
        return isReference(trial)
                ? "reference"
                : error(trial, key).map(Deviation::text).orElse("");
    }

    public Optional<Trial> trialOf(Solver method) {
        return trials.stream().filter(trial -> trial.method().equals(method)).findFirst();
    }

    public boolean isReference(Trial trial) {
        return reference().filter(each -> each.method().equals(trial.method())).isPresent();
    }

    /** Those that apply: exact methods, the simulation, then the approximations. */
    public List<Trial> applying() {
        List<Result.Kind> order = List.of(Result.Kind.EXACT, Result.Kind.SIMULATED, Result.Kind.APPROXIMATE);
        return trials.stream()
                .filter(trial -> trial.state() != Trial.State.INAPPLICABLE)
                .sorted(Comparator.comparingInt(
                        trial -> order.indexOf(trial.method().kind())))
                .toList();
    }

    public List<Exclusion> exclusions() {
        return trials.stream()
                .filter(trial -> trial.state() == Trial.State.INAPPLICABLE)
                .collect(Collectors.groupingBy(
                        Trial::reason, LinkedHashMap::new, Collectors.mapping(Trial::method, Collectors.toList())))
                .entrySet()
                .stream()
                .map(each -> new Exclusion(each.getKey(), each.getValue()))
                .toList();
    }

    /** Each class's throughput and response time. */
    public List<MeasureKey> usualKeys() {
        return Stream.ofNullable(compilation.network())
                .flatMap(network -> network.chains().stream())
                .flatMap(chain -> Stream.of(Measure.THROUGHPUT, Measure.RESPONSE_TIME)
                        .map(measure -> MeasureKey.system(chain.name(), measure)))
                .toList();
    }

    /** Says what the errors are measured against, and how far that can be trusted. */
    public String basis() {
        if (compilation.network() == null) {
            return new Outcome.Invalid(compilation.faults()).failure();
        }
        Result truth = reference().flatMap(Trial::answer).orElse(null);
        if (truth == null) {
            return trials.stream()
                            .anyMatch(trial ->
                                    trial.state() == Trial.State.PENDING && trial.kind() != Result.Kind.APPROXIMATE)
                    ? "The errors follow when an exact or simulated result is in."
                    : "There is no exact or simulated result, so the errors are not known.";
        }
        if (!truth.hasLongRun()) {
            return "The errors are not known. " + Regime.UNWEIGHED;
        }
        if (truth.kind() == Result.Kind.EXACT) {
            return "Errors are against the exact result ("
                    + Outcome.methodOf(truth).replaceFirst("^The ", "") + ").";
        }
        return Deviation.isDoubtful(truth)
                ? "Errors are in doubt (?), as the simulation that they are against warns: "
                        + truth.warnings().get(0)
                : "Errors are against the simulation; ± is what its "
                        + Readout.percent(model.solver().confidence()) + " interval leaves open.";
    }

    /** Those of the model, which hold whatever the method. */
    public List<String> warnings() {
        return reference()
                .flatMap(Trial::answer)
                .map(truth -> Outcome.solved(
                                compilation, Caveats.addedTo(truth.withWarnings(List.of()), compilation.orThrow()))
                        .result()
                        .warnings())
                .orElse(List.of());
    }

    MethodComparison with(Trial next) {
        return new MethodComparison(
                model,
                compilation,
                Stream.concat(trials.stream().filter(each -> !each.method().equals(next.method())), Stream.of(next))
                        .sorted(Comparator.comparingInt(each -> Methods.all().indexOf(each.method())))
                        .toList());
    }

    private Optional<Trial> solved(Result.Kind kind) {
        return trials.stream()
                .filter(trial -> trial.result() != null && trial.kind() == kind)
                .findFirst();
    }

    /** A trial's value, in the unit that suits those of all methods. */
    public String text(Trial trial, MeasureKey key) {
        List<Result> results =
                trials.stream().flatMap(each -> each.answer().stream()).toList();
        return trial.text(key, model.timeUnit(), ResultWords.timeUnit(results, List.of(key), model.timeUnit()));
    }
}
