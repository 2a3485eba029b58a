package queuewright.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.model.ByClass;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Numbers;
import queuewright.model.Resource;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;

/** Turns resources and the centers' own capacities into pools. */
final class PoolCompiler {
    /** Amounts that differ by less than this part of themselves are the same. */
    private static final double ROUNDING = 1e-9;

    private static final int MOST_STEPS = 1_000_000_000;
    private static final int MOST_STEPS_PER_JOB = 10_000_000;

    private final Model model;
    private final Findings findings;
    private final NameIndex names;
    private final Evaluator evaluator;
    private final Visits visits;
    private final boolean[] open;
    private final List<Pool> pools = new ArrayList<>();

    PoolCompiler(
            Model model, Findings findings, NameIndex names, Evaluator evaluator, Visits visits, List<Chain> chains) {
        this.model = model;
        this.findings = findings;
        this.names = names;
        this.evaluator = evaluator;
        this.visits = visits;
        this.open = new boolean[model.classes().size()];
        chains.forEach(chain -> Arrays.stream(chain.classes()).forEach(r -> open[r] = chain.isOpen()));
    }

    List<Pool> compile() {
        IntStream.range(0, model.resources().size()).forEach(this::resource);
        IntStream.range(0, model.nodes().size()).forEach(this::ownCapacity);
        pools.forEach(this::checkDropping);
        return pools;
    }

    private void resource(int index) {
        Resource resource = model.resources().get(index);
        Element element = Element.resource(index);
        if (resource.capacity() == null) {
            findings.unfinished(element, "capacity", "it needs a `capacity`.");
        }
        // Under `hold`, only jobs that have no center to stay in wait.
        boolean homeless = model.nodes().stream().anyMatch(node -> node.type() == NodeType.FORK)
                || model.classes().stream().anyMatch(JobClass::isOpen);
        boolean hasLine = resource.whenFull() == WhenFull.WAIT || (resource.whenFull() == WhenFull.HOLD && homeless);
        if (resource.order() != WaitingOrder.FCFS && !hasLine) {
            findings.warning(
                    element,
                    "order",
                    "`order` has no effect, because no job waits under `"
                            + resource.whenFull().word() + "`.");
        }
        double capacity =
                evaluator.number(resource.capacity(), Evaluator.Range.NOT_NEGATIVE, Double.NaN, element, "capacity");
        int[] centers = covered(resource, element);
        double[] demands = demands(resource, element, centers, capacity);
        double step = commonStep(demands);
        int[] demand = Arrays.stream(demands)
                .mapToInt(units -> (int) Math.rint(units / step))
                .toArray();
        if (Arrays.stream(demand).anyMatch(each -> each > MOST_STEPS_PER_JOB)) {
            findings.error(
                    element, "demand", "its demands are too finely graded; round them to six digits of the largest.");
        }
        int steps = (int) Math.min(MOST_STEPS, capacity / step + 1e-6);
        if (steps == MOST_STEPS && Arrays.stream(demand).anyMatch(each -> each > 100)) {
            findings.error(
                    element,
                    "capacity",
                    "its capacity is over a billion times the step between its demands; round the demands.");
        }
        WhenFull[] whenFull = new WhenFull[open.length];
        Arrays.fill(whenFull, resource.whenFull());
        pools.add(new Pool(index, resource.name(), element, step, steps, demand, centers, whenFull, resource.order()));
    }

    private int[] covered(Resource resource, Element element) {
        if (resource.covers().isEmpty()) {
            findings.warning(element, "covers", "it covers no center, so it has no effect.");
        }
        Set<Integer> centers = new LinkedHashSet<>();
        for (String name : resource.covers()) {
            int node = names.node(name, element, "covers");
            if (node >= 0 && model.nodes().get(node).type().isCenter()) {
                centers.add(node);
            } else if (node >= 0) {
                findings.error(
                        element,
                        "covers",
                        "it can cover only queues and delays, and " + name + " is a "
                                + model.nodes().get(node).type().word() + ".");
            }
        }
        return centers.stream().mapToInt(Integer::intValue).toArray();
    }

    private double[] demands(Resource resource, Element element, int[] centers, double capacity) {
        ByClass written = resource.demand();
        names.checkClasses(written, element, "demand");
        double[] demands = new double[open.length];
        for (int r = 0; r < demands.length; r++) {
            String name = model.classes().get(r).name();
            demands[r] = written == null
                    ? 1
                    : evaluator.number(written.of(name), Evaluator.Range.NOT_NEGATIVE, 0, element, "demand");
            if (demands[r] > capacity && comesTo(centers, r)) {
                findings.error(
                        element,
                        "demand",
                        "a job of class " + name + " demands " + Numbers.brief(demands[r])
                                + ", which can never fit in a capacity of " + Numbers.brief(capacity) + ".");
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
        if (node.capacity() == null || !node.type().isCenter()) {
            return;
        }
        Element element = Element.node(index);
        int capacity = (int) evaluator.number(node.capacity(), Evaluator.Range.COUNT, 1, element, "capacity");
        int[] demand = new int[open.length];
        WhenFull[] whenFull = new WhenFull[open.length];
        for (int r = 0; r < open.length; r++) {
            demand[r] = 1;
            whenFull[r] = Objects.requireNonNullElse(node.whenFull(), open[r] ? WhenFull.DROP : WhenFull.HOLD);
        }
        pools.add(new Pool(
                pools.size(),
                node.name(),
                element,
                1,
                capacity,
                demand,
                new int[] {index},
                whenFull,
                WaitingOrder.FCFS));
    }

    private void checkDropping(Pool pool) {
        for (int r = 0; r < open.length; r++) {
            if (!open[r] && pool.whenFull()[r] == WhenFull.DROP && pool.demand()[r] > 0 && comesTo(pool.centers(), r)) {
                findings.error(
                        pool.element(),
                        "whenFull",
                        "it cannot drop jobs of the closed class "
                                + model.classes().get(r).name() + "; choose another rule for when it is full.");
            }
        }
    }

    private boolean comesTo(int[] centers, int jobClass) {
        return Arrays.stream(centers).anyMatch(center -> visits.reached()[center][jobClass]);
    }
}
