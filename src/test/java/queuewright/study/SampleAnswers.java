package queuewright.study;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** For each sample, one result that is known without Queuewright's solvers. */
final class SampleAnswers {
    /** {@code tolerance} is absolute. */
    record Known(String path, double value, double tolerance, String method) {
        Known(String path, double value, String method) {
            this(path, value, 1e-5 * value, method);
        }
    }

    private SampleAnswers() {}

    static Known of(String sample) {
        return switch (sample) {
            // 1 / (μ − λ).
            case "single-server" -> new Known("system/packets/responseTime", 1 / (500.0 - 350), "single-queue");
            // Each of the separate lines is an M/M/1 queue at the same load.
            case "fast-or-many" -> new Known("system/separate/responseTime", 1 / (1 - 0.7), "mva");
            // The weights are 1, 2λ/μ and 2λ²/μ².
            case "two-machines" -> new Known("centers/None up/jobs", 0.08 / 1.48, "mva");
            case "erlang-loss" -> new Known("centers/Lines/probabilityOfLoss", erlangB(10, 12), "single-queue");
            // The mechanic is idle with Erlang's B for the load uptime / repair time.
            case "machine-repair" -> new Known("centers/Repair/utilization", 1 - erlangB(40 / 4.0, 8), "single-queue");
            // Pollaczek and Khinchine: ρ S (1 + cv²) / (2 (1 − ρ)).
            case "variable-service" -> new Known("centers/Server/waitingTime", 0.8 * 5 / (2 * 0.2), "single-queue");
            // Cobham: the residual work over (1 − ρ₁)(1 − ρ).
            case "priority-queue" -> new Known("system/routine/responseTime", 1 + 0.8 / (0.7 * 0.2), "single-queue");
            // Σ D / (1 − λD).
            case "open-network" ->
                new Known(
                        "system/transactions/responseTime",
                        DoubleStream.of(0.605, 2.1, 1.35)
                                .map(demand -> demand / (1 - 0.3 * demand))
                                .sum(),
                        "mva");
            // Visits 5/3 and 2/3; loads 0.6 and 11/15; the database stretches a time by 1 / (1 − ρ²), as M/M/2.
            case "web-shop" ->
                new Known("system/buy/responseTime", 5 / 3.0 * 0.008 / 0.4 + 2 / 3.0 * 0.24 / (1 - 121 / 225.0), "mva");
            // The table in the course notes on chapter 6 of Lazowska et al.
            case "terminals" -> new Known("system/users/throughput", 0.151516, "mva");
            // Three equal demands D: N / ((N + 2) D).
            case "central-server" -> new Known("system/jobs/throughput", 6 / (8 * 0.02), "mva");
            case "moving-bottleneck" ->
                new Known("system/reports/throughput", mixConstant(2, 17) / mixConstant(3, 17), "mva");
            case "norton" -> new Known("system/users/throughput", throughput(10, 2, 0.15, 0.15, 0.12), "mva");
            case "ethernet" ->
                new Known(
                        "system/packets/jobs",
                        meanJobs(400, n -> 0.6 * (1 + 0.128 * (1 / Math.pow(1 - 1.0 / n, n - 1) - 1))),
                        "single-queue");
            // Lazowska and Zahorjan, Tables 2.2 and 3.2: the intervals of Sauer's simulations.
            case "own-memory" -> new Known("system/short/responseTime", 0.925, 0.025, "markov");
            case "shared-memory" -> new Known("system/short/responseTime", 0.93, 0.02, "markov");
            // Mecklenburg, Table A.1: the blocked processes of both types.
            case "limited-storage" -> new Known("system/blocking/throughput", 0.120 + 0.144, 0.001, "markov");
            // The disk is an M/M/1/2 queue at a load of 1.25.
            case "skip-or-block" -> new Known("centers/Disk B/jobs", meanJobs(2, n -> 1.25), "markov");
            // The three free places circulate as three jobs would without limits.
            case "blocked-cycle" ->
                new Known("system/jobs/throughput", throughput(3, 0, 1, 0.8, 0.5), "product-form-blocking");
            // The utilization law, with 1 / 0.9 visits.
            case "workshop" -> new Known("centers/Lathes/utilization", 13 / 0.9 / 10 / 2, "simulation");
            // Nelson and Tantawi: (12 − ρ) / 8 × 1 / (μ − λ).
            case "parallel-query" -> new Known("system/queries/responseTime", (12 - 0.7) / 8 / 30, "simulation");
            case "call-center" ->
                new Known(
                        "centers/Agents/jobs",
                        meanJobs(40, n -> 4 / (Math.min(n, 20) / 5.0 + Math.max(0, n - 20) / 3.0)),
                        "single-queue");
            // The pseudo-conservation law, as all frames are alike: λS² / 2(1 − ρ) + T / 2 + T (ρ² − Σρᵢ²) / 2ρ(1 − ρ).
            case "token-ring" ->
                new Known(
                        "total/responseTime",
                        1 + 0.6 / 0.8 + 0.2 + 0.4 * 0.36 * (1 - 0.3025 - 3 * 0.0225) / (1.2 * 0.4),
                        "single-queue");
            // The press keeps the order, so the colour changes with the chance 2 × 0.6 × 0.4.
            case "failing-line" -> new Known("centers/Paint booth/settingUp", 0.14 * 0.48 * 5, "simulation");
            case "oven" -> new Known("centers/Oven/utilization", SampleChains.oven(), "simulation");
            case "skills-and-call-backs" -> new Known("system/faults/dropRate", SampleChains.skills(), "simulation");
            case "ethernet-backoff" -> new Known("centers/Cable/throughput", SampleChains.backoff(), "markov");
            // While no request is late, each replica is an M/M/2 queue.
            case "retry-storm" ->
                new Known("centers/App/responseTime", 0.02 / (1 - Math.pow(110 * 0.02 / 6, 2)), "simulation");
            // Every sixth arrival: an E6/M/1 queue.
            case "load-balancing" ->
                new Known(
                        "system/in turn/responseTime",
                        1
                                / (1
                                        - DoubleStream.iterate(0, root -> Math.pow(4.2 / (4.2 + 1 - root), 6))
                                                .skip(500)
                                                .findFirst()
                                                .orElseThrow()),
                        "simulation");
            // The modules of a device share it equally, so it is one processor-sharing queue.
            case "software-modules" -> new Known("system/requests/throughput", throughput(8, 300, 40, 30), "markov");
            // One job: 5 + 10 ms, then the longer of two exponential times.
            case "cpu-disk-overlap" ->
                new Known("system/jobs/throughput", 1 / (15 + 10 + 25 - 1 / (1 / 10.0 + 1 / 25.0)), "markov");
            case "disk-paths" -> balanced("jobs", SampleChains.diskPaths());
            case "thrashing" -> balanced("users", SampleChains.thrashing());
            case "time-sharing" -> balanced("users", SampleChains.timeSharing());
            case "pallet-loop" -> balanced("pallets", SampleChains.palletLoop());
            case "erratic-disk" -> balanced("batch", SampleChains.erraticDisk());
            case "unequal-requests" -> balanced("lookups", SampleChains.unequalRequests());
            case "priority-cpu" -> balanced("batch", SampleChains.priorityCpu());
            case "disks-and-channel" -> balanced("jobs", SampleChains.disksAndChannel());
            case "critical-section" -> balanced("reading", SampleChains.criticalSection());
            case "mirrored-disks" -> balanced("writes", SampleChains.mirroredDisks());
            case "web-tiers" -> balanced("requests", SampleChains.webTiers());
            case "production-line" -> balanced("parts", SampleChains.productionLine());
            default -> throw new AssertionError(sample + " has no known answer.");
        };
    }

