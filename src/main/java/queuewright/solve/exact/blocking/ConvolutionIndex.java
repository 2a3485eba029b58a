package queuewright.solve.exact.blocking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.numerics.Vectors;

/**
 * The index of the tables of {@link FeasibleSum}. It has an axis for the jobs of each chain at the centers convolved so
 * far, and one for the units that they hold of each resource which later centers use too. A resource's axis is reused
 * after its last center, so resources that do not overlap cost no more than one of them.
 */
final class ConvolutionIndex {
    final List<CenterFactor> sites;
    final int[] population;
    final int[] capacity;

    private final int[] first;
    private final int[] last;
    private final int[] axis;
    private final int[] length;
    private final int[] stride;

    ConvolutionIndex(Network network, List<CompiledResource> limits, List<ClassAtCenter> stops) {
        population = network.chains().stream()
                .mapToInt(chain -> (int) chain.population())
                .toArray();
        capacity = limits.stream().mapToInt(CompiledResource::capacity).toArray();
        Map<Integer, List<ClassAtCenter>> byCenter = new LinkedHashMap<>();
        limits.stream()
                .filter(resource -> resource.centers().length > 1)
                .sorted(Comparator.comparingInt(resource -> resource.centers().length))
                .flatMapToInt(resource -> Arrays.stream(resource.centers()))
                .forEach(center -> byCenter.putIfAbsent(center, new ArrayList<>()));
        stops.forEach(stop -> byCenter.computeIfAbsent(stop.center().index(), center -> new ArrayList<>())
                .add(stop));
        sites = byCenter.values().stream()
                .filter(here -> !here.isEmpty())
                .map(here -> CenterFactor.of(here, capacity))
                .toList();
        first = new int[capacity.length];
        last = new int[capacity.length];
        axis = new int[capacity.length];
        Arrays.setAll(first, p -> users(p).min().orElse(0));
        Arrays.setAll(last, p -> users(p).max().orElse(0));
        length = assignAxes();
        stride = new int[length.length];
        for (int a = 0; a < length.length; a++) {
            stride[a] = a == 0 ? 1 : stride[a - 1] * length[a - 1];
        }
    }

    private IntStream users(int limit) {
        return IntStream.range(0, sites.size()).filter(k -> sites.get(k).uses(limit));
    }

    private int[] assignAxes() {
        int[] lengths = Arrays.copyOf(
                Arrays.stream(population).map(jobs -> jobs + 1).toArray(), population.length + axis.length);
        int[] freeFrom = new int[lengths.length];
        Arrays.fill(axis, -1);
        for (int k = 0; k < sites.size(); k++) {
            for (int p = 0; p < axis.length; p++) {
                if (first[p] == k && last[p] > k) {
                    axis[p] = population.length;
                    while (freeFrom[axis[p]] > k) {
                        axis[p]++;
                    }
                    freeFrom[axis[p]] = last[p] + 1;
                    lengths[axis[p]] = Math.max(lengths[axis[p]], capacity[p] + 1);
                }
            }
        }
        return Arrays.stream(lengths).filter(each -> each > 0).toArray();
    }

    double cells() {
        return Arrays.stream(length).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    /** The work of one convolution over all centers, in steps of about a nanosecond. */
    double cost() {
        return Vectors.sum(sites, site -> (4 * cells() + 200) * site.mostStates() + 50 * cells());
    }

    int axes() {
        return length.length;
    }

    int stride(int of) {
        return stride[of];
    }

    int coordinate(int cell, int of) {
        return cell / stride[of] % length[of];
    }

    /** The cell in which every job has been placed. */
    int complete() {
        return IntStream.range(0, population.length)
                .map(c -> population[c] * stride[c])
                .sum();
    }

    /** The limit's axis at a site, or -1 if it has none there. */
    int axisAt(int limit, int site) {
        return first[limit] <= site && site <= last[limit] ? axis[limit] : -1;
    }

    /** The site at which all that is held of a limit is known. */
    int lastSite(int limit) {
        return last[limit];
    }
}
