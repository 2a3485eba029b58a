package queuewright.study.compare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Solver;
import queuewright.solve.approximate.flows.FlowCovariance;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.service.CorrectedMva;
import queuewright.solve.approximate.service.LocalChains;
import queuewright.solve.auto.Methods;
import queuewright.solve.exact.blocking.ConstraintEstimate;
import queuewright.solve.exact.blocking.JointSpeeds;
import queuewright.solve.exact.blocking.ProductFormBlocking;

/**
 * Decides whether a network has the feature that a method is meant for. Most approximations also accept a network without it,
 * and then only repeat another method's answer.
 */
final class Relevance {
    private Relevance() {}

    static boolean holds(Solver method, Network network) {
        if (Methods.isOnlyOverTime(method)) {
            return network.has(Feature.OVER_TIME);
        }
        if (method instanceof ProductFormBlocking || method instanceof ConstraintEstimate) {
            return !limits(network).isEmpty();
        }
        if (method instanceof JointSpeeds) {
            return network.has(Feature.JOINT_SPEED);
        }
        if (method instanceof FlowCovariance && network.has(Feature.PRIORITY)) {
            return true;
        }
        // These two are listed under priorities, but are also the best for general times with several classes.
        if ((method instanceof LocalChains || method instanceof CorrectedMva)
                && has(network, Behaviour.SERVICE_TIMES)) {
            return true;
        }
        return !(method instanceof Approximation approximation) || has(network, approximation.behaviour());
    }

    private static boolean has(Network network, Behaviour behaviour) {
        return switch (behaviour) {
            case UNREADY_SERVERS ->
                Stream.of(Feature.BREAKDOWN, Feature.SETUP, Feature.POLLING).anyMatch(network::has);
            case ANY -> true;
            case SERVICE_TIMES ->
                Stream.of(
                                Feature.GENERAL_SERVICE,
                                Feature.UNEQUAL_CLASS_TIMES,
                                Feature.NON_POISSON_ARRIVALS,
                                Feature.BATCH_ARRIVALS)
                        .anyMatch(network::has);
            case PRIORITIES -> network.has(Feature.PRIORITY);
            case MEMORY -> network.has(Feature.WAITING_FOR_RESOURCE);
            case SIMULTANEOUS_POSSESSION, LOCKS -> network.has(Feature.WAITING_FOR_RESOURCE) && !isJustMemory(network);
            case FORK_JOIN -> network.has(Feature.FORK_JOIN);
            case FINITE_BUFFERS -> limits(network).stream().anyMatch(resource -> resource.centers().length == 1);
        };
    }

    /** One resource of several units, which every job at its centers holds. */
    private static boolean isJustMemory(Network network) {
        List<CompiledResource> limits = limits(network);
        CompiledResource resource = limits.get(0);
        return limits.size() == 1
                && resource.capacity() > 1
                && Arrays.stream(resource.centers())
                        .allMatch(center -> network.classesAt(center).stream()
                                .allMatch(each -> resource.demand()[each.index()] > 0));
    }

    private static List<CompiledResource> limits(Network network) {
        return network.resources().stream().filter(network::canFill).toList();
    }
}
