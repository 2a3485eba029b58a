package queuewright.network.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.ResourceKeys;
import queuewright.model.values.ByClass;
import queuewright.model.words.Numbers;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Topology;
import queuewright.network.Visits;

/** Compiles the model's resources, and each center's own capacity as a resource that covers it alone. */
final class ResourceCompiler {
    /** Amounts that differ by less than this part of themselves are the same. */
    private static final double ROUNDING = 1e-9;

    private static final int MOST_STEPS_PER_JOB = 10_000_000;

    private final Model model;
    private final ProblemLog findings;
    private final NameIndex names;
    private final Evaluator evaluator;
    private final Topology topology;
    private final Visits visits;
    private final boolean[] open;
    /** Whether some jobs have no center to stay in. Under {@code hold}, only they wait. */
    private final boolean someJobsHaveNoCenter;

    private final List<CompiledResource> resources = new ArrayList<>();

    ResourceCompiler(
            Model model,
            ProblemLog findings,
            NameIndex names,
            Evaluator evaluator,
            Topology topology,
            Visits visits,
            List<Chain> chains) {
        this.model = model;
        this.findings = findings;
        this.names = names;
        this.evaluator = evaluator;
        this.topology = topology;
        this.visits = visits;
        this.someJobsHaveNoCenter = model.nodes().stream().anyMatch(node -> node.type() == NodeType.FORK)
                || model.classes().stream().anyMatch(JobClass::isOpen);
        this.open = new boolean[model.classes().size()];
        chains.forEach(chain -> Arrays.stream(chain.classes()).forEach(r -> open[r] = chain.isOpen()));
    }

    List<CompiledResource> compile() {
        IntStream.range(0, model.resources().size()).forEach(this::resource);
        IntStream.range(0, model.nodes().size()).forEach(this::ownCapacity);
        resources.forEach(this::checkDropping);
        return resources;
    }

    private void resource(int index) {
        Resource resource = model.resources().get(index);
        Element element = Element.resource(index);
        if (resource.capacity() == null && resource.classCapacity() == null) {
            findings.unfinished(element, "capacity", "it needs a `capacity`.");
        }
        names.checkClasses(ResourceKeys.TABLE, resource, element);
        WhenFull[] whenFull = model.classes().stream()
                .map(each -> resource.whenFullOf(each.name()))
                .toArray(WhenFull[]::new);
        boolean hasLine = Arrays.stream(whenFull)
                .anyMatch(rule -> rule == WhenFull.WAIT || (rule == WhenFull.HOLD && someJobsHaveNoCenter));
        if (resource.order() != WaitingOrder.FCFS && !hasLine && whenFull.length > 0) {
            findings.warning(
                    element,
                    "order",
                    "`order` has no effect, because no job waits under `" + whenFull[0].word() + "`.");
        }
        double capacity = evaluator.number(resource.capacity(), ResourceKeys.CAPACITY, Double.NaN, element);
        int[] centers = covered(resource, element);
        double[] limits = evaluator.numbers(
                resource.classCapacity(), ResourceKeys.CLASS_CAPACITY, Double.POSITIVE_INFINITY, element);
        double[] demands = demands(resource, element, centers, capacity, limits);
        double step = commonStep(demands);
        int[] demand = Arrays.stream(demands)
                .mapToInt(units -> (int) Math.rint(units / step))
                .toArray();
        if (Arrays.stream(demand).anyMatch(each -> each > MOST_STEPS_PER_JOB)) {
            findings.error(
                    element, "demand", "its demands are too finely graded; round them to six digits of the largest.");
        }
        int steps = resource.capacity() == null ? CompiledResource.UNLIMITED : inSteps(capacity, step);
        if (steps == CompiledResource.UNLIMITED
                && resource.capacity() != null
                && Arrays.stream(demand).anyMatch(each -> each > 100)) {
            findings.error(
                    element,
                    "capacity",
                    "its capacity is over a billion times the step between its demands; round the demands.");
        }
        int[] classSteps =
                Arrays.stream(limits).mapToInt(limit -> inSteps(limit, step)).toArray();
        add(new CompiledResource(
                index, resource.name(), element, step, steps, classSteps, demand, centers, whenFull, resource.order()));
    }

    private static int inSteps(double units, double step) {
        return (int) Math.min(CompiledResource.UNLIMITED, units / step + 1e-6);
    }

    /** The limit of a resource's only class is its capacity, and one that cannot bind is none: more methods then apply. */
    private void add(CompiledResource compiled) {
        int[] users = IntStream.range(0, open.length)
                .filter(r -> compiled.demand()[r] > 0 && comesTo(compiled.centers(), r))
                .toArray();
        long together =
                Arrays.stream(users).mapToLong(r -> compiled.classCapacity()[r]).sum();
        int capacity = users.length == 1 || (users.length > 1 && compiled.capacity() == CompiledResource.UNLIMITED)
                ? (int) Math.min(compiled.capacity(), together)
                : compiled.capacity();
        int[] limits = new int[open.length];
        Arrays.fill(limits, CompiledResource.UNLIMITED);
        Arrays.stream(users)
                .filter(r -> compiled.classCapacity()[r] < capacity)
                .forEach(r -> limits[r] = compiled.classCapacity()[r]);
        resources.add(compiled.withCapacity(capacity).withClassCapacity(limits));
    }

