package queuewright.solve.approximate.forks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.mva.ArrivalCurves;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.exact.separable.reduction.Reduction;

/**
 * Mean value analysis in which a cycle takes the expected maximum of a fork's branches in place of their sum. A task
 * finds the queues of the network with one job fewer. Where the population vectors are too many, those queues come
 * from Schweitzer's assumption instead.
 */
final class MaximumRecursion implements SideBranches.Solution {
    private static final double MOST_STEPS = 2e7;
    private static final int USUAL_ROUNDS = 100;
    private static final double STEPS_PER_BRANCH = 1000;
    /** Beyond so many other tasks, the arrival curve of the next power of two serves. */
    private static final int FEW_TASKS = 8;

    private final String method;
    private final Strands strands;
    private final Durations durations;
    private final Siblings siblings;
    private final Work work;
    private final List<Strand> roots;
    private final List<List<Strand.Visit>> visitsByRoot;
    private final int[] population;
    /** By center, then root: the strands of one job that come there. */
    private final int[][] tasks;

    private final List<ArrivalCurves> curves = new ArrayList<>();
    private final double[] stays;
    private final double[] busyPerVisit;
    private final double[] throughput;

    MaximumRecursion(String method, Strands strands, Durations durations, Siblings siblings, Work work) {
        this.method = method;
        this.strands = strands;
        this.durations = durations;
        this.siblings = siblings;
        this.work = work;
        roots = closedRoots(strands);
        visitsByRoot = roots.stream()
                .map(root -> root.family().flatMap(each -> each.visits.stream()).toList())
                .toList();
        population =
                roots.stream().mapToInt(root -> (int) root.chain.population()).toArray();
        tasks = new int[strands.network.centers().size()][roots.size()];
        for (int c = 0; c < roots.size(); c++) {
            int root = c;
            roots.get(c)
                    .family()
                    .forEach(strand -> strand.visits.stream()
                            .mapToInt(Strand.Visit::center)
                            .distinct()
                            .forEach(k -> tasks[k][root]++));
        }
        stays = new double[strands.visits().size()];
        busyPerVisit = new double[stays.length];
        throughput = Vectors.of(strands.network.chains(), Chain::arrivalRate);
    }

    static double cost(Strands strands) {
        double once = recursionSteps(strands) <= MOST_STEPS
                ? recursionSteps(strands)
                : USUAL_ROUNDS * stepsPerVector(strands);
        return once * (new SideBranches(strands).exist() ? TaskClasses.USUAL_ROUNDS : 1);
    }

    @Override
    public TaskMeans at(double[] rates) throws Refusal {
        BareNetwork bare = strands.bare(rates, true);
        List<ProductFormCenter> centers = new ArrayList<>();
        for (int k = 0; k < tasks.length; k++) {
            BareCenter center = bare.center(k);
            double[] demand = Vectors.of(roots, root -> center.demand(root.index));
            centers.add(Reduction.center(
                    center.node(), demand, bare.openLoad(center), tasksAt(k, population), work.meter()));
        }
        ClosedNetwork reduced = new ClosedNetwork(roots.size(), centers);
        curves.clear();
        IntStream.range(0, tasks.length).forEach(k -> curves.add(new ArrivalCurves(reduced, k, work.meter())));
        double[] jobs = new double[tasks.length];
        String summary = recursionSteps(strands) <= MOST_STEPS ? recur(jobs) : iterate(jobs);
        for (Strand strand : strands.all) {
            for (Strand.Visit visit : strand.closed ? List.<Strand.Visit>of() : strand.visits) {
                arrive(visit, tasksAt(visit.center(), population), jobs[visit.center()]);
                stays[visit.index()] *= siblings.batching(visit);
            }
        }
        return new TaskMeans(throughput.clone(), stays.clone(), busyPerVisit.clone(), bare, Account.of(summary));
    }

    /** Fills in the jobs at each center. */
    private String recur(double[] jobs) {
        PopulationLattice lattice = new PopulationLattice(population);
        double[][] queues = new double[lattice.size()][jobs.length];
        for (PopulationLattice.Cursor at = lattice.start(); at.next(); ) {
            for (int c = 0; c < population.length; c++) {
                if (at.jobs[c] > 0) {
                    step(c, at.jobs, queues[at.index - lattice.stride(c)], queues[at.index], 0);
                }
            }
        }
        System.arraycopy(queues[lattice.indexOf(population)], 0, jobs, 0, jobs.length);
        return "The recursion took " + Words.counted(lattice.size() - 1, "population") + ".";
    }

    private String iterate(double[] jobs) throws Refusal {
        int centers = jobs.length;
        double[] byRoot = new double[roots.size() * centers];
        Convergence convergence = new Iteration(method, "queue lengths", 1e-5, 100_000)
                .naming(i -> strands.network.centers().get(i % centers).name() + "," + roots.get(i / centers).name)
                .settle(byRoot, work.progress(), queues -> {
                    Arrays.fill(jobs, 0);
                    IntStream.range(0, queues.length).forEach(i -> jobs[i % centers] += queues[i]);
                    double[] next = new double[queues.length];
                    double[] found = new double[centers];
                    for (int c = 0; c < roots.size(); c++) {
                        for (int k = 0; k < centers; k++) {
                            found[k] = jobs[k] - queues[c * centers + k] / population[c];
                        }
                        step(c, population, found, next, c * centers);
                    }
                    return next;
                });
        return "Schweitzer's assumption took " + convergence + ".";
    }

    /** Solves one chain at a population, given the queues that it finds, and adds its tasks to {@code into}. */
    private void step(int c, int[] vector, double[] found, double[] into, int offset) {
        work.meter().spend((long) (STEPS_PER_BRANCH * strands.all.size()));
        for (Strand.Visit visit : visitsByRoot.get(c)) {
            int k = visit.center();
            arrive(visit, tasksAt(k, vector) - 1, found[k] + siblings.metOn(visit));
        }
        double cycles = vector[c] / durations.total(roots.get(c), stays);
        throughput[roots.get(c).chain.index()] = cycles;
        for (Strand.Visit visit : visitsByRoot.get(c)) {
            into[offset + visit.center()] += cycles * visit.load().visits() * stays[visit.index()];
        }
    }

    private void arrive(Strand.Visit visit, int others, double found) {
        int most = others <= FEW_TASKS
                ? others
                : Math.min(2 * Integer.highestOneBit(others - 1), tasksAt(visit.center(), population));
        stays[visit.index()] =
                visit.load().time().mean() * curves.get(visit.center()).stretch(most, found);
        busyPerVisit[visit.index()] =
                visit.load().time().mean() * curves.get(visit.center()).busyPerWork(most, found);
    }

    private int tasksAt(int center, int[] vector) {
        int sum = 0;
        for (int c = 0; c < vector.length; c++) {
            sum += vector[c] * tasks[center][c];
        }
        return sum;
    }

    private static List<Strand> closedRoots(Strands strands) {
        return strands.roots.stream().filter(root -> root.closed).toList();
    }

    private static double stepsPerVector(Strands strands) {
        return STEPS_PER_BRANCH * strands.all.size() + 50.0 * strands.visits().size();
    }

    private static double recursionSteps(Strands strands) {
        return closedRoots(strands).stream()
                .mapToDouble(root -> root.chain.population() + 1)
                .reduce(stepsPerVector(strands), (a, b) -> a * b);
    }
}
