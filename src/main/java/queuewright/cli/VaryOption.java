package queuewright.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import queuewright.cli.print.WrongInput;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.plan.Search;
import queuewright.model.words.Numbers;
import queuewright.study.Axis;
import queuewright.study.ClockTimes;
import queuewright.study.Sweep;
import queuewright.study.seek.Lever;

/**
 * One {@code --vary}: {@code NAME=FROM:TO[:STEP]}, {@code NAME=FROM:TO:log[POINTS]} or {@code NAME=A,B,C}.
 *
 * @param step 0 if none is given
 */
record VaryOption(String option, Variable variable, Range range, double step) {
    static final String FORMS = "NAME=FROM:TO:log[POINTS] spaces values logarithmically, and NAME=A,B,C lists them.";

    /** Without a step, a quantity that is not whole gets this many points. */
    private static final int USUAL_POINTS = 21;

    private static final Pattern LOG = Pattern.compile("log ?(\\d{0,9})");

    static VaryOption read(Model model, String text) throws WrongInput {
        String option = "--vary " + text;
        int equals = text.lastIndexOf('=');
        String[] parts = text.substring(equals + 1).split(":", -1);
        if (equals < 1 || parts.length > 3 || (parts.length == 1 && !parts[0].contains(","))) {
            throw new WrongInput(option + ": write it as NAME=FROM:TO or NAME=FROM:TO:STEP. " + FORMS);
        }
        Variable variable = ModelOptions.variable(model, text.substring(0, equals), option);
        if (parts.length == 1) {
            List<Double> values = new ArrayList<>();
            for (String value : parts[0].split(",(?![^(]*\\))", -1)) {
                values.add(number(model, variable, value, option));
            }
            return new VaryOption(option, variable, Range.listed(variable.path(), values), 0);
        }
        Range range = Range.of(
                variable.path(), number(model, variable, parts[0], option), number(model, variable, parts[1], option));
        if (parts.length == 2) {
            return new VaryOption(option, variable, range, 0);
        }
        Matcher log = LOG.matcher(parts[2].strip());
        if (log.matches()) {
            int points = log.group(1).isEmpty() ? 0 : Math.max(2, Integer.parseInt(log.group(1)));
            return new VaryOption(
                    option, variable, range.withScale(Range.Scale.LOG).withPoints(points), 0);
        }
        double step = Math.abs(number(model, variable, parts[2], option));
        if (step == 0) {
            throw new WrongInput(option + ": the step cannot be 0.");
        }
        return new VaryOption(option, variable, range, step);
    }

    /** A time may have a unit. */
    private static double number(Model model, Variable variable, String text, String option) throws WrongInput {
        Optional<Double> time =
                variable.kind() == Variable.Kind.CLOCK ? ClockTimes.read(text, model) : Optional.empty();
        return time.isPresent() ? time.get() : ModelOptions.number(model, text, option);
    }

    /** The values for a sweep. */
    Axis axis(Model model) throws WrongInput {
        if (!range.values().isEmpty()) {
            return new Axis(variable, range.values());
        }
        double from = range.from();
        double to = range.to();
        boolean wholeEnds = from == Math.rint(from) && to == Math.rint(to);
        boolean counted = wholeEnds && (Math.abs(to - from) > 1 || Axis.isWhole(variable, model));
        if (range.scale() == Range.Scale.LOG || (step == 0 && !counted && variable.kind() != Variable.Kind.PARAMETER)) {
            try {
                return Axis.of(range.scale() == Range.Scale.LOG ? range : range.withPoints(USUAL_POINTS), model);
            } catch (Variable.Unknown unfit) {
                throw new WrongInput(option + ": " + unfit.getMessage());
            }
        }
        if (step == 0 && !counted) {
            return Axis.spread(variable, from, to, USUAL_POINTS, false);
        }
        double stride = step == 0 ? 1 : step;
        if (Math.floor(Math.abs(to - from) / stride) + 1 > Sweep.MOST_POINTS) {
            throw new WrongInput(option + ": a sweep can have at most " + Numbers.count(Sweep.MOST_POINTS)
                    + " points; take a larger step.");
        }
        return Axis.stepped(variable, from, to, stride);
    }

    /** The values for a search. A list and a logarithmic range give just their values. */
    Lever lever(Model model) throws WrongInput {
        try {
            return range.values().isEmpty() && range.scale() == Range.Scale.LINEAR
                    ? Lever.of(new Search.Span(variable.path(), range.from(), range.to(), step), model)
                    : new Lever(variable, axis(model).values(), false);
        } catch (Variable.Unknown unfit) {
            throw new WrongInput(option + ": " + unfit.getMessage());
        }
    }
}
