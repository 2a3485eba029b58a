package queuewright.edit.convert;

import static org.assertj.core.api.Assertions.*;
import static queuewright.Models.*;

import java.util.*;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import queuewright.RandomModels;
import queuewright.edit.drawing.Fragments;
import queuewright.io.SampleModels;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Scenario;
import queuewright.model.Study;
import queuewright.model.keys.NodeKeys;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.network.compile.Parameters;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;

class UnitChangeTest {
    private final Random random = new Random(1);

    private static Map<String, Quantity> values(String text) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        for (String each : text == null ? new String[0] : text.split("; ")) {
            values.put(each.substring(0, each.indexOf('=')), q(each.substring(each.indexOf('=') + 1)));
        }
        return values;
    }

    private static Model node(String rate, String service, String parameters) {
        return single(open("jobs", rate), queue("CPU", service)).withParameters(values(parameters));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            MS  # 20          # 0.035                       #                  # 0.02                   # 35                              #
            MIN # 0.01        # 35                          #                  # 0.6                    # 35/60                           #
            MS  # 1/4         # Erlang(0.07,2)              #                  # 0.001/4                # Erlang(70,2)                    #
            MS  # 2           # mmpp(10, 1, 0.5, 3)         #                  # 0.002                  # mmpp(0.01, 0.001, 500, 3000)    #
            MS  # 2           # trace([1, 2])               #                  # 0.002                  # trace([1, 2], 1000)             #
            MS  # 2           # trace([1, 2], 0.001)        #                  # 0.002                  # trace([1, 2])                   #
            MIN # 2           # phasetype([1], [[-3]])      #                  # 120                    # phasetype([1], [[-3]], 1/60)    #
            MS  # 2           # coxian([a, 2], [p])         # a=1; p=0.5       # 0.002                  # coxian([a, 2000], [p])          # a=1000; p=0.5
            MS  # r           # 1/mu                        # r=2; mu=5        # r                      # 1/mu                            # r=0.002; mu=0.005
            MS  # load / s    # gamma(s, sd/s)              # load=0.8; s=2; sd=1 # load / s            # gamma(s, sd/s)                  # load=0.8; s=2000; sd=1000
            MS  # r           # s                           # r=u/s; u=0.5; s=2; idle=1-r*s; spare=3 # r # s                             # r=u/s; u=0.5; s=2000; idle=1-r*s; spare=3
            MS  # x           # x + 1                       # x=0.5            # x * 0.001              # x * 1000 + 1000                 # x=0.5
            MIN # 1           # size / speed                # size=2; speed=4  # 60                     # size / speed / 60               # size=2; speed=4
            MS  # 1           # p*a + (1-p)*b               # p=0.5; a=1; b=2  # 0.001                  # p*a + (1-p)*b                   # p=0.5; a=1000; b=2000
            MS  # 5/(n+1)     # max(0.1, s)                 # s=2              # 0.005/(n+1)            # max(100, s)                     # s=2000
            MS  # n('CPU')    # 2^s                         # s=2              # n('CPU') * 0.001       # 2^s * 1000                      # s=2
            MS  # 5/n         # n                           # n=2              # 0.005/n                # n * 1000                        # n=2
            MS  # 0           # erlang(1,                   #                  # 0                      # erlang(1,                       #
            """)
    void writesWhatAPersonWould(
            TimeUnit unit,
            String rate,
            String service,
            String parameters,
            String rate2,
            String service2,
            String parameters2) {
        Model model = node(rate, service, parameters);
        Model converted = UnitChange.converted(model, unit);
        assertThat(converted).isEqualTo(node(rate2, service2, parameters2).withTimeUnit(unit));
        assertThat(UnitChange.converted(converted, TimeUnit.S)).isEqualTo(model);
    }

    @Test
    void studiesAndScenariosFollow() {
        Model model = node("r", "0.5", "r=1.5; m=2");
        model = model.withStudies(List.of(
                        new Study(
                                "",
                                Range.of("r", 0.1, 1.9),
                                Range.listed("nodes/CPU/service", List.of(30.0, 35.0)),
                                List.of(
                                        new Plot("system/*/within/6", "centers/CPU/serviceLevel/20", Plot.Style.LINES),
                                        Plot.of("system/*/percentiles/90"))),
                        new Study("m", 1, 4)))
                .withScenarios(List.of(
                        new Scenario("set", values("r=2 * r + 1; nodes/CPU/rate=3; nodes/CPU/servers=m"), null),
                        new Scenario("kept", values("s=120"), node("1", "s", "s=6"))));
        model = model.withSolver(model.solver().withWithin(List.of(6.0, 20.0)).withTimeLimit(30));
        Model converted = UnitChange.converted(model, TimeUnit.MIN);
        assertThat(converted.solver()).isEqualTo(model.solver().withWithin(List.of(0.1, 1 / 3.0)));
        assertThat(converted.studies())
                .containsExactly(
                        new Study(
                                "",
                                Range.of("r", 6, 114),
                                Range.listed("nodes/CPU/service", List.of(0.5, 35 / 60.0)),
                                List.of(
                                        new Plot(
                                                "system/*/within/0.1",
                                                "centers/CPU/serviceLevel/" + 1 / 3.0,
                                                Plot.Style.LINES),
                                        Plot.of("system/*/percentiles/90"))),
                        new Study("m", 1, 4));
        assertThat(converted.scenarios())
                .containsExactly(
                        new Scenario("set", values("r=2 * r + 60; nodes/CPU/rate=180; nodes/CPU/servers=m"), null),
                        new Scenario(
                                "kept", values("s=2"), node("60", "s", "s=0.1").withTimeUnit(TimeUnit.MIN)));
        assertThat(UnitChange.converted(converted, TimeUnit.S)).isEqualTo(model);
        Model relabelled = UnitChange.relabelled(model, TimeUnit.MS);
        assertThat(relabelled.nodes()).isEqualTo(model.nodes());
        assertThat(relabelled.scenarios().get(1).model().timeUnit()).isEqualTo(TimeUnit.MS);
    }

    @Test
    void aPastedPartTakesTheModelsOwnParameterAtItsMeaning() {
        Model fragment = Fragments.extract(node("1", "s", "s=0.04"), List.of(Element.node(1)));
        Model target = node("0.001", "s", "s=40").withTimeUnit(TimeUnit.MS);
        assertThat(Fragments.clashes(target, fragment)).isEmpty();
        assertThat(Fragments.paste(target, fragment).nodes().get(3).service()).isEqualTo(ByClass.all(q("s")));
    }

    @Test
    void anyExpressionKeepsItsMeaning() {
        for (int trial = 0; trial < 1500; trial++) {
            Model model = node(
                    expression(3),
                    expression(3),
                    "a=1.5; b=35; c=0.25; d=" + expression(1).replace('d', 'a'));
            model = NodeKeys.TABLE.update(model, 1, node -> node.withServers(q(expression(2))));
            Model converted = UnitChange.converted(UnitChange.converted(model, anyUnit()), anyUnit());
            double seconds = converted.timeUnit().seconds();
            double[] before = numbers(model);
            double[] after = numbers(converted);
            double[] factors = {1 / seconds, seconds, 1};
            for (int i = 0; i < 3; i++) {
                if (Math.abs(before[i]) > 1e-6 && Math.abs(before[i]) < 1e9) {
                    assertThat(after[i] * factors[i])
                            .as("%s%n%s", model, converted)
                            .isCloseTo(before[i], withinPercentage(1e-6));
                }
            }
        }
    }

    private static double[] numbers(Model model) {
        Node node = model.nodes().get(1);
        return java.util.stream.Stream.of(
                        model.classes().get(0).arrivalRate(), node.service().of("jobs"), node.servers())
                .mapToDouble(each -> Parameters.of(model).evaluate(each).orElse(Double.NaN))
                .toArray();
    }

    private String expression(int depth) {
        String[] forms = depth == 0 || random.nextInt(4) == 0
                ? "a;b;c;d;1;7;60;0.001;2.5e1".split(";")
                : "X + X;X*X;X / X;(X)/60;X * (X + X);X/(X);min(X, X);sqrt(X);a^2*X;c^(X);ln(2 + X);abs(-X/3);(1 - c)*X"
                        .split(";");
        return java.util.regex.Pattern.compile("X")
                .matcher(forms[random.nextInt(forms.length)])
                .replaceAll(hole -> expression(depth - 1));
    }

    private TimeUnit anyUnit() {
        return TimeUnit.values()[random.nextInt(TimeUnit.values().length)];
    }

    @Test
    void samplesAndRandomModelsGiveTheSameResultsAndComeBackAsTheyWere() {
        List<Model> models = new ArrayList<>();
        SampleModels.names().forEach(name -> models.add(SampleModels.load(name)));
        for (int seed = 0; seed < 12; seed++) {
            models.add(new RandomModels(seed).finite());
            models.add(new RandomModels(seed).separable());
        }
        int compared = 0;
        for (Model model : models) {
            TimeUnit unit = anyUnit();
            Model converted = UnitChange.converted(model, unit);
            assertThat(UnitChange.converted(UnitChange.converted(converted, anyUnit()), model.timeUnit()))
                    .isEqualTo(model);
            double factor = model.timeUnit().seconds() / unit.seconds();
            Optional<Result> before = solved(model);
            Optional<Result> after = solved(converted);
            assertThat(after.map(Result::method)).as(model.name()).isEqualTo(before.map(Result::method));
            if (before.isPresent()) {
                compared++;
                before.get().measures().values().forEach((key, value) -> {
                    int power = switch (key.measure().unit()) {
                        case TIME -> 1;
                        case SQUARED_TIME -> 2;
                        case RATE -> -1;
                        default -> 0;
                    };
                    double noise = 3 * before.get().halfWidths().get(key).orElse(0);
                    assertThat(after.get().measures().get(key).orElse(Double.NaN) / Math.pow(factor, power))
                            .as("%s in %s: %s", model.name(), unit, key.path())
                            .isCloseTo(value, within(noise + 1e-9 + 1e-5 * Math.abs(value)));
                });
            }
        }
        assertThat(compared).isGreaterThan(45);
    }

    private static Optional<Result> solved(Model model) {
        return Outcome.of(model, Request.of(model.solver().withMaxEvents(30_000)), Budget.QUICK)
                .answer();
    }
}
