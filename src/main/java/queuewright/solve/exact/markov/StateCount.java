package queuewright.solve.exact.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.CompiledTimeout;
import queuewright.network.Feature;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.Phases;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.network.rules.State;
import queuewright.numerics.Counts;

/**
 * Estimates the states of a finite network without generating them. It counts the ways to place the jobs, center by
 * center, within the populations and capacities, with orders where lines have them and a factor for phases.
 */
final class StateCount {
    private static final int MOST_STEPS = 300_000;
    private static final int MOST_LOADS = 1000;

    private final Network network;
    /** The limits on the jobs of each chain, then on the steps of each resource. A key has one digit for each. */
    private final int[] limits;

    private final long[] weights;
    private TreeMap<Long, Double> ways = new TreeMap<>(Map.of(0L, 1.0));
    private int steps;

    /** What one more job of some kind adds to a key's digits. */
    private record Kind(int[] digits, int[] amounts) {}

    private StateCount(Network network) {
        this.network = network;
        Finiteness finiteness = new Finiteness(network);
        limits = IntStream.concat(
                        network.chains().stream().mapToInt(chain -> mostJobs(finiteness, chain)),
                        network.resources().stream().mapToInt(this::mostSteps))
                .toArray();
        weights = new long[limits.length];
    }

    /** −1 for no limit. A fork with several tasks on an arc counts as that many jobs. */
    private int mostJobs(Finiteness finiteness, Chain chain) {
        long tasks = network.nodes().stream()
                .flatMap(node -> Arrays.stream(chain.classes()).mapToObj(r -> network.route(node.index(), r)))
                .flatMap(route -> Arrays.stream(route.branches()))
                .mapToInt(branch -> branch.tasks().most())
                .reduce(1, Math::max);
        long jobs = chain.isOpen() ? finiteness.mostJobs(chain) : (long) chain.population();
        return jobs < 0 ? -1 : (int) Math.min(CompiledResource.UNLIMITED, jobs * tasks);
    }

    private int mostSteps(CompiledResource resource) {
        long byClass = Arrays.stream(resource.classCapacity())
                .filter(steps -> steps < CompiledResource.UNLIMITED)
                .asLongStream()
                .sum();
        return !network.canFill(resource)
                ? -1
                : resource.capacity() == CompiledResource.UNLIMITED && resource.limitsClasses()
                        ? (int) Math.min(CompiledResource.UNLIMITED, byClass + (long) network.population())
                        : resource.capacity();
    }

    static double of(Network network) {
        StateCount count = new StateCount(network);
        double placings = count.placings();
        return Math.min(
                Double.MAX_VALUE,
                Math.max(placings, Math.max(count.unconstrained(), count.fillings()))
                        * count.phaseFactor()
                        * count.balkingFactor()
                        * count.staffFactor());
    }

    private double placings() {
        List<CompiledNode> centers = network.centers();
        for (int done = 0; done < centers.size(); done++) {
            CompiledNode center = centers.get(done);
            place(center);
            for (CompiledResource resource : network.resources()) {
                if (Arrays.stream(resource.centers()).max().orElse(-1) == center.index()
                        && weights[digitOf(resource)] > 0) {
                    close(resource);
                }
            }
            if (steps > MOST_STEPS) {
                // Too many to count; each center that is left at least doubles them.
                return Math.max(ways.size(), total(false)) * Math.pow(2, centers.size() - 1 - done);
            }
        }
        return total(!network.has(Feature.FORK_JOIN));
    }

    private void place(CompiledNode center) {
        List<CompiledClass> visitors = network.classesAt(center.index());
        boolean ordered = State.holdsServers(center) && center.discipline() != Discipline.SIRO;
        Map<Object, List<Kind>> lines = new LinkedHashMap<>();
        for (CompiledClass visitor : visitors) {
            Object line = !ordered
                    ? List.of(visitor.index())
                    : center.discipline().usesPriorities()
                            ? visitor.priority()
                            : center.discipline() == Discipline.POLLING ? visitor.name() : "";
            // Where all jobs are in service, or may have been, each phase is a kind of its own.
            int kinds =
                    (int) Math.min(64, (keepsPhases(center) ? stages(center, visitor) : 1) * attempts(center, visitor));
            for (int phase = 0; phase < kinds; phase++) {
                lines.computeIfAbsent(ordered ? line : List.of(line, phase), absent -> new ArrayList<>())
                        .add(kind(center, visitor));
            }
        }
        // Replicas are alike, so their orders are one state. Few states use more than six of them.
        for (int line = 0; line < Math.min(6, center.replicas()); line++) {
            lines.values().forEach(kinds -> addLine(ways, kinds));
            int orders = Math.max(1, line);
            ways.replaceAll((key, count) -> count / orders);
        }
    }

