package queuewright.study;

import java.util.List;
import queuewright.model.SolverSettings;
import queuewright.model.Words;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.solve.Measures;
import queuewright.solve.Result;

/** Sees to it that percentiles which were asked for are never missing without a word. */
final class Percentiles {
    private Percentiles() {}

    /** The chains that have a response time, but not all its percentiles. */
    static List<String> lacking(Result result, Network network, SolverSettings settings) {
        Measures measures = result.measures();
        return network.chains().stream()
                .map(Chain::name)
                .filter(chain -> measures.get(MeasureKey.system(chain, Measure.RESPONSE_TIME))
                        .isPresent())
                .filter(chain -> settings.percentiles().stream()
                        .anyMatch(level -> measures.get(MeasureKey.system(chain, Measure.PERCENTILE)
                                        .at(level))
                                .isEmpty()))
                .toList();
    }

    /** With a warning of those that lack, unless the method has given its own. */
    static Result warned(Result result, Network network, SolverSettings settings) {
        List<String> lacking = lacking(result, network, settings);
        if (lacking.isEmpty() || result.warnings().stream().anyMatch(warning -> warning.contains("percentile"))) {
            return result;
        }
        String why = result.kind() == Result.Kind.SIMULATED
                ? ": the run was too short, or the reference is visited more than once in a cycle."
                : " by this method; simulation gives them.";
        return result.warn("No percentiles for " + Words.list(lacking) + why);
    }
}
