package queuewright.solve.approximate.mva;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;

/** The {@link ArrivalCurve}s of one center, made as they are needed and joined for fractional populations. */
public final class ArrivalCurves {
    private final ProductFormCenter center;
    private final Meter meter;
    private final double crowding;
    private final Map<Double, ArrivalCurve> byJobs = new HashMap<>();

    public ArrivalCurves(ClosedNetwork network, int k, Meter meter) {
        this.meter = meter;
        center = network.center(k);
        crowding = IntStream.range(0, network.chains())
                .filter(r -> center.demand()[r] > 0)
                .mapToDouble(r -> crowdingOfRest(network, k, r))
                .average()
                .orElse(0);
    }

    /** The mean stretch for an arrival that finds on average {@code found} of the {@code jobs} that could be here. */
    public double stretch(double jobs, double found) {
        return center.isLinear()
                ? (1 + center.crowding() * found) * center.stretch(0)
                : blend(jobs, found, ArrivalCurve::stretch);
    }

    /** Likewise, the utilization per unit of its load. */
    public double busyPerWork(double jobs, double found) {
        return center.isLinear() ? center.busyPerWork(0) : blend(jobs, found, ArrivalCurve::busyPerWork);
    }

    private interface Reading {
        double of(ArrivalCurve curve, double found);
    }

    private double blend(double jobs, double found, Reading reading) {
        double fewer = Math.floor(Math.max(0, jobs));
        double share = jobs > 0 ? Math.min(1, found / jobs) : 0;
        double value = reading.of(curve(fewer), share * fewer);
        double part = jobs - fewer;
        return part > 0 ? (1 - part) * value + part * reading.of(curve(fewer + 1), share * (fewer + 1)) : value;
    }

    private ArrivalCurve curve(double jobs) {
        return byJobs.computeIfAbsent(jobs, absent -> new ArrivalCurve(center, jobs, crowding, meter));
    }

    /** That of the linear center which has the other centers' throughput with one job and with two. */
    private static double crowdingOfRest(ClosedNetwork network, int without, int chain) {
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < network.centers().size(); k++) {
            if (k != without) {
                ProductFormCenter other = network.center(k);
                double time = other.alone(chain);
                sum += time;
                squares += time * time * Math.max(0, Math.min(1, other.stretch(1) / other.stretch(0) - 1));
            }
        }
        return sum * sum > 0 ? squares / (sum * sum) : 0;
    }
}