    /** Adds the resource's own line, which has jobs only while the resource is too full for some, and forgets its digit. */
    private void close(CompiledResource resource) {
        int digit = digitOf(resource);
        List<CompiledClass> waiters = network.usersOf(resource).stream()
                .filter(each -> resource.whenFull()[each.index()] == WhenFull.WAIT)
                .toList();
        int largest = waiters.stream()
                .mapToInt(each -> resource.demand()[each.index()])
                .max()
                .orElse(0);
        TreeMap<Long, Double> roomy = new TreeMap<>();
        TreeMap<Long, Double> full = new TreeMap<>();
        ways.forEach((key, count) -> (digit(key, digit) + largest > resource.capacity() ? full : roomy)
                .merge(key - digit(key, digit) * weights[digit], count, Double::sum));
        weights[digit] = 0;
        waiters.stream()
                .filter(each -> limits[each.chain()] >= 0)
                .collect(Collectors.groupingBy(each -> resource.order() == WaitingOrder.PRIORITY ? each.priority() : 0))
                .values()
                .forEach(line -> addLine(
                        full,
                        line.stream()
                                .map(each -> new Kind(new int[] {each.chain()}, new int[] {1}))
                                .toList()));
        full.forEach((key, count) -> roomy.merge(key, count, Double::sum));
        ways = roomy;
    }

    /** Any sequence of jobs of these kinds: g′(n) = g(n) + Σ g′(n − kind), in ascending order of keys. */
    private void addLine(NavigableMap<Long, Double> counts, List<Kind> kinds) {
        for (Map.Entry<Long, Double> entry = counts.firstEntry();
                entry != null && steps <= MOST_STEPS;
                entry = counts.higherEntry(entry.getKey())) {
            for (Kind kind : kinds) {
                long key = entry.getKey();
                boolean fits = kind.digits().length > 0;
                for (int i = 0; i < kind.digits().length; i++) {
                    fits &= digit(entry.getKey(), kind.digits()[i]) + kind.amounts()[i] <= limits[kind.digits()[i]];
                    key += kind.amounts()[i] * weights[kind.digits()[i]];
                }
                steps++;
                if (fits) {
                    counts.merge(key, entry.getValue(), Double::sum);
                }
            }
        }
    }

    private Kind kind(CompiledNode center, CompiledClass visitor) {
        Map<Integer, Integer> amounts = new TreeMap<>(Map.of(visitor.chain(), 1));
        for (CompiledResource resource : network.resources()) {
            if (resource.demandAt(center.index(), visitor.index()) > 0) {
                amounts.put(digitOf(resource), resource.demand()[visitor.index()]);
            }
        }
        // No population limits the tasks of a side branch.
        boolean tasks = network.isOnSideBranch(center.index(), visitor.index());
        amounts.keySet().removeIf(digit -> limits[digit] < 0 || (tasks && digit == visitor.chain()));
        amounts.keySet().forEach(this::open);
        return new Kind(
                amounts.keySet().stream().mapToInt(Integer::intValue).toArray(),
                amounts.values().stream().mapToInt(Integer::intValue).toArray());
    }

    /** Gives a digit its place, above all that are in use. */
    private void open(int digit) {
        if (weights[digit] == 0) {
            double top = IntStream.range(0, limits.length)
                    .mapToDouble(each -> weights[each] * (limits[each] + 1.0))
                    .reduce(1, Math::max);
            weights[digit] = (long) top;
            if (top * (limits[digit] + 1.0) > 1e15) {
                steps = MOST_STEPS + 1;
            }
        }
    }

    private int digitOf(CompiledResource resource) {
        return network.chains().size() + resource.index();
    }

    private long digit(long key, int digit) {
        return weights[digit] == 0 ? 0 : key / weights[digit] % (limits[digit] + 1L);
    }

