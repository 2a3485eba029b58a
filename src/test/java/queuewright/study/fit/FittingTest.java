package queuewright.study.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import queuewright.model.values.Distribution;
import queuewright.model.values.TimeForm;

class FittingTest {
    private final Random random = new Random(1);

    private double exponential() {
        return -Math.log(1 - random.nextDouble());
    }

    private static Fitting fitted(int count, DoubleSupplier draw) {
        return Fitting.of(new MeasuredTimes(
                "times", DoubleStream.generate(draw).limit(count).toArray(), List.of()));
    }

    private static void assertFinds(DoubleSupplier draw, Distribution family, double... arguments) {
        Fitting fitting = fitted(3000, draw);
        TimeForm best = fitting.candidates().get(0).form();
        assertThat(best.distribution() == Distribution.ERLANG ? Distribution.GAMMA : best.distribution())
                .isEqualTo(family);
        for (int i = 0; i < arguments.length; i++) {
            assertThat(Double.parseDouble(best.arguments().get(i).text()))
                    .as(best.toString())
                    .isCloseTo(arguments[i], withinPercentage(12));
        }
        assertThat(fitting.warnings()).isEmpty();
        assertThat(fitting.candidates())
                .filteredOn(each -> each.form().distribution() != Distribution.UNIFORM)
                .allSatisfy(each -> assertThat(each.time().mean())
                        .isCloseTo(fitting.samples().mean(), withinPercentage(0.1)));
    }

    @Test
    void findsTheDistributionThatMadeTheSamples() {
        assertFinds(() -> 3 * exponential(), Distribution.EXPONENTIAL, 3);
        assertFinds(() -> exponential() + exponential() + exponential(), Distribution.GAMMA, 3);
        assertFinds(
                () -> Math.exp(random.nextGaussian()), Distribution.LOGNORMAL, Math.exp(0.5), Math.sqrt(Math.E - 1));
        assertFinds(() -> Math.pow(exponential(), 2), Distribution.WEIBULL, 2, 0.5);
        assertFinds(() -> Math.exp(exponential() / 3), Distribution.PARETO, 1.5, 3);
        assertFinds(() -> 10 + 2 * random.nextGaussian(), Distribution.NORMAL, 10, 2);
        assertFinds(() -> 2 + random.nextDouble(), Distribution.UNIFORM, 2, 3);
        assertFinds(
                () -> exponential() * (random.nextDouble() < 0.3 ? 20 : 1), Distribution.TWO_EXPONENTIALS, 0.3, 20, 1);
        assertFinds(() -> 7, Distribution.CONSTANT, 7);
    }

    /** Pollaczek and Khinchine's wait goes with the mean square, which a few long times decide. */
    @Test
    void theFirstFitGivesAQueueTheWaitOfTheSamples() {
        Fitting fitting =
                fitted(2000, () -> Math.exp(0.6 * random.nextGaussian()) * (random.nextDouble() < 0.02 ? 14 : 1));
        double meanSquare = DoubleStream.of(fitting.samples().values())
                .map(time -> time * time)
                .average()
                .orElseThrow();
        assertThat(fitting.candidates().get(0).time().secondMoment()).isCloseTo(meanSquare, withinPercentage(5));
        assertThat(fitting.candidates())
                .filteredOn(each -> each.behind() == 0)
                .singleElement()
                .satisfies(likeliest -> assertThat(likeliest.waitRatio())
                        .isLessThan(0.7)
                        .isCloseTo(likeliest.time().secondMoment() / meanSquare, within(0.01)));
    }

    @Test
    void fewExponentialTimesAreNotOverfitted() {
        assertThat(Stream.generate(() -> fitted(100, this::exponential)
                                .candidates()
                                .get(0)
                                .form()
                                .distribution())
                        .limit(20))
                .filteredOn(Distribution.EXPONENTIAL::equals)
                .hasSizeGreaterThan(14);
    }

    @Test
    void saysWhenNoFitIsToBeTrusted() {
        int[] drawn = {0};
        assertThat(fitted(1000, () -> exponential() * (drawn[0]++ / 50 % 2 == 0 ? 1 : 5))
                        .warnings())
                .anyMatch(each -> each.contains("autocorrelated"));
        assertThat(fitted(1000, () -> random.nextDouble() + (random.nextBoolean() ? 1 : 5))
                        .warnings())
                .anyMatch(each -> each.contains("more than chance explains"));
        assertThat(fitted(1000, () -> Math.rint(3 * exponential())).warnings())
                .anyMatch(each -> each.contains("of 0 as half the shortest"));
        assertThat(fitted(12, this::exponential).warnings()).anyMatch(each -> each.contains("12 times are too few"));
        assertThat(fitted(3, this::exponential).candidates()).isEmpty();
    }

    @Test
    void anySamplesGiveValidTimesOrNone() {
        for (int trial = 0; trial < 150; trial++) {
            double scale = Math.pow(10, random.nextInt(240) - 120);
            double spread = Math.pow(10, 12 * random.nextDouble() - 10.5);
            double zeros = random.nextBoolean() ? 0 : random.nextDouble();
            Fitting fitting = fitted(
                    1 + random.nextInt(20),
                    () -> random.nextDouble() < zeros ? 0 : scale * Math.exp(spread * random.nextGaussian()));
            assertThat(fitting.candidates()).allMatch(each -> each.behind() >= 0 && each.distance() <= 1);
            assertThat(fitting.candidates().size() + fitting.warnings().size()).isPositive();
        }
    }
}
