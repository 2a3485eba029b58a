package queuewright.study;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.words.Numbers;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.bounds.Bounds;
import queuewright.solve.stability.Saturation;

/** Chooses the default range over which a variable is plotted or searched. That compiles the model, so call it in the background. */
public final class Ranges {
    private static final double WIDER = 5;
    private static final double MOST_CV = 3;
    private static final int MOST_HALVINGS = 20;

    private final Variable variable;
    private final Model model;
    private final double value;
    private final double probe;
    private final boolean whole;

    private Ranges(Variable variable, Model model) {
        this.variable = variable;
        this.model = model;
        value = variable.valueIn(model).orElse(1);
        probe = value > 0 ? value : 1;
        whole = Axis.isWhole(variable, model);
    }

    /** A population runs to twice the knee, a rate up to saturation or from it, anything else around its value. */
    public static Range usual(Variable variable, Model model) {
        if (variable.equals(Variable.TIME)) {
            return Range.of(variable.path(), 0, ClockTimes.end(model));
        }
        Ranges ranges = new Ranges(variable, model);
        return ranges.valid(ranges.usual());
    }

    /** A wider range, for seeking a value. */
    public static Range searched(Variable variable, Model model) {
        Ranges ranges = new Ranges(variable, model);
        Range usual = ranges.usual();
        if (variable.kind() == Variable.Kind.FRACTION || usual.from() < 0) {
            return ranges.valid(usual);
        }
        boolean saturates = variable.kind() == Variable.Kind.ARRIVAL_RATE && !ranges.whole;
        return ranges.valid(ranges.range(
                ranges.whole ? 1 : Numbers.round(usual.from() / WIDER, 6),
                saturates ? usual.to() : WIDER * usual.to()));
    }

    /** Without the ends at which the model is invalid, such as a capacity below a demand. */
    private Range valid(Range range) {
        if (network(value) == null) {
            return range;
        }
        Range valid = range(lastValid(range.from()), lastValid(range.to()));
        return valid.from() < valid.to() ? valid : range;
    }

    private double lastValid(double end) {
        if (network(end) != null) {
            return end;
        }
        double good = value;
        double bad = end;
        for (int halving = 0; halving < MOST_HALVINGS; halving++) {
            double middle = whole ? Math.rint((good + bad) / 2) : Numbers.round((good + bad) / 2, 2);
            if (middle <= Math.min(good, bad) || middle >= Math.max(good, bad)) {
                break;
            }
            if (network(middle) == null) {
                bad = middle;
            } else {
                good = middle;
            }
        }
        return good;
    }

    private Range usual() {
        if (value < 0) {
            return range(-NiceNumbers.above(-2 * value), 0);
        }
        if (variable.kind() == Variable.Kind.FRACTION) {
            return fraction();
        }
        if (variable.kind() == Variable.Kind.VARIABILITY) {
            return range(0, Math.max(MOST_CV, NiceNumbers.above(1.5 * value)));
        }
        Network before = network(probe);
        Network after = network(2 * probe);
        if (before != null
                && after != null
                && before.chains().size() == after.chains().size()) {
            Optional<Range> special = pastTheKnee(before, after).or(() -> bySaturation(before, after));
            if (special.isPresent()) {
                return special.get();
            }
        }
        if (whole) {
            return upTo(Math.max(10, 2 * value));
        }
        double to = NiceNumbers.above(2.5 * probe);
        if (before != null && probe <= 1 && network(to) == null) {
            return fraction();
        }
        return range(value == 0 ? 0 : NiceNumbers.step(value / 8), to);
    }

    /** As far as the model stays valid: other arcs may take a part, and a way out, or back to the reference, cannot close. */
    private Range fraction() {
        List<Integer> references = references(Compilation.of(model).network());
        int[] valid = IntStream.rangeClosed(0, 100)
                .filter(percent -> !references.isEmpty()
                        && references(network(percent / 100.0)).equals(references))
                .toArray();
        return valid.length < 2 ? range(0, 1) : range(valid[0] / 100.0, valid[valid.length - 1] / 100.0);
    }

    private static List<Integer> references(@Nullable Network network) {
        return network == null
                ? List.of()
                : network.chains().stream().map(Chain::reference).toList();
    }

    private Optional<Range> pastTheKnee(Network before, Network after) {
        return before.chains().stream()
                .filter(chain -> chain.population() > 0
                        && after.chains().get(chain.index()).population() > chain.population())
                .map(chain -> Bounds.of(before, chain).knee().orElse(0) * probe / chain.population())
                .min(Comparator.naturalOrder())
                .map(knee -> upTo(Math.max(whole ? 10 : 0, Math.max(2 * knee, 1.5 * probe))));
    }

    /** The load of a center or resource grows in a straight line with a rate or a time, and falls as 1/x with its servers or speed. */
    private Optional<Range> bySaturation(Network before, Network after) {
        double most = Double.POSITIVE_INFINITY;
        double least = 0;
        double[] loads = loads(before);
        double[] doubledLoads = loads(after);
        for (int k = 0; k < Math.min(loads.length, doubledLoads.length); k++) {
            double load = loads[k];
            double doubled = doubledLoads[k];
            if (doubled > load) {
                double saturation = probe * (1 + (1 - load) / (doubled - load));
                most = saturation > 0 ? Math.min(most, saturation) : most;
            } else if (load > 0 && Math.abs(2 * doubled / load - 1) < 1e-9) {
                least = Math.max(least, probe * load);
            }
        }
        boolean lossless = Saturation.flowsAreKnown(before);
        if (Double.isFinite(most) && most < 1e6 * probe) {
            return Optional.of(upTo(Math.max(lossless ? most : 2 * most, value)));
        }
        if (least > 1e-6 * probe && lossless) {
            double to = NiceNumbers.above(Math.max(2 * least, (whole ? 1.5 : 2.5) * probe));
            double from = whole ? Math.max(1, Math.floor(least * (1 + 1e-9))) : Numbers.round(least, 2);
            return Optional.of(range(Math.min(from, probe), whole ? Math.max(from + 5, Math.ceil(to)) : to));
        }
        return Optional.empty();
    }

    private static double[] loads(Network network) {
        return DoubleStream.concat(
                        network.centers().stream()
                                .mapToDouble(center -> center.isDelay() ? 0 : Saturation.openShare(network, center)),
                        DoubleStream.of(Saturation.openSharesOfResources(network)))
                .toArray();
    }

    private Range upTo(double least) {
        double to = NiceNumbers.above(least);
        return whole ? range(1, Math.max(2, Math.ceil(to))) : range(Numbers.round(to / 50, 6), to);
    }

    private Range range(double from, double to) {
        return Range.of(variable.path(), from, to);
    }

    private @Nullable Network network(double at) {
        return Compilation.of(variable.set(model, at)).network();
    }
}