    private static Known balanced(String jobClass, double throughput) {
        return new Known("system/" + jobClass + "/throughput", throughput, "markov");
    }

    private static double erlangB(double load, int servers) {
        double before = servers == 1 ? 1 : erlangB(load, servers - 1);
        return load * before / (servers + load * before);
    }

    /** Of a birth-death process, given p(n) / p(n − 1). */
    private static double meanJobs(int most, IntToDoubleFunction ratio) {
        double weight = 1;
        double total = 1;
        double jobs = 0;
        for (int n = 1; n <= most; n++) {
            weight *= ratio.applyAsDouble(n);
            total += weight;
            jobs += n * weight;
        }
        return jobs / total;
    }

    /** G(N − 1) / G(N). */
    private static double throughput(int jobs, double think, double... demands) {
        double[] constants = new double[jobs + 1];
        constants[0] = 1;
        for (int n = 1; n <= jobs; n++) {
            constants[n] = constants[n - 1] * think / n;
        }
        for (double demand : demands) {
            for (int n = 1; n <= jobs; n++) {
                constants[n] += demand * constants[n - 1];
            }
        }
        return constants[jobs - 1] / constants[jobs];
    }

    /** The product form of the moving bottleneck, summed over its states. */
    private static double mixConstant(int reports, int models) {
        double sum = 0;
        for (int r = 0; r <= reports; r++) {
            for (int m = 0; m <= models; m++) {
                sum += weight(r, 0.03, m, 0.1) * weight(reports - r, 0.12, models - m, 0.04);
            }
        }
        return sum;
    }

    private static double weight(int first, double firstDemand, int second, double secondDemand) {
        double weight = Math.pow(secondDemand, second);
        for (int n = 1; n <= first; n++) {
            weight *= firstDemand * (second + n) / n;
        }
        return weight;
    }
}
