package queuewright.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import queuewright.edit.Variable;
import queuewright.edit.subnetwork.Replacement;
import queuewright.edit.subnetwork.Subnetwork;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Scenario;
import queuewright.model.SolverSettings;
import queuewright.model.Study;
import queuewright.model.words.Words;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Methods;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/**
 * Norton's theorem (Chandy, Herzog and Woo, 1975) as an edit: one load-dependent server takes the place of some centers.
 * Its rate with n jobs is their throughput when they are short-circuited and hold n jobs.
 *
 * @param account says whether the rest of the network keeps its results, and what else has changed
 */
public record Norton(Model model, String server, String account) {
    /** So that a what-if can raise the load. One pass gives all rates of a separable subnetwork. */
    private static final int LEAST_SEPARABLE_JOBS = 100;

    private static final int OPEN_SEPARABLE_JOBS = 1000;
    private static final int OPEN_JOBS = 30;
    private static final int MOST_JOBS = 10_000;
    private static final double LEVEL = 1e-10;
    private static final Solver SEPARABLE = new MeanValueAnalysis();

    /** Solves the subnetwork at each population, so it is background work. */
    public static Norton replace(Model model, Collection<String> nodes, Request request) throws Subnetwork.Unfit {
        Network network = network(model, "The model is not finished. ");
        Subnetwork part = new Subnetwork(network, nodes);
        Model shorted = part.shorted()
                .withSolver(request.settings()
                        .withMethod(SolverSettings.AUTO)
                        .withPercentiles(List.of())
                        .withWithin(List.of()));
        boolean separable = SEPARABLE
                .obstacles(network(shorted, "They make no network by themselves. "))
                .isEmpty();
        int r = part.visitors().get(0).index();
        int limit = part.admission()
                .map(resource -> resource.room(r) / resource.demand()[r])
                .orElse(Integer.MAX_VALUE);
        int jobs = Math.min(limit, jobsToTabulate(part, separable));
        List<Result> results = solve(shorted, jobs, request);
        MeasureKey throughput = MeasureKey.system(shorted.classes().get(0).name(), Measure.THROUGHPUT);
        double[] rates = results.stream()
                .mapToDouble(each -> each.measures().get(throughput).orElse(0))
                .toArray();
        if (!(rates[0] > 0)) {
            throw new Subnetwork.Unfit("A single job never gets through them.");
        }
        int length = jobs;
        while (length > 1 && Math.abs(rates[length - 2] / rates[jobs - 1] - 1) < LEVEL) {
            length--;
        }
        Replacement replacement = Replacement.of(part, Arrays.copyOf(rates, length));
        boolean complete = jobs == limit || length < jobs;
        Optional<String> doubt = SEPARABLE.obstacles(network).stream()
                .findFirst()
                .map(obstacle -> "the network is not separable: " + obstacle.reason())
                .or(() -> Optional.of("more jobs can be there than it has rates for.")
                        .filter(unused -> !complete && jobs < part.mostJobs()))
                .or(() -> Optional.of("its rates are not exact.")
                        .filter(unused -> results.stream().anyMatch(each -> each.kind() != Result.Kind.EXACT)));
        List<String> sentences = new ArrayList<>(List.of(
                replacement.server() + " stands for " + part.title() + ".",
                doubt.map(reason -> "That is an approximation, as " + reason)
                        .orElse("That is exact, as the network is separable.")));
        part.admission()
                .filter(resource -> jobs == limit)
                .ifPresent(resource ->
                        sentences.add(resource.name() + " now caps its rates at " + Words.counted(limit, "job") + "."));
        if (!complete) {
            sentences.add("It has rates for up to " + Words.counted(jobs, "job") + "; the last stands for more.");
        }
        results.stream()
                .filter(each -> each.kind() != Result.Kind.EXACT)
                .findFirst()
                .ifPresent(first -> sentences.add("From " + Words.counted(results.indexOf(first) + 1, "job")
                        + " on, the rates are " + first.kind().word() + "."));
        sentences.addAll(replacement.remarks());
        Model replaced = replacement.model();
        Network after = network(replaced, "The model would not be valid. ");
        if (Methods.find(model.solver().method())
                .filter(method -> !method.obstacles(after).isEmpty())
                .isPresent()) {
            replaced = replaced.withSolver(model.solver().withMethod(SolverSettings.AUTO));
            sentences.add("The method is now automatic, as the chosen one does not apply.");
        }
        return new Norton(replaced, replacement.server(), String.join(" ", sentences));
    }

    private static int jobsToTabulate(Subnetwork part, boolean separable) {
        double most = part.mostJobs();
        if (Double.isInfinite(most)) {
            return separable ? OPEN_SEPARABLE_JOBS : OPEN_JOBS;
        }
        double wanted = Math.max(Math.ceil(most), mostStudied(part.network().model()));
        return (int) Math.min(MOST_JOBS, separable ? Math.max(LEAST_SEPARABLE_JOBS, 2 * wanted) : Math.max(1, wanted));
    }

    /** The largest population that a saved study or scenario comes to. */
    private static double mostStudied(Model model) {
        List<Model> variants = new ArrayList<>();
        try {
            for (Study study : model.studies()) {
                variants.add(Variable.find(model, study.vary()).set(model, Math.max(study.from(), study.to())));
            }
            for (Scenario scenario : model.scenarios()) {
                variants.add(Scenarios.modelOf(scenario, model));
            }
        } catch (Variable.Unknown stale) {
            // Such a study cannot be run anyway, and the account says how far the rates go.
        }
        return variants.stream()
                .flatMap(variant -> Stream.ofNullable(Compilation.of(variant).network()))
                .mapToDouble(Network::population)
                .max()
                .orElse(0);
    }

    private static List<Result> solve(Model shorted, int jobs, Request request) throws Subnetwork.Unfit {
        Variable population =
                Variable.at(shorted, Element.jobClass(0), "population", null).orElseThrow();
        Sweep sweep = new Sweep(shorted, List.of(Axis.stepped(population, 1, jobs, 1)), Budget.QUICK);
        List<Result> results = new ArrayList<>();
        for (Outcome outcome : sweep.outcomes(new Request(shorted.solver(), request.threads(), request.progress()))) {
            results.add(outcome.answer()
                    .filter(Result::hasLongRun)
                    .orElseThrow(
                            () -> new Subnetwork.Unfit("By themselves, with " + Words.counted(results.size() + 1, "job")
                                    + ", they have no answer. " + outcome.failure())));
        }
        return results;
    }

    private static Network network(Model model, String otherwise) throws Subnetwork.Unfit {
        Compilation compilation = Compilation.of(model);
        if (!compilation.faults().isEmpty()) {
            throw new Subnetwork.Unfit(otherwise + compilation.faults().get(0).message());
        }
        return compilation.orThrow();
    }
}
