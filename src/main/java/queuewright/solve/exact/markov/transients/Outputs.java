package queuewright.solve.exact.markov.transients;

import java.util.List;
import java.util.function.Function;
import queuewright.network.Network;
import queuewright.solve.measure.Means;
import queuewright.solve.time.Cohort;

/** The numbering of all that a {@link Row} can add to: the sums of a {@link Cohort}, and then every one of the {@link Means}. */
public final class Outputs {
    private final Network network;
    private final Cohort.Layout cohort;
    private final int size;

    public Outputs(Network network, Cohort.Layout cohort) {
        this.network = network;
        this.cohort = cohort;
        size = cohort.size()
                + new Means(network).rows().stream().mapToInt(row -> row.length).sum();
    }

    public Cohort.Layout cohort() {
        return cohort;
    }

    int size() {
        return size;
    }

    /** Moves what is in the {@link Means#rows} of some means to a row's rewards, and leaves them at zero. */
    public void drain(List<double[]> means, Row row) {
        int place = cohort.size();
        for (double[] each : means) {
            for (int i = 0; i < each.length; i++, place++) {
                if (each[i] != 0) {
                    row.reward(place, Double.isNaN(each[i]) ? 0 : each[i]);
                    each[i] = 0;
                }
            }
        }
    }

    /** The number of one of the means. */
    int of(Function<Means, double[]> row, int index) {
        Means means = new Means(network);
        double[] wanted = row.apply(means);
        return cohort.size()
                + index
                + means.rows().stream()
                        .takeWhile(each -> each != wanted)
                        .mapToInt(each -> each.length)
                        .sum();
    }

    Means means(double[] outputs, double length) {
        Means means = new Means(network);
        int place = cohort.size();
        for (double[] each : means.rows()) {
            for (int i = 0; i < each.length; i++) {
                each[i] = Math.max(0, outputs[place++]) / length;
            }
        }
        return means;
    }
}
