package queuewright.chart;

import queuewright.edit.Variable;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Quantity;

/** What charts call variables. */
public final class Titles {
    private Titles() {}

    /** A parameter that is a population or an arrival rate says so. */
    public static String of(Variable variable, Model model) {
        Quantity name = new Quantity(variable.title());
        for (JobClass each : model.classes()) {
            if (name.equals(each.population()) || name.equals(each.arrivalRate())) {
                return (each.isClosed() ? "Population " : "Arrival rate ") + name;
            }
        }
        return variable.title();
    }
}
