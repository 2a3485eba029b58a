package queuewright.model.keys;

import java.util.List;
import queuewright.model.Element;
import queuewright.model.SolverSettings;
import queuewright.model.Typed;
import queuewright.model.keys.Key.Kind;

/** The keys of a model's {@code solver}, in the order in which they are shown and saved. */
public final class SolverKeys {
    public static final KeyTable<SolverSettings> TABLE = new KeyTable<>(
            Element.Kind.MODEL,
            "solver",
            SolverSettings.DEFAULT,
            model -> List.of(model.solver()),
            (model, one) -> model.withSolver(one.get(0)));

    public static final Key<SolverSettings> METHOD =
            TABLE.add(TABLE.key(Kind.TEXT, "method", "Method", SolverSettings::method, SolverSettings::withMethod));

    static {
        TABLE.add(TABLE.key(Kind.WHOLE, "seed", "Seed", SolverSettings::seed, SolverSettings::withSeed)
                .withHelp("The same seed gives the same simulation."));
        TABLE.add(
                TABLE.key(
                                Kind.NUMBER,
                                "precision",
                                "Precision",
                                SolverSettings::precision,
                                SolverSettings::withPrecision)
                        .withDomain(Domain.PROBABILITY)
                        .withHelp(
                                "The half-width wanted on throughput and response time. With 0, a simulation runs to its limit."));
        TABLE.add(TABLE.key(
                        Kind.NUMBER,
                        "confidence",
                        "Confidence",
                        SolverSettings::confidence,
                        SolverSettings::withConfidence)
                .withDomain(Domain.PROBABILITY)
                .withHelp("How often an interval is to hold the true value."));
        TABLE.add(TABLE.key(
                        Kind.WHOLE, "maxEvents", "Run limit", SolverSettings::maxEvents, SolverSettings::withMaxEvents)
                .withDomain(Domain.POSITIVE)
                .withHelp("The most service completions that a simulation may take."));
        TABLE.add(TABLE.key(
                        Kind.NUMBER,
                        "timeLimit",
                        "Time limit",
                        SolverSettings::timeLimit,
                        SolverSettings::withTimeLimit)
                .withDimension(Typed.Kind.TIME)
                .withBlank("none")
                .withHelp("How long one solve may take, by any method, before it gives what it has."));
        TABLE.add(TABLE.key(
                        Kind.NUMBERS,
                        "percentiles",
                        "Percentiles",
                        SolverSettings::percentiles,
                        SolverSettings::withPercentiles)
                .withBlank("such as 90, 99")
                .withHelp("Percentiles of the response time to find."));
        TABLE.add(
                TABLE.key(Kind.NUMBERS, "within", "Within", SolverSettings::within, SolverSettings::withWithin)
                        .withDimension(Typed.Kind.TIME)
                        .withBlank("such as 500 ms, 2 s")
                        .withHelp(
                                "Times for which to find the share of the jobs that finish, and that begin their service, so soon."));
    }

    private SolverKeys() {}
}
