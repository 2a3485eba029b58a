package queuewright.chart;

import queuewright.edit.Variable;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Quantity;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;

/** What charts call variables and measures. */
public final class Titles {
    /** Stands for every name in a measure's path. */
    public static final String ANY = "*";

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

    /** "Utilization of CPU". A class is named only if there are several. */
    public static String of(MeasureKey key, Model model) {
        boolean oneClass = model.classes().size() <= 1;
        boolean unnamed = key.name().equals(ANY) || (oneClass && key.section() == MeasureKey.Section.SYSTEM);
        boolean anyClass = oneClass || key.jobClass() == null || key.jobClass().equals(ANY);
        return measure(key)
                + (unnamed
                        ? ""
                        : (key.section() == MeasureKey.Section.SYSTEM || key.measure() == Measure.UTILIZATION
                                        ? " of "
                                        : " at ")
                                + key.name())
                + (anyClass ? "" : " for " + key.jobClass());
    }

    /** Without whose it is. */
    public static String measure(MeasureKey key) {
        if (key.level() != null) {
            return (key.measure() == Measure.PERCENTILE ? "Response" : "Waiting") + " time, percentile " + key.level();
        }
        return key.section() == MeasureKey.Section.CENTERS && key.measure() == Measure.RESPONSE_TIME
                ? "Time per visit"
                : key.measure().title();
    }
}
