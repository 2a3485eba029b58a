package queuewright.solve.exact.markov;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.words.Words;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.Valley;
import queuewright.solve.exact.markov.geometric.GeometricSteps;
import queuewright.solve.exact.markov.geometric.MixedClasses;
import queuewright.solve.exact.markov.geometric.QuasiBirthDeath;
import queuewright.solve.exact.markov.geometric.UnlimitedLine;
import queuewright.solve.measure.JobsVariances;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.stability.Saturation;

/**
 * The exact solution of an open model with phase-type times in which one line has no limit. The movement rules give the
 * states of a short line and the moves of a long one ({@link LevelSpace}), and the chances of ever longer lines fall by a
 * matrix R ({@link QuasiBirthDeath}). Where jobs give up, the line is cut at a length that bounds what is left out.
 */
public final class MatrixGeometric extends Solver {
    /** About as long as a slow simulation. The automatic choice spends no more on this method. */
    public static final double WORTH_IT = 2e9;

    private static final double MOST_COST = 1e11;

    /** A distribution is listed until this much is left, or for so many levels, or as far as so many steps go. */
    private static final double LEFT_OUT = 1e-12;

    private static final int MOST_LEVELS = 10_000;
    private static final double LISTING_STEPS = 2e8;

    public MatrixGeometric() {
        super(
                "matrix-geometric",
                "The matrix-geometric method",
                Result.Kind.EXACT,
                Set.of(
                        Feature.OPEN_CLASS,
                        Feature.CLOSED_CLASS,
                        Feature.SEVERAL_CHAINS,
                        Feature.CLASS_SWITCHING,
                        Feature.NON_POISSON_ARRIVALS,
                        Feature.BATCH_ARRIVALS,
                        Feature.RANDOM_BATCH,
                        Feature.SEVERAL_SOURCES,
                        Feature.MULTI_SERVER,
                        Feature.LOAD_DEPENDENT_SPEED,
                        Feature.GENERAL_SERVICE,
                        Feature.UNEQUAL_CLASS_TIMES,
                        Feature.CORRELATED_TIME,
                        Feature.PRIORITY,
                        Feature.BREAKDOWN,
                        Feature.SETUP,
                        Feature.CHANGEOVER,
                        Feature.VACATION,
                        Feature.BULK_SERVICE,
                        Feature.SERVER_GROUPS,
                        Feature.PATIENCE,
                        Feature.LOSS_ARC,
                        Feature.ROUND_ROBIN,
                        Feature.WAITING_FOR_RESOURCE,
                        Feature.BLOCKING_AFTER_SERVICE,
                        Feature.REPEATED_SERVICE,
                        Feature.SKIPPING,
                        Feature.DROPPING));
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network whole) {
        Network network = mixed(whole);
        List<Obstacle> beyondRules = MarkovChain.beyondRules(network);
        return beyondRules.isEmpty()
                ? UnlimitedLine.obstacles(network, new Finiteness(network).unboundedPlaces())
                : beyondRules;
    }

    private static Network mixed(Network whole) {
        return MixedClasses.of(whole).map(MixedClasses::network).orElse(whole);
    }

    private static UnlimitedLine line(Network network) {
        return UnlimitedLine.of(network, new Finiteness(network).unboundedPlaces());
    }

    /** {@link StateCount} counts the states of all but the line. A line for a resource is long only in those where that is full. */
    @Override
    public double cost(Network whole) {
        Network network = mixed(whole);
        UnlimitedLine line = line(network);
        CompiledResource resource = line.resource();
        double states = StateCount.of(network);
        double inside = resource == null
                ? line.center().servers()
                : resource.capacity() / (double) resource.demand()[line.jobClass()];
        double phases =
                resource == null ? states : states * resource.centers().length / (inside + resource.centers().length);
        phases *= line.orders();
        double lengths = line.isCut() ? line.cut() : line.settledAt() + 3.0 * line.mostAtOnce();
        double listed = phases * lengths + (resource == null ? phases * inside / 2 : states);
        return listed * LevelSpace.cost(network, network.population() + inside + lengths / 2)
                + (line.isCut()
                        ? listed * Math.pow(phases * line.mostAtOnce(), 2)
                        : QuasiBirthDeath.cost(listed, phases * line.mostAtOnce()));
    }

