package queuewright.solve.exact.queue.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.queue.SingleQueue;

/** Sets the variances and percentiles of each discipline against a simulation that shares no code with them. */
class TimeDistributionTest {
    private static final int JOBS = 600_000;

    private static final class Job {
        final int level;
        final double arrival;
        final double size;
        double left;

        Job(int level, double arrival, double size) {
            this.level = level;
            this.arrival = arrival;
            this.size = size;
            this.left = size;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "FCFS, 1",
        "FCFS, 3",
        "LCFS, 1",
        "LCFS_PR, 1",
        "SIRO, 1",
        "PRIORITY, 1",
        "PRIORITY, 2",
        "PREEMPTIVE, 1",
        "PREEMPTIVE, 2"
    })
    void agreesWithASimulation(Discipline discipline, int batch) throws Refusal {
        Model model = model(
                open("0", 0.2 / batch).withBatch(q(batch)),
                open("1", 0.2 / batch).withBatch(q(batch)).withPriority(q(1)),
                queue("Q", 1)
                        .withService(new ByClass.Each(Map.of("0", q("uniform(1, 2)"), "1", q("erlang(1, 2)"))))
                        .withDiscipline(discipline));
        Result result =
                solve(new SingleQueue(), model.withSolver(SolverSettings.DEFAULT.withPercentiles(List.of(90.0))));
        List<Job> done = simulate(discipline, batch);
        for (int level = 0; level < 2; level++) {
            int wanted = level;
            List<Job> own = done.stream().filter(job -> job.level == wanted).toList();
            compare(
                    result,
                    own.stream().mapToDouble(job -> job.left),
                    "system/" + level,
                    "responseTime",
                    discipline == Discipline.SIRO ? null : "percentiles");
            if (!discipline.preempts()) {
                compare(
                        result,
                        own.stream().mapToDouble(job -> job.left - job.size),
                        "centers/Q/classes/" + level,
                        "waitingTime",
                        discipline == Discipline.SIRO ? null : "waitingPercentiles");
            }
        }
    }

    private static void compare(
            Result result, DoubleStream observed, String place, String measure, String percentiles) {
        double[] times = observed.sorted().toArray();
        double mean = Arrays.stream(times).average().orElseThrow();
        double variance =
                Arrays.stream(times).map(t -> (t - mean) * (t - mean)).average().orElseThrow();
        assertThat(at(result, place + "/" + measure)).isCloseTo(mean, withinPercentage(2));
        assertThat(at(result, place + "/" + measure + "Variance")).isCloseTo(variance, withinPercentage(5));
        if (percentiles != null) {
            assertThat(at(result, place + "/" + percentiles + "/90"))
                    .isCloseTo(times[times.length * 9 / 10], withinPercentage(2));
        }
    }

    /** A job that is done has its response time in {@code left}. The job in service is the first in line. */
    private static List<Job> simulate(Discipline discipline, int batch) {
        Random random = new Random(7);
        List<Job> line = new ArrayList<>();
        List<Job> done = new ArrayList<>();
        double now = 0;
        while (done.size() < JOBS) {
            double next = now + random.nextExponential() * batch / 0.4;
            while (!line.isEmpty() && now + line.get(0).left <= next) {
                Job job = line.remove(0);
                now += job.left;
                job.left = now - job.arrival;
                done.add(job);
                if (discipline == Discipline.SIRO && !line.isEmpty()) {
                    Collections.swap(line, 0, random.nextInt(line.size()));
                }
            }
            if (!line.isEmpty()) {
                line.get(0).left -= next - now;
            }
            now = next;
            int level = random.nextInt(2);
            for (int i = 0; i < batch; i++) {
                double size = level == 0
                        ? 1 + random.nextDouble()
                        : (random.nextExponential() + random.nextExponential()) / 2;
                int place = discipline.preempts() ? 0 : Math.min(1, line.size());
                boolean stacks = discipline == Discipline.LCFS || discipline == Discipline.LCFS_PR;
                while (!stacks
                        && place < line.size()
                        && (!discipline.usesPriorities() || line.get(place).level >= level)) {
                    place++;
                }
                line.add(place, new Job(level, now, size));
            }
        }
        return done;
    }
}
