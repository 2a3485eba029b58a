package queuewright.render.chart;

import java.util.Optional;
import queuewright.edit.Variable;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.expr.Names;
import queuewright.model.values.Quantity;

/** The titles of variables on charts and in menus. */
public final class VariableTitles {
    private VariableTitles() {}

    /** A parameter that is a population or an arrival rate says so. */
    public static String of(Variable variable, Model model) {
        return classLoadedBy(variable, model)
                .map(each -> titled(each.isClosed() ? "Population" : "Arrival rate", variable.title()))
                .orElse(variable.title());
    }

    /** "Population N", "Population “users”"; a name that only repeats the noun is left out. */
    private static String titled(String noun, String name) {
        if (name.length() <= 2 || name.equals("lambda")) {
            return noun + " " + name;
        }
        return Names.folded(noun).replace(" ", "").endsWith(Names.folded(name).replace("_", ""))
                ? noun
                : noun + " “" + name + "”";
    }

    /** The class whose population or arrival rate is this parameter. */
    static Optional<JobClass> classLoadedBy(Variable variable, Model model) {
        Quantity name = new Quantity(variable.title());
        return model.classes().stream()
                .filter(each -> name.equals(each.population()) || name.equals(each.arrivalRate()))
                .findFirst();
    }
}