    @Override
    protected Result compute(Network whole, Request request) throws Refusal {
        Saturation.check(whole);
        MixedClasses mixed = MixedClasses.of(whole).orElse(null);
        return mixed == null
                ? solveLine(whole, whole, request, result -> result)
                : solveLine(whole, mixed.network(), mixed.asking(request), result -> mixed.apart(result, request));
    }

    /** {@code ofWhole} turns a result of the network that is solved into one of the network that was asked about. */
    private Result solveLine(Network whole, Network network, Request request, UnaryOperator<Result> ofWhole)
            throws Refusal {
        if (cost(network) > 10 * MOST_COST) {
            throw Refusal.tooLarge(title(), "Its levels have too many states.", "Use simulation or an approximation.");
        }
        Progress progress = request.progress();
        UnlimitedLine line = line(network);
        LevelSpace space = LevelSpace.of(line, this, request.settings().isAuto() ? 2 * WORTH_IT : MOST_COST, progress);
        Solved solved = new Solved(line, space, QuasiBirthDeath.of(space.levels(), line, this, progress));
        Means means = solved.average(progress);
        boolean starved = network.chains().stream()
                .anyMatch(chain -> chain.hasJobs() && !(means.chainThroughput[chain.index()] > 0));
        if (starved
                || (network.has(Trait.FEEDS_BACK)
                        && Arrays.stream(solved.lengths).anyMatch(MatrixGeometric::hasTwoPeaks))) {
            throw Refusal.doesNotApply(
                    this,
                    new Obstacle(
                            Element.MODEL,
                            starved
                                    ? "The jobs of a class never finish."
                                    : "The number of jobs has two peaks, which may be two regimes.",
                            "Use simulation."));
        }
        progress.offer(
                whole,
                sheet -> new GeometricSteps(line, solved.chain, space::describe)
                        .writeTo(
                                sheet,
                                Vectors.trimmed(solved.lengths[network.nodes().size()])));

        Map<String, double[]> distributions = new LinkedHashMap<>();
        network.centers()
                .forEach(center -> distributions.put(center.name(), Vectors.trimmed(solved.lengths[center.index()])));
        Map<String, double[]> complete = new LinkedHashMap<>(distributions);
        complete.values().removeIf(chances -> 1 - Vectors.sum(chances) > 10 * LEFT_OUT);
        QuasiBirthDeath.Levels levels = space.levels();
        String summary = line.isCut()
                ? "Markov chain, " + Words.counted(levels.listed().size(), "state")
                        + ", cut where under 1e-19 is left out."
                : "Matrix-geometric method, " + Words.counted(levels.seats().length, "state") + " to a level.";
        Map<MeasureKey, Double> times = FollowedJob.measures(
                space.layout(), means, solved, request, () -> ofWhole.apply(result(means.measures(), summary)));
        return ofWhole.apply(result(
                        means.measures().plus(times).plus(JobsVariances.of(complete, request.wanted(network))), summary)
                .withDistributions(distributions));
    }

    private static boolean hasTwoPeaks(double[] chances) {
        return Valley.in(Arrays.stream(chances).map(Math::log).toArray()).isPresent();
    }

    /** Sums over the states. A seat stands for all the levels above it, in which only the line's length differs. */
    private static final class Solved implements FollowedJob.LongRun {
        private final UnlimitedLine line;
        private final LevelSpace space;
        private final QuasiBirthDeath chain;
        private final int[] seats;
        private final Averages averages;
        private final Transitions transitions;

        /** By listed state: the jobs at each node, and then all jobs. Empty for a state that takes no time. */
        private final int[][] jobs;

        /** In the same order, the chances of each number. */
        private final double[][] lengths;

