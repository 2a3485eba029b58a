package queuewright.solve.exact.blocking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static queuewright.Models.*;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Resource;
import queuewright.model.WaitingOrder;
import queuewright.model.values.ByClass;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.markov.MarkovChain;

/**
 * Tables A.1 and A.2 of Mecklenburg's thesis, to their printed digits. The column headed 1/5 is that of 1/8, and five
 * misprints are corrected: .0948, 1.837 and 1.941 in A.1, 2.861 and 2.934 in A.2.
 */
class LimitedStorageTest {
    private static Model storage(String rate) {
        return model(
                closed("small", 2).withReference("IO"),
                closed("large", 1).withReference("IO"),
                queue("CPU", "1/(" + rate + ")").withServers(q(2)),
                queue("IO", 1).withDiscipline(Discipline.SIRO),
                path("CPU", "IO", "CPU"),
                Resource.of("Storage", q(2), List.of("CPU"))
                        .withDemand(new ByClass.Each(Map.of("small", q(1), "large", q(2))))
                        .withOrder(WaitingOrder.FIRST_FIT));
    }

    /** Each figure is within one unit of its last printed digit. */
    private static void assertPrinted(String printed, double... values) {
        String[] figures = printed.trim().split(" +");
        assertThat(figures).hasSameSizeAs(values);
        for (int i = 0; i < values.length; i++) {
            BigDecimal figure = new BigDecimal(figures[i]);
            assertThat(values[i])
                    .as("column " + i)
                    .isCloseTo(figure.doubleValue(), within(figure.ulp().doubleValue()));
        }
    }

    /** Idle CPU and IO; then by class the jobs in service at the CPU, the throughput and the response time at IO. */
    @ParameterizedTest
    @CsvSource({
        "8,    .878 .00097  .0833 .0416  .667 .332    2.87 2.87",
        "4,    .763 .00657  .166 .0820   .665 .328    2.73 2.73",
        "3,    .692 .0140   .221 .108    .663 .323    2.63 2.65",
        "2,    .563 .0378   .328 .153    .655 .307    2.45 2.50",
        "1,    .297 .155    .604 .240    .604 .240    2.01 2.17",
        "1/2,  .0948 .388   .952 .272    .476 .136    1.57 1.80",
        "1/3,  .039 .535    1.14 .252    .381 .0839   1.38 1.61",
        "1/4,  .0194 .626   1.27 .227    .317 .0567   1.28 1.49",
        "1/8,  .00307 .790  1.52 .156    .190 .0196   1.13 1.27",
        "1/16, .00043 .887  1.71 .0959   .107 .0060   1.06 1.15",
        "1/32, .00006 .941  1.837 .0542  .0574 .0017  1.03 1.08"
    })
    void theChainGivesTheConstrainedTable(String rate, String printed) throws Refusal {
        Result result = solve(new MarkovChain(), storage(rate));
        assertPrinted(
                printed,
                result.distributions().get("CPU")[0],
                result.distributions().get("IO")[0],
                at(result, "centers/CPU/classes/small/jobs"),
                at(result, "centers/CPU/classes/large/jobs"),
                at(result, "system/small/throughput"),
                at(result, "system/large/throughput"),
                at(result, "centers/IO/classes/small/responseTime"),
                at(result, "centers/IO/classes/large/responseTime"));
    }

    /** By class, all jobs at node 1, those that wait for storage included. The table adds figures rounded to 0.005. */
    @ParameterizedTest
    @CsvSource({
        "8, .0884, .0469",
        "4, .1857, .1034",
        "3, .2546, .1454",
        "2, .3961, .2328",
        "1, .7841, .4792",
        "1/2, 1.254, .755",
        "1/3, 1.471, .865",
        "1/4, 1.596, .916",
        "1/8, 1.783, .975",
        "1/16, 1.8852, .993",
        "1/32, 1.941, .9983"
    })
    void theChainGivesTheTotalsAtTheProcessor(String rate, double small, double large) throws Refusal {
        Result result = solve(new MarkovChain(), storage(rate));
        assertThat(2 - at(result, "centers/IO/classes/small/jobs")).isCloseTo(small, withinPercentage(0.4));
        assertThat(1 - at(result, "centers/IO/classes/large/jobs")).isCloseTo(large, withinPercentage(0.4));
    }

    /** Idle IO; the jobs at CPU and IO; the throughput; the response times at CPU and IO. */
    @ParameterizedTest
    @CsvSource({
        "8,    .0004  .125 2.87   1.000  .13 2.88",
        "4,    .0030  .252 2.75   .997   .25 2.76",
        "3,    .0066  .338 2.66   .993   .34 2.68",
        "2,    .0189  .509 2.49   .981   .52 2.54",
        "1,    .0909  1.00 2.00   .909   1.10 2.20",
        "1/2,  .286   1.71 1.29   .714   2.40 1.80",
        "1/3,  .443   2.11 .885   .557   3.79 1.59",
        "1/4,  .552   2.34 .655   .448   5.23 1.46",
        "1/8,  .757   2.70 .302   .243   11.1 1.24",
        "1/16, .876   2.861 .139  .124   23.1 1.12",
        "1/32, .938   2.934 .066  .062   47.0 1.06"
    })
    void theEstimateGivesTheUnconstrainedTable(String rate, String printed) throws Refusal {
        Result result = solve(new ConstraintEstimate(), storage(rate));
        assertPrinted(
                printed,
                1 - at(result, "centers/IO/utilization"),
                at(result, "centers/CPU/jobs"),
                at(result, "centers/IO/jobs"),
                at(result, "centers/CPU/throughput"),
                at(result, "centers/CPU/responseTime"),
                at(result, "centers/IO/responseTime"));
    }
}
