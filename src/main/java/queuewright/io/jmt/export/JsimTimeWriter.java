package queuewright.io.jmt.export;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Tag;
import queuewright.model.expr.Formula;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.StateFunction;
import queuewright.network.Time;

/** Writes times as JMT's distributions. */
record JsimTimeWriter(Remarks remarks) {
    private static final String STRATEGIES = JsimWriter.STRATEGIES + "ServiceStrategies.";
    private static final int MOST_RANGES = 1000;

    /** Adds a strategy to an array by class. A null time is that of a class which is not served. */
    void strategy(Tag array, @Nullable Time time, double speed, String node) {
        String name = time == null
                ? "DisabledServiceTimeStrategy"
                : time.mean() == 0 ? "ZeroServiceTimeStrategy" : "ServiceTimeStrategy";
        Tag strategy = array.argument(STRATEGIES + name, name);
        if (time != null && time.mean() > 0) {
            distribution(strategy, time, speed, node);
        }
    }

    /** Adds a load-dependent strategy, with a range for each number of jobs until the speed levels off or the jobs run out. */
    void byLoad(Tag array, CompiledNode center, int jobClass, Network network) {
        Time time = center.service()[jobClass];
        if (time == null || time.mean() == 0) {
            strategy(array, time, 1, center.name());
            return;
        }
        double most = network.has(Feature.OPEN_CLASS) || network.has(Feature.FORK_JOIN)
                ? StateFunction.NEVER
                : network.population();
        int ranges = (int) Math.max(1, Math.min(center.speed().levelsOffAt(), most));
        if (!center.speedAtStart()) {
            remarks.refuse(
                    center.name(),
                    "its speed changes during a service, and JMT fixes each time when the service starts.");
        } else if (ranges > MOST_RANGES) {
            remarks.refuse(
                    center.name(),
                    "JMT needs its speed as a list of at most " + Numbers.count(MOST_RANGES) + " entries.");
        } else if (!(time instanceof Time.Exponential
                || time instanceof Time.Constant
                || time instanceof Time.Erlang
                || time instanceof Time.Gamma)) {
            remarks.refuse(
                    center.name(), "JMT scales only exponential, constant, Erlang and gamma times with the load.");
        } else {
            Tag list = array.argument(STRATEGIES + "LoadDependentStrategy", "LoadDependentStrategy")
                    .array(STRATEGIES + "LDParameter", "LDParameter");
            for (int n = 1; n <= ranges; n++) {
                double speed = center.speed().at(n, Formula.NO_JOBS);
                if (!(speed > 0 && Double.isFinite(speed))) {
                    remarks.refuse(center.name(), "JMT needs a speed above 0 at every load.");
                    return;
                }
                Tag range =
                        list.argument(STRATEGIES + "LDParameter", "LDParameter").value("from", n);
                distribution(range, time, speed, center.name());
                range.value("function", BigDecimal.valueOf(time.mean() / speed).toPlainString());
            }
        }
    }

    /** How a source says that a class does not arrive there. */
    void none(Tag array) {
        array.argument(STRATEGIES + "ServiceTimeStrategy", "ServiceTimeStrategy")
                .add("value")
                .withText("null");
    }

    /** Adds the distribution of the time divided by {@code speed}, and its parameters. */
    void distribution(Tag into, Time time, double speed, String node) {
        double mean = time.mean() / speed;
        if (time instanceof Time.Exponential) {
            parameters(into, "Exponential", "Exponential", "Exponential").value("lambda", 1 / mean);
        } else if (time instanceof Time.Constant) {
            parameters(into, "Deterministic", "DeterministicDistr", "DeterministicDistr")
                    .value("t", mean);
        } else if (time instanceof Time.Erlang erlang) {
            parameters(into, "Erlang", "Erlang", "Erlang")
                    .value("alpha", erlang.k() / mean)
                    .value("r", (long) erlang.k());
        } else if (time instanceof Time.Hyperexponential two) {
            parameters(into, "Hyperexponential", "HyperExp", "HyperExp")
                    .value("p", two.p())
                    .value("lambda1", speed / two.mean1())
                    .value("lambda2", speed / two.mean2());
        } else if (time instanceof Time.Gamma gamma) {
            parameters(into, "Gamma", "GammaDistr", "GammaDistr")
                    .value("alpha", gamma.shape())
                    .value("beta", mean / gamma.shape());
        } else if (time instanceof Time.Lognormal log) {
            parameters(into, "Lognormal", "Lognormal", "Lognormal")
                    .value("mu", log.mu() - Math.log(speed))
                    .value("sigma", log.sigma());
        } else if (time instanceof Time.Uniform uniform) {
            parameters(into, "Uniform", "Uniform", "Uniform")
                    .value("min", uniform.min() / speed)
                    .value("max", uniform.max() / speed);
        } else if (time instanceof Time.Normal normal) {
            parameters(into, "Normal", "Normal", "Normal")
                    .value("mean", normal.mu() / speed)
                    .value("standardDeviation", normal.sigma() / speed);
        } else if (time instanceof Time.Weibull weibull) {
            parameters(into, "Weibull", "Weibull", "Weibull")
                    .value("alpha", weibull.scale() / speed)
                    .value("r", weibull.shape());
        } else if (time instanceof Time.Pareto pareto) {
            parameters(into, "Pareto", "Pareto", "Pareto")
                    .value("alpha", pareto.shape())
                    .value("k", pareto.min() / speed);
        } else if (time instanceof Time.PhaseType phases) {
            Tag given = parameters(into, "Phase-Type", "PhaseTypeDistr", "PhaseType");
            matrix(given, "alpha", new double[][] {phases.form().start()}, 1);
            matrix(given, "T", phases.form().generator(), speed);
        } else if (time instanceof Time.Markovian process) {
            Tag given = parameters(into, "Burst (MAP)", "MAPDistr", "MAP");
            matrix(given, "D0", process.form().generator(), speed);
            matrix(given, "D1", process.form().restarts(), speed);
        } else if (time instanceof Time.Triangular) {
            remarks.refuse(node, "JMT has no triangular distribution. A gamma time can have its mean and cv.");
        } else {
            remarks.refuse(node, "a .jsimg file cannot hold measured times. Fit a distribution to them.");
        }
    }

    private static Tag parameters(Tag into, String title, String distribution, String stem) {
        into.argument(JsimWriter.RANDOM + distribution, title);
        return into.argument(JsimWriter.RANDOM + stem + "Par", "distrPar");
    }

    private static void matrix(Tag into, String name, double[][] rows, double factor) {
        Tag matrix = into.array("java.lang.Object", name);
        for (double[] row : rows) {
            Tag vector = matrix.array("java.lang.Object", "vector");
            Arrays.stream(row).forEach(entry -> vector.value("entry", entry * factor));
        }
    }
}
