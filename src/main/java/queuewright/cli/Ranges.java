package queuewright.cli;

import java.util.ArrayList;
import java.util.List;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Numbers;
import queuewright.study.Axis;
import queuewright.study.Sweep;

/** Reads the values of {@code --vary NAME=FROM:TO[:STEP]}. */
final class Ranges {
    /** Without a step, a quantity that is not whole gets this many points. */
    private static final int USUAL_POINTS = 21;

    private Ranges() {}

    static List<Axis> axes(Model model, List<String> ranges) throws WrongInput {
        List<Axis> axes = new ArrayList<>();
        double points = 1;
        for (String range : ranges) {
            Axis axis = axis(model, range, Sweep.MOST_POINTS / points);
            if (axes.stream().anyMatch(other -> other.variable().equals(axis.variable()))) {
                throw new WrongInput("--vary " + range + ": " + axis.variable().path() + " is varied twice.");
            }
            points *= axis.values().size();
            axes.add(axis);
        }
        return axes;
    }

    private static Axis axis(Model model, String range, double mostPoints) throws WrongInput {
        String option = "--vary " + range;
        int equals = range.lastIndexOf('=');
        String[] parts = range.substring(equals + 1).split(":", -1);
        if (equals < 1 || parts.length < 2 || parts.length > 3) {
            throw new WrongInput(option + ": write it as NAME=FROM:TO or NAME=FROM:TO:STEP.");
        }
        Variable variable = SolveOptions.variable(model, range.substring(0, equals), option);
        double from = SolveOptions.number(model, parts[0], option);
        double to = SolveOptions.number(model, parts[1], option);
        boolean wholeEnds = from == Math.rint(from) && to == Math.rint(to);
        boolean counted = wholeEnds && (Math.abs(to - from) > 1 || Axis.isWhole(variable, model));
        double step = parts.length == 3
                ? Math.abs(SolveOptions.number(model, parts[2], option))
                : counted ? 1 : Math.abs(to - from) / (USUAL_POINTS - 1);
        if (parts.length == 3 && step == 0) {
            throw new WrongInput(option + ": the step cannot be 0.");
        }
        if (Math.floor(Math.abs(to - from) / step) + 1 > mostPoints) {
            throw new WrongInput(option + ": a sweep can have at most " + Numbers.count(Sweep.MOST_POINTS)
                    + " points; take a larger step.");
        }
        return parts.length == 3 || counted
                ? Axis.stepped(variable, from, to, step)
                : Axis.spread(variable, from, to, USUAL_POINTS, false);
    }
}
