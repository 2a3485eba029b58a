package queuewright.solve.simulation.control;

import java.util.ArrayList;
import java.util.List;
import queuewright.numerics.Vectors;

/**
 * Takes out of every count the part that the controls explain, by least squares over the slots. Each replication is corrected with
 * coefficients from the others, so no mean is biased, and the error of the coefficients shows in the spread of what is left. It is
 * linear, so sums and laws among the counts still hold.
 */
public final class ControlRegression {
    /** A control that the others explain but for this part of its variance is left out. */
    private static final double DEPENDENT = 1e-6;

    /** A count that would move by more than this part of itself rests on a few rare events, and stays as it is. */
    private static final double MOST_SHIFT = 0.5;

    private ControlRegression() {}

    /**
     * The slots with their counts corrected.
     *
     * @param slots by replication. The controls are their last numbers
     * @param from the first slot after the warm-up
     * @param levels the counts that must keep their size. The others, up to {@code end}, are bins, which must keep their sums
     */
    public static List<List<double[]>> corrected(
            List<List<double[]>> slots, int from, int controls, int levels, int end) {
        List<List<double[]>> corrected = new ArrayList<>();
        double[] totals = new double[levels];
        double[] shifts = new double[levels];
        for (int own = 0; own < slots.size(); own++) {
            List<double[]> others = new ArrayList<>();
            for (int other = 0; other < slots.size(); other++) {
                others.addAll(
                        other == own
                                ? List.of()
                                : slots.get(other)
                                        .subList(from, slots.get(other).size()));
            }
            List<double[]> row =
                    new ArrayList<>(slots.get(own).stream().map(double[]::clone).toList());
            subtractFit(others, row.subList(from, row.size()), controls, end);
            for (int slot = from; slot < row.size(); slot++) {
                for (int i = 0; i < levels; i++) {
                    totals[i] += slots.get(own).get(slot)[i];
                    shifts[i] += row.get(slot)[i] - slots.get(own).get(slot)[i];
                }
            }
            corrected.add(row);
        }
        for (int i = 0; i < levels; i++) {
            for (int own = 0; Math.abs(shifts[i]) > MOST_SHIFT * totals[i] && own < slots.size(); own++) {
                for (int slot = from; slot < slots.get(own).size(); slot++) {
                    corrected.get(own).get(slot)[i] = slots.get(own).get(slot)[i];
                }
            }
        }
        return corrected;
    }

    /** By Gram-Schmidt: each control is made orthogonal to the constant and to those before it, in both sets of slots alike. */
    private static void subtractFit(List<double[]> fitted, List<double[]> changed, int controls, int end) {
        int first = fitted.get(0).length - controls;
        List<double[]> basis = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        for (int control = first; control < first + controls; control++) {
            int place = control;
            double mean = Vectors.sum(fitted, slot -> slot[place]) / fitted.size();
            double[] column = Vectors.of(fitted, slot -> slot[place] - mean);
            double[] image = Vectors.of(changed, slot -> slot[place]);
            double whole = Vectors.dot(column, column);
            for (int i = 0; i < basis.size(); i++) {
                double shared = Vectors.dot(column, basis.get(i)) / Vectors.dot(basis.get(i), basis.get(i));
                Vectors.add(column, basis.get(i), -shared);
                Vectors.add(image, images.get(i), -shared);
            }
            double left = Vectors.dot(column, column);
            if (left > DEPENDENT * whole) {
                basis.add(column);
                images.add(image);
                double[] slopes = new double[end];
                for (int slot = 0; slot < column.length; slot++) {
                    addTo(slopes, fitted.get(slot), column[slot] / left, end);
                }
                for (int slot = 0; slot < image.length; slot++) {
                    addTo(changed.get(slot), slopes, -image[slot], end);
                }
            }
        }
    }

    private static void addTo(double[] sum, double[] more, double factor, int end) {
        for (int i = 0; i < end; i++) {
            sum[i] += factor * more[i];
        }
    }
}