    /** {@code everyJob} counts only the placings with each closed job at a center or in a line. */
    private double total(boolean everyJob) {
        return ways.entrySet().stream()
                .filter(entry -> !everyJob
                        || network.chains().stream()
                                .allMatch(chain -> chain.isOpen()
                                        || digit(entry.getKey(), chain.index()) == limits[chain.index()]))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    /** A lower bound that needs no table: the placings on the centers that no resource covers. */
    private double unconstrained() {
        double count = 1;
        for (Chain chain : network.chains()) {
            long free = network.centers().stream()
                    .filter(center -> network.visits(center.index(), chain) > 0
                            && network.resources().stream()
                                    .noneMatch(resource ->
                                            resource.covers(center.index()) && limits[digitOf(resource)] >= 0))
                    .count();
            count *= Counts.placings(chain.population(), (double) free);
        }
        return count;
    }

    /** Another: the levels to which an open class can fill a center that nothing else limits more. */
    private double fillings() {
        double most = 0;
        for (CompiledNode center : network.centers()) {
            for (CompiledClass visitor : network.classesAt(center.index())) {
                double room = network.resources().stream()
                        .filter(resource ->
                                limits[visitor.chain()] < 0 && resource.demandAt(center.index(), visitor.index()) > 0)
                        .mapToDouble(resource -> Math.min(resource.room(visitor.index()), mostSteps(resource))
                                / (double) resource.demand()[visitor.index()])
                        .min()
                        .orElse(0);
                most = Math.max(most, Math.floor(room) + 1);
            }
        }
        return most;
    }

    /** The lines that balking alone keeps finite, in which each job may be of any class. */
    private double balkingFactor() {
        Finiteness finiteness = new Finiteness(network);
        double factor = 1;
        for (CompiledNode center : network.centers()) {
            List<CompiledClass> visitors = center.balking() == null ? List.of() : network.classesAt(center.index());
            int longest = visitors.stream()
                    .filter(each -> limits[each.chain()] < 0
                            && network.bounding(center.index(), each.index()).isEmpty())
                    .mapToInt(each -> finiteness.balkingLimit(center, each.index()))
                    .reduce(0, Math::max);
            factor *= Math.max(longest + 1, State.holdsServers(center) ? Math.pow(visitors.size(), longest) : 0);
        }
        return factor;
    }

    /** The ways in which a job can stand with the timeouts around a center. */
    private double attempts(CompiledNode center, CompiledClass visitor) {
        double ways = 1;
        for (CompiledTimeout timeout : network.timeoutsAt(center.index())) {
            Time after = timeout.after()[visitor.index()];
            ways *= (timeout.retries(visitor.index()) + 1.0) * (after == null ? 1 : phases(after))
                    + (timeout.leavesOrphans() ? 1 : 0);
        }
        return ways;
    }

    /** Each group's servers are spread over what else they can do than serve, and over the phases of their wear. */
    private double staffFactor() {
        double factor = 1;
        for (CompiledNode center : network.centers(each -> each.staff() != null)) {
            Staff staff = Objects.requireNonNull(center.staff());
            double wear =
                    staff.breakdown() == null ? 1 : phases(staff.breakdown().up());
            double others = staff.times().mapToInt(StateCount::phases).sum() - (staff.breakdown() == null ? 0 : wear);
            int classes = network.classesAt(center.index()).size();
            double kinds = (1 + others + (staff.hasGroups() ? 0.5 : 0))
                    * wear
                    * (staff.hasChangeovers() ? classes : 1)
                    * Math.max(1, staff.visitLimit())
                    * staff.most();
            for (Staff.Group group : staff.groups()) {
                for (int server = 1; server <= group.count() * center.replicas() && factor < 1e30; server++) {
                    factor *= (kinds - 1 + server) / server;
                }
            }
        }
        return factor;
    }

    private double phaseFactor() {
        double jobs = network.has(Feature.OPEN_CLASS) ? Double.POSITIVE_INFINITY : network.population();
        List<Double> factors = new ArrayList<>();
        for (CompiledNode center : network.centers()) {
            double phases = network.classesAt(center.index()).stream()
                    .mapToInt(each -> stages(center, each))
                    .average()
                    .orElse(1);
            double factor = 1;
            for (int server = 1;
                    !keepsPhases(center)
                            && phases > 1
                            && factor < 1e30
                            && server <= Math.min(jobs, center.serverCount());
                    server++) {
                factor *= (phases - 1 + server) / server;
            }
            factors.add(factor);
        }
        // No more centers can be busy than there are jobs.
        double count = factors.stream()
                .sorted(Comparator.reverseOrder())
                .limit((long) jobs)
                .reduce(1.0, (a, b) -> a * b);
        for (Inflow inflow : network.inflows()) {
            count *= phases(inflow.arrivals().gap());
        }
        return count;
    }

    /** The phases of a service, for each load with which it can have begun if it keeps its speed: about half of all. */
    private int stages(CompiledNode center, CompiledClass visitor) {
        double most = network.resources().stream()
                .filter(resource -> resource.covers(center.index()))
                .mapToDouble(CompiledResource::capacity)
                .reduce(
                        network.has(Feature.OPEN_CLASS) ? MOST_LOADS : Math.min(MOST_LOADS, network.population()),
                        Math::min);
        int loads = center.speedAtStart() ? (int) Math.min(most, center.speed().levelsOffAt()) : 0;
        return phases(center.time(visitor.index())) * (1 + loads / 2);
    }

    private static boolean keepsPhases(CompiledNode center) {
        return !State.holdsServers(center) || center.discipline() == Discipline.LCFS_PR;
    }

    private static int phases(Time time) {
        return Math.max(1, time.phases().map(Phases::count).orElse(1));
    }
}
