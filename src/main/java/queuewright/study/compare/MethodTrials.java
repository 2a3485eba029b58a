package queuewright.study.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.Workers;
import queuewright.solve.auto.Auto;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Methods;

/** Runs several methods on several models, for comparing them. The cheapest start first, so that a slow one delays no quicker one. */
public final class MethodTrials {
    /** A first run this short is mostly the loading of classes, so it is timed again. */
    private static final double RETIMED_SECONDS = 0.25;

    private final Lineup lineup;
    private final Request request;
    private final Consumer<List<MethodComparison>> listener;
    private final List<MethodComparison> points = new ArrayList<>();
    private int done;

    /**
     * The methods to try. A reference is added where they include none.
     *
     * @param beyondBudget whether they are tried even beyond the budget
     * @param selective whether those are left out that are for something which none of the models has
     */
    public record Lineup(List<Solver> methods, Budget budget, boolean beyondBudget, boolean selective) {
        public static final Lineup ALL = new Lineup(Methods.all(), Budget.THOROUGH, false, false);

        /** For a table that people read. */
        public static final Lineup RELEVANT = new Lineup(Methods.all(), Budget.THOROUGH, false, true);

        /** For live curves, in which the exact and simulated results make only one. */
        public static final Lineup CURVES = new Lineup(
                Methods.all().stream()
                        .filter(each -> each.kind() == Result.Kind.APPROXIMATE)
                        .toList(),
                Budget.QUICK,
                false,
                true);

        public static Lineup of(List<Solver> methods) {
            return new Lineup(methods, Budget.THOROUGH, true, false);
        }

        private List<Solver> methodsFor(List<Network> networks) {
            return methods.stream()
                    .filter(method ->
                            !selective || networks.stream().anyMatch(network -> Relevance.holds(method, network)))
                    .toList();
        }
    }

    private record Turn(int point, Network network, Solver method, double cost) {}

    private MethodTrials(Lineup lineup, Request request, Consumer<List<MethodComparison>> listener) {
        this.lineup = lineup;
        this.request = request;
        this.listener = listener;
    }

    /**
     * Returns a comparison for each model. Every method runs on one thread, so that their times compare.
     *
     * @param listener gets the comparisons as they stand, before the first result and after each, one call at a time
     */
    public static List<MethodComparison> run(
            List<Model> models, Lineup lineup, Request request, Consumer<List<MethodComparison>> listener) {
        return new MethodTrials(lineup, request, listener).run(models);
    }

    private List<MethodComparison> run(List<Model> models) {
        for (Model model : models) {
            request.progress().checkCancelled();
            points.add(new MethodComparison(model, Compilation.of(model), List.of()));
        }
        List<Solver> methods = lineup.methodsFor(points.stream()
                .flatMap(point -> Stream.ofNullable(point.compilation().network()))
                .toList());
        List<Turn> turns = new ArrayList<>();
        for (int point = 0; point < points.size(); point++) {
            if (points.get(point).compilation().network() != null) {
                for (Solver method : methods) {
                    enter(point, method).ifPresent(turns::add);
                }
                enterReference(
                                point,
                                network -> Auto.choice(network, lineup.budget())
                                        .filter(each -> each.kind() == Result.Kind.EXACT))
                        .ifPresent(turns::add);
                enterSimulation(point).ifPresent(turns::add);
            }
        }
        take(turns);
        // An exact method may have failed after all.
        take(IntStream.range(0, points.size())
                .boxed()
                .flatMap(point -> enterSimulation(point).stream())
                .collect(Collectors.toList()));
        return List.copyOf(points);
    }

    private Optional<Turn> enterSimulation(int point) {
        return enterReference(point, network -> Optional.of(Methods.SIMULATION));
    }

    /** Unless the model has an exact result or is due to get one, or has had that method. */
    private Optional<Turn> enterReference(int point, Function<Network, Optional<Solver>> choice) {
        List<Trial> trials = points.get(point).trials();
        boolean exact = trials.stream()
                .anyMatch(trial ->
                        trial.kind() == Result.Kind.EXACT && trial.reason().isEmpty());
        return Optional.ofNullable(
                        exact ? null : points.get(point).compilation().network())
                .flatMap(choice)
                .filter(method ->
                        trials.stream().noneMatch(trial -> trial.method().equals(method)))
                .flatMap(method -> enter(point, method));
    }

    private Optional<Turn> enter(int point, Solver method) {
        request.progress().checkCancelled();
        Network network = points.get(point).compilation().orThrow();
        List<Obstacle> obstacles = method.obstacles(network);
        if (!obstacles.isEmpty()) {
            note(
                    point,
                    Trial.without(
                            method, Trial.State.INAPPLICABLE, obstacles.get(0).reason()));
            return Optional.empty();
        }
        double cost = method.cost(network);
        if (!lineup.beyondBudget()
                && method.kind() != Result.Kind.SIMULATED
                && !lineup.budget().affords(cost)) {
            note(point, Trial.without(method, Trial.State.FAILED, method.title() + " would take too long."));
            return Optional.empty();
        }
        note(point, Trial.without(method, Trial.State.PENDING, ""));
        return Optional.of(new Turn(point, network, method, cost));
    }

    private void take(List<Turn> turns) {
        turns.sort(Comparator.comparingDouble(Turn::cost));
        done = 0;
        listener.accept(List.copyOf(points));
        Request each = request.withThreads(1).with(request.progress().silent());
        Workers.run(turns.size(), request.threads(), index -> {
            request.progress().checkCancelled();
            Turn turn = turns.get(index);
            Trial trial = attempt(turn, each);
            synchronized (points) {
                note(turn.point(), trial);
                done++;
                listener.accept(List.copyOf(points));
                request.progress().report(done / (double) turns.size(), done + " of " + turns.size() + " solved");
            }
        });
    }

    private Trial attempt(Turn turn, Request each) {
        Solver method = turn.method();
        try {
            Result result = method.solve(turn.network(), each);
            if (points.size() == 1 && result.seconds() < RETIMED_SECONDS) {
                double again = method.solve(turn.network(), each).seconds();
                result = result.withSeconds(Math.min(again, result.seconds()));
            }
            return new Trial(method, Trial.State.SOLVED, result, "");
        } catch (Refusal refusal) {
            return Trial.without(method, Trial.State.FAILED, refusal.getMessage());
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (RuntimeException fault) {
            // One method's fault must not cost the others' rows.
            return Trial.without(method, Trial.State.FAILED, "It failed by a fault in Queuewright (" + fault + ").");
        }
    }

    private void note(int point, Trial trial) {
        points.set(point, points.get(point).with(trial));
    }
}
