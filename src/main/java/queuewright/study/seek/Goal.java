package queuewright.study.seek;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.plan.Plan;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.network.compile.Parameters;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Target;
import queuewright.study.MeasurePaths;

/** A limit that a measure is to keep. */
public record Goal(MeasureKey key, Relation relation, double limit) {
    /** A value this close to the limit differs from it by rounding only. */
    private static final double ROUNDING = 1e-12;

    /** On which side of the limit the measure must lie. */
    public enum Relation {
        AT_MOST("≤"),
        BELOW("<"),
        AT_LEAST("≥"),
        ABOVE(">");

        private final String symbol;

        Relation(String symbol) {
            this.symbol = symbol;
        }

        public String symbol() {
            return symbol;
        }
    }

    /** A goal that makes no sense for the model. */
    public static final class Invalid extends Exception {
        Invalid(String message) {
            super(message);
        }

        @Override
        public String getMessage() {
            return String.valueOf(super.getMessage());
        }
    }

    /** Reads {@code system/jobs/responseTime<=2}. The limit may have a unit, or be an expression. */
    public static Goal parse(String text, Model model) throws Invalid {
        Matcher parts = Plan.GOAL.matcher(text.strip());
        if (!parts.matches()) {
            throw new Invalid(
                    "Write a goal as a measure, one of <=, <, >= and >, and a number: system/jobs/responseTime<=2.");
        }
        Optional<String> fault = MeasurePaths.fault(parts.group(1), model, false);
        if (fault.isPresent()) {
            throw new Invalid(fault.get());
        }
        MeasureKey key = MeasurePaths.parse(parts.group(1), model).orElseThrow();
        Relation relation = switch (parts.group(2)) {
            case "<" -> Relation.BELOW;
            case ">" -> Relation.ABOVE;
            case "<=", "≤" -> Relation.AT_MOST;
            default -> Relation.AT_LEAST;
        };
        Typed.Kind kind = switch (key.measure().unit()) {
            case TIME -> Typed.Kind.TIME;
            case RATE -> Typed.Kind.RATE;
            default -> Typed.Kind.NUMBER;
        };
        if (kind != Typed.Kind.NUMBER && parts.group(3).contains("%")) {
            throw new Invalid("`" + parts.group(1) + "` is a " + (kind == Typed.Kind.RATE ? "rate" : "time")
                    + ", so its limit cannot be a percentage."
                    + (key.measure() == Measure.DROP_RATE
                            ? " The share of jobs that are lost is "
                                    + key.with(Measure.PROBABILITY_OF_LOSS).path() + "."
                            : ""));
        }
        double limit = Parameters.of(model)
                .evaluate(Typed.read(parts.group(3), kind, model).quantity())
                .orElseThrow(() -> new Invalid("`" + parts.group(3).strip()
                        + "` is not a number, nor an expression over the model's parameters."));
        return new Goal(key, relation, limit);
    }

    /** The model's saved goals. */
    public static List<Goal> saved(Model model) throws Invalid {
        List<Goal> goals = new ArrayList<>();
        for (String text : model.plan().goals()) {
            try {
                goals.add(parse(text, model));
            } catch (Invalid invalid) {
                throw new Invalid("Goal `" + text + "`: " + invalid.getMessage());
            }
        }
        return goals;
    }

    /** Empty for a text that makes no sense for the model. */
    public static Optional<Goal> of(String text, Model model) {
        try {
            return Optional.of(parse(text, model));
        } catch (Invalid invalid) {
            return Optional.empty();
        }
    }

    /** The saved goals that make sense. */
    public static List<Goal> valid(Model model) {
        return model.plan().goals().stream()
                .flatMap(text -> of(text, model).stream())
                .toList();
    }

    /** As it is judged in a network; null for one that is not known. */
    Goal judgedIn(@Nullable Network network) {
        return network == null || network.has(Trait.LOSES_JOBS) ? countingLosses() : this;
    }

    /** Whether the limit is one from above. */
    public boolean isCeiling() {
        return relation == Relation.AT_MOST || relation == Relation.BELOW;
    }

    /** A lost job is late, so a limit on a percentile of the response time is one on the share within it. */
    private Goal countingLosses() {
        if (!(key.measure() == Measure.PERCENTILE && key.level() instanceof Level.Percentile level) || limit < 0) {

            return this;
        }

        return new Goal(
                key.with(Measure.WITHIN).at(limit),
                isCeiling() ? Relation.AT_LEAST : Relation.BELOW,
                level.percent() / 100);
    }

    public boolean isMetBy(double value) {
        double slack = ROUNDING * Math.abs(limit);
        return switch (relation) {
            case AT_MOST -> value <= limit + slack;
            case BELOW -> value < limit - slack;
            case AT_LEAST -> value >= limit - slack;
            case ABOVE -> value > limit + slack;
        };
    }

    /** "Response time of jobs ≤ 2 s". */
    public String text(Model model) {
        return key.titleIn(model) + " " + relation.symbol() + " "
                + (key.measure().unit() == Measure.Unit.TIME
                        ? new Level.Within(limit).text(model.timeUnit())
                        : key.text(limit, 0, model.timeUnit()));
    }

    /** What a simulation is to decide. */
    Target target(boolean sought) {
        return new Target(key, limit, isCeiling(), sought);
    }
}