    private int[] covered(Resource resource, Element element) {
        if (resource.covers().isEmpty()) {
            findings.warning(element, "covers", "it covers no center, so it has no effect.");
        }
        Set<Integer> centers = new LinkedHashSet<>();
        for (String name : resource.covers()) {
            int node = names.node(name, element, "covers");
            if (node >= 0 && model.nodes().get(node).type() == NodeType.FORK) {
                checkFork(resource, name, element);
                centers.add(node);
            } else if (node >= 0 && model.nodes().get(node).type().isCenter()) {
                centers.add(node);
            } else if (node >= 0) {
                findings.error(
                        element,
                        "covers",
                        "it can cover only queues and delays, or a fork, and " + name + " is a "
                                + model.nodes().get(node).type().word() + ".");
            }
        }
        return centers.stream().mapToInt(Integer::intValue).toArray();
    }

    private void checkFork(Resource resource, String fork, Element element) {
        if (!resource.covers().stream().allMatch(fork::equals)) {
            findings.error(
                    element,
                    "covers",
                    "it limits the jobs inside the fork " + fork + ", so it can cover nothing else.");
        }
        if (model.classes().stream().anyMatch(each -> resource.whenFullOf(each.name()) == WhenFull.SKIP)) {
            findings.error(element, "whenFull", "a job cannot skip the fork " + fork + ".");
        }
    }

    private double[] demands(Resource resource, Element element, int[] centers, double capacity, double[] limits) {
        ByClass written = resource.demand();

        double[] demands = new double[open.length];
        for (int r = 0; r < demands.length; r++) {
            String name = model.classes().get(r).name();
            demands[r] = written == null ? 1 : evaluator.number(written.of(name), ResourceKeys.DEMAND, 0, element);
            double room = capacity < limits[r] ? capacity : limits[r];
            if (demands[r] > room && comesTo(centers, r)) {
                findings.error(
                        element,
                        "demand",
                        "a job of class " + name + " demands " + Numbers.brief(demands[r])
                                + ", which can never fit in a capacity of " + Numbers.brief(room) + ".");
            }
        }
        return demands;
    }

    /** Euclid's algorithm, stopping at what rounding leaves: 1/3 and 1/2 have the step 1/6. */
    private static double commonStep(double[] demands) {
        double largest = Arrays.stream(demands).max().orElse(0);
        double step = largest;
        for (double demand : demands) {
            double rest = demand;
            while (rest > ROUNDING * largest) {
                double next = Math.abs(Math.IEEEremainder(step, rest));
                step = rest;
                rest = next;
            }
            step = largest / Math.rint(largest / step);
        }
        return largest == 0 ? 1 : step;
    }

    private void ownCapacity(int index) {
        Node node = model.nodes().get(index);
        if (!node.isLimited() || !node.type().isCenter()) {
            return;
        }
        Element element = Element.node(index);
        CompiledNode center = topology.nodes().get(index);
        boolean apart = center.balancing().limitsEach();
        int capacity = inSteps(
                evaluator.number(node.capacity(), NodeKeys.CAPACITY, CompiledResource.UNLIMITED, element)
                        * (apart ? center.replicas() : 1),
                1);
        int[] limits = Arrays.stream(evaluator.numbers(
                        node.classCapacity(), NodeKeys.CLASS_CAPACITY, Double.POSITIVE_INFINITY, element))
                .mapToInt(limit -> inSteps(limit, 1))
                .toArray();
        int[] demand = new int[open.length];
        WhenFull[] whenFull = new WhenFull[open.length];
        for (int r = 0; r < open.length; r++) {
            demand[r] = 1;
            whenFull[r] = Objects.requireNonNullElse(
                    node.whenFullOf(model.classes().get(r).name()),
                    open[r] || (center.onLoss() >= 0 && topology.savesAll(center.onLoss(), r)) || apart
                            ? WhenFull.DROP
                            : WhenFull.HOLD);
            if (apart && whenFull[r] != WhenFull.DROP) {
                findings.error(
                        element,
                        "whenFull",
                        "a full replica can only drop a job. To hold jobs back, draw a resource around the queue.");
            }
        }
        add(new CompiledResource(
                resources.size(),
                node.name(),
                element,
                1,
                capacity,
                limits,
                demand,
                new int[] {index},
                whenFull,
                WaitingOrder.FCFS));
    }

    private void checkDropping(CompiledResource compiled) {
        for (int r = 0; r < open.length; r++) {
            int jobClass = r;
            boolean missed = Arrays.stream(compiled.centers())
                    .anyMatch(center -> visits.awaited()[center][jobClass] && !topology.savesAllAt(center, jobClass));
            if (!open[r] && compiled.whenFull()[r] == WhenFull.DROP && compiled.demand()[r] > 0 && missed) {
                findings.error(
                        compiled.element(),
                        "whenFull",
                        "it cannot drop jobs of the closed class "
                                + model.classes().get(r).name()
                                + "; choose another rule for when it is full, or lead them on by a loss arc.");
            }
        }
    }

    private boolean comesTo(int[] centers, int jobClass) {
        return Arrays.stream(centers).anyMatch(center -> visits.reached()[center][jobClass]);
    }
}
