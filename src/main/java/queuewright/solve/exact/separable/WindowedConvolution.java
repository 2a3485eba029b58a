package queuewright.solve.exact.separable;

import java.util.List;
import java.util.stream.IntStream;
import queuewright.network.Network;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.Obstacle;
import queuewright.solve.Result;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.PopulationWindow;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.steps.Worksheet;
import queuewright.study.Outcome;

/**
 * Buzen's table filled row by row in place of column by column, so that only the rows with one job fewer are kept. A row
 * has a constant for the delays, one after each queue, and for each queue that of the network with a second copy of it.
 */
public final class WindowedConvolution extends SeparableSolver {
    private static final int STEPS_PER_TERM = 20;

    public WindowedConvolution() {
        super("windowed-convolution", "Convolution with little storage", Result.Kind.EXACT);
    }

    /** Several servers and speeds would need the rows of all smaller populations. */
    static List<Obstacle> obstaclesIn(Network network) {
        return network
                .centers(center -> !center.hasFixedSpeed() || (!center.isDelay() && center.servers() > 1))
                .stream()
                .map(center -> Obstacle.of(
                        center,
                        "has several servers, or a speed that depends on its jobs.",
                        "The method `convolution` takes that."))
                .toList();
    }

    static long steps(int chains, int centers) {
        return (long) STEPS_PER_TERM * chains * (centers + 1);
    }

    static Effort effortOf(NetworkSize shape) {
        double numbers = shape.window() * (2 * shape.centers() + 1);
        return new Effort(
                shape.vectors() * steps(shape.chains(), shape.centers()), numbers * WideArray.BYTES_EACH, numbers);
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        return obstaclesIn(network);
    }

    @Override
    public Effort effort(NetworkSize shape) {
        return effortOf(shape);
    }

    @Override
    public void writeSteps(StepSymbols worked, Worksheet sheet) {
        ConvolutionSteps.write(worked, sheet);
    }

    @Override
    public Outcome solveClosed(ClosedNetwork network, double[] population, Meter meter) {
        PopulationLattice lattice = PopulationLattice.of(population);
        int[] queues = network.indexesOf(center -> center.crowding() > 0);
        int whole = queues.length;
        double[] delays = network.delays();
        PopulationWindow rows = new PopulationWindow(lattice, 2 * whole + 1);
        Wide sum = new Wide().set(1);
        IntStream.rangeClosed(0, 2 * whole).forEach(column -> rows.numbers.set(column, sum));
        int now = 0;
        for (PopulationLattice.Cursor at = lattice.start(); at.next(); ) {
            now = rows.advance();
            int first = at.firstPresent();
            rows.numbers.set(now, sum.set(0).add(rows.numbers, rows.before(first), delays[first] / at.jobs[first]));
            for (int column = 1; column <= 2 * whole; column++) {
                ProductFormCenter queue = network.center(queues[(column - 1) % whole]);
                sum.set(rows.numbers, now + Math.min(column - 1, whole));
                for (int r = 0; r < population.length; r++) {
                    if (at.jobs[r] > 0) {
                        sum.add(rows.numbers, rows.before(r) + column, queue.alone(r));
                    }
                }
                rows.numbers.set(now + column, sum);
            }
            meter.spend(steps(population.length, whole));
        }
        ClosedSolution solution = new ClosedSolution(network);
        for (int r = 0; r < population.length; r++) {
            solution.throughput[r] = rows.numbers.ratio(rows.before(r) + whole, rows.numbers, now + whole);
            for (int k = 0, copy = whole; k < network.centers().size(); k++) {
                int column = network.center(k).crowding() > 0 ? ++copy : whole;
                solution.jobs[k][r] = network.center(k).alone(r)
                        * rows.numbers.ratio(rows.before(r) + column, rows.numbers, now + whole);
            }
        }
        solution.completeLinear(network);
        return new Outcome(solution, lattice.describe());
    }
}