        /** The sum of the weights of the states that last. */
        private final double time;

        Solved(UnlimitedLine line, LevelSpace space, QuasiBirthDeath chain) {
            this.line = line;
            this.space = space;
            this.chain = chain;
            seats = chain.levels().seats();
            averages = new Averages(space.layout());
            transitions = new Transitions(space.layout(), averages.flows());
            int nodes = line.network().nodes().size();
            lengths = new double[nodes + 1][1];
            jobs = new int[chain.levels().listed().size()][];
            for (int state = 0; state < jobs.length; state++) {
                transitions.read(space.code(state));
                int[] counts = Arrays.copyOf(transitions.state().jobsAt(), nodes + 1);
                counts[nodes] = transitions.state().jobs().count();
                jobs[state] = transitions.isVanishing() ? new int[0] : counts;
            }
            time = Vectors.sum(jobs.length, state -> jobs[state].length > 0 ? chain.weight(state) : 0)
                    + lasting(chain.onward(chain.firstUnlisted()));
        }

        private double lasting(double[] level) {
            return Vectors.sum(seats.length, seat -> jobs[seats[seat]].length > 0 ? level[seat] : 0);
        }

        Means average(Progress progress) {
            double[] above = chain.onward(chain.firstUnlisted());
            double[] weights = Vectors.of(jobs.length, chain::weight);
            for (int state = 0; state < jobs.length; state++) {
                count(state, 0, weights[state]);
            }
            for (int seat = 0; seat < seats.length; seat++) {
                weights[seats[seat]] += above[seat];
            }
            for (int state = 0; state < jobs.length; state++) {
                progress.checkCancelled();
                if (weights[state] > 0) {
                    averages.addState(transitions, space.code(state), weights[state] / time);
                }
            }
            averages.discountRepeats();
            // Σ n π(n) = π(1) (I − R)⁻².
            line.addJobs(averages.means(), chain.levels().span() * lasting(chain.onward(above)) / time);
            double[] level = chain.firstUnlisted();
            double most = Math.min(MOST_LEVELS, LISTING_STEPS / (2.0 * seats.length * seats.length));
            for (int n = 1; n <= most && Vectors.sum(above) > LEFT_OUT * time; n++) {
                for (int seat = 0; seat < seats.length; seat++) {
                    count(seats[seat], n * chain.levels().span(), level[seat]);
                }
                level = chain.next(level);
                above = chain.next(above);
            }
            return averages.means();
        }

        /** Adds a listed state, with more jobs in line, to the distributions. */
        private void count(int state, int more, double weight) {
            for (int k = 0; k < jobs[state].length; k++) {
                boolean grows = k == lengths.length - 1
                        || (line.resource() == null && k == line.center().index());
                int here = jobs[state][k] + (grows ? more : 0);
                lengths[k] = here < lengths[k].length ? lengths[k] : Arrays.copyOf(lengths[k], 2 * here);
                lengths[k][here] += weight / time;
            }
        }

        @Override
        public boolean isFinite() {
            return false;
        }

        @Override
        public boolean forEach(double leftOut, FollowedJob.Visitor visitor) {
            boolean goesOn = true;
            for (int state = 0; state < jobs.length && goesOn; state++) {
                goesOn = visitor.visit(space.code(state), chain.weight(state) / time, true);
            }
            double[] level = chain.firstUnlisted();
            double[] above = chain.onward(level);
            int n = 1;
            for (; goesOn && Vectors.sum(above) > leftOut * time; n++) {
                goesOn = visit(n, level, true, visitor);
                level = chain.next(level);
                above = chain.next(above);
            }
            return goesOn && visit(n, above, false, visitor);
        }

        private boolean visit(int levels, double[] weights, boolean followed, FollowedJob.Visitor visitor) {
            return IntStream.range(0, seats.length)
                    .allMatch(seat -> visitor.visit(space.code(seat, levels), weights[seat] / time, followed));
        }
    }
}
