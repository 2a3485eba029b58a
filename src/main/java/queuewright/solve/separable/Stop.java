package queuewright.solve.separable;

import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.network.Branch;
import queuewright.network.Network;

/** A job of a class at a station. */
public record Stop(int station, int jobClass) {
    /** Flow that still circles among routers is dropped once it is this part of the whole. */
    private static final double NEGLIGIBLE = 1e-15;

    private static final int MOST_HOPS = 100_000;

    /** Follows flows that leave these stops through any routers, and gives those that come to each center. */
    public static Map<Stop, Double> nextCenters(Network network, Map<Stop, Double> flows) {
        Map<Stop, Double> landed = new LinkedHashMap<>();
        Map<Stop, Double> leaving = flows;
        double least = NEGLIGIBLE * total(flows);
        for (int hop = 0; hop < MOST_HOPS && total(leaving) > least; hop++) {
            Map<Stop, Double> atRouters = new LinkedHashMap<>();
            leaving.forEach((from, flow) -> {
                for (Branch branch : network.route(from.station, from.jobClass).branches()) {
                    Map<Stop, Double> into = network.station(branch.to()).isCenter() ? landed : atRouters;
                    into.merge(new Stop(branch.to(), branch.jobClass()), flow * branch.probability(), Double::sum);
                }
            });
            leaving = atRouters;
        }
        return landed;
    }

    public static double total(Map<Stop, Double> flows) {
        return flows.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
