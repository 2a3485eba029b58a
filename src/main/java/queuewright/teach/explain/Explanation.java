package queuewright.teach.explain;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.SimplerNetwork;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.auto.Completion;
import queuewright.solve.auto.IndependentParts;
import queuewright.solve.auto.Methods;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.Worksheet;
import queuewright.study.Outcome;

/** The steps from a network to its result: visits, demands, the method's own work, and the laws that the result obeys. */
public final class Explanation {
    private static final int MOST_SIMPLER = 3;

    private Explanation() {}

    /**
     * Has the result's method solve the network again, this time writing its work down.
     *
     * @param result null if there is none; the steps then end with the bottleneck
     */
    public static List<Step> of(Network network, @Nullable Result result, Request request, int mostRows) {
        Worksheet sheet = new Worksheet(mostRows);
        new VisitSteps(network).writeTo(sheet);
        new DemandSteps(network).writeTo(sheet);
        if (result != null && network.model().isTimed()) {
            sheet.add(
                    Step.told(
                            "Over time",
                            result.summary()
                                    + " Little's law and the other operational laws hold in the long run. Over a stretch of time they miss the jobs that are under way at its ends."));
        } else if (result != null) {
            boolean summed = MethodSummaries.standsFor(result);
            List<Step> work = summed ? List.of() : recorded(network, result, request, mostRows);
            work.forEach(sheet::add);
            result.simplerNetworks().stream()
                    .limit(MOST_SIMPLER)
                    .forEach(simpler -> simplerNetwork(network, simpler, sheet));
            if (work.isEmpty() || Methods.find(result.method()).orElseThrow() instanceof Approximation) {
                new MethodSummaries(network, result).writeTo(sheet);
            }
            if (summed && result.kind() == Result.Kind.EXACT && !request.isUsual()) {
                // Such a method records only how it follows a job.
                recorded(network, result, request, mostRows).forEach(sheet::add);
            }
            if (result.kind() == Result.Kind.SIMULATED && request.settings().isAuto()) {
                IndependentParts.of(network, request).stream()
                        .filter(part -> result.summary().contains(part.sentence()))
                        .forEach(part -> writePart(part, request, sheet));
            }
            if (result.method().equals(Methods.PARTS.id())) {
                writeParts(network, request, sheet);
            }
            new RuleOfThumb(network, result).writeTo(sheet);
            new LawSteps(network, result).writeTo(sheet);
        }
        return sheet.steps();
    }

    private static void writeParts(Network network, Request request, Worksheet sheet) {
        try {
            Methods.PARTS.parts(network, request).forEach(part -> writePart(part, request, sheet));
        } catch (Refusal refusal) {
            sheet.add(Step.told("The parts", "Their steps cannot be shown. " + refusal.getMessage()));
        }
    }

    private static void writePart(IndependentParts.Part part, Request request, Worksheet sheet) {
        sheet.add(Step.told(
                "A part by itself",
                part.sentence() + " They come from a model in which jobs leave as soon as they have passed this part. "
                        + part.result().summary()));
        if (MethodSummaries.standsFor(part.result())) {
            new MethodSummaries(part.network(), part.result()).writeTo(sheet);
        } else {
            recorded(part.network(), part.result(), part.request().with(request.progress()), sheet.mostRows())
                    .forEach(sheet::add);
        }
    }

    private static void simplerNetwork(Network whole, SimplerNetwork simpler, Worksheet sheet) {
        Network network = Compilation.of(simpler.model()).network();
        if (network != null) {
            Function<CompiledNode, Element> namesake =
                    center -> Element.node(whole.model().indexOfNode(center.name()));
            sheet.add(new DemandSteps(network)
                    .demands(
                            sheet,
                            simpler.title(),
                            "The method solves this simpler network in place of the drawn one.",
                            namesake));
        }
    }

    private static List<Step> recorded(Network network, Result result, Request request, int mostRows) {
        Recorder recorder = new Recorder(network, request.progress(), mostRows);
        try {
            Result again = Methods.find(result.method()).orElseThrow().solve(network, request.with(recorder));
            if (request.settings().isAuto()) {
                Completion.followed(again, network, request.with(recorder));
            }
            return recorder.steps();
        } catch (Refusal refusal) {
            return List.of(Step.told(Outcome.methodOf(result), "Its steps cannot be shown. " + refusal.getMessage()));
        }
    }
}
