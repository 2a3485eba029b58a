package queuewright.io.jmt;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.Models;
import queuewright.io.reading.Reading;
import queuewright.model.Model;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.study.Outcome;

/** Spells out small JSIM files. Class paths have no package, as in JMT's newest releases, unless a test adds one. */
public final class Jsim {
    private Jsim() {}

    public static String sim(String... parts) {
        return "<sim name='test'>\n" + String.join("\n", parts) + "\n</sim>";
    }

    static String archive(String sim, String... drawing) {
        return "<archive>" + sim + "\n<jmodel>" + String.join("\n", drawing) + "</jmodel></archive>";
    }

    public static String open(String name) {
        return "<userClass name='" + name + "' type='open' priority='0' referenceSource='In'/>";
    }

    static String closed(String name, int jobs, String reference) {
        return "<userClass name='%s' type='closed' priority='0' customers='%s' referenceSource='%s'/>"
                .formatted(name, jobs, reference);
    }

    /** Each path is names with blanks between them. */
    public static String paths(String... paths) {
        StringBuilder text = new StringBuilder();
        for (String path : paths) {
            String[] names = path.split(" ", -1);
            for (int i = 1; i < names.length; i++) {
                text.append("<connection source='" + names[i - 1] + "' target='" + names[i] + "'/>\n");
            }
        }
        return text.toString();
    }

    public static String node(String name, String... sections) {
        return "<node name='" + name + "'>\n" + String.join("\n", sections) + "\n</node>";
    }

    public static String section(String type, String... parameters) {
        return "<section className='" + type + "'>\n" + String.join("\n", parameters) + "\n</section>";
    }

    static String parameter(String name, Object value) {
        return "<parameter classPath='" + value.getClass().getName() + "' name='" + name + "'><value>" + value
                + "</value></parameter>";
    }

    /** The entries are classes and their values in turn. */
    static String byClass(String type, String name, String... entries) {
        return IntStream.range(0, entries.length)
                .mapToObj(i -> i % 2 == 0 ? "<refClass>" + entries[i] + "</refClass>" : entries[i])
                .collect(Collectors.joining(
                        "\n", "<parameter array='true' classPath='" + type + "' name='" + name + "'>", "</parameter>"));
    }

    static String strategies(String type, String... entries) {
        return byClass(type, type, entries);
    }

    static String object(String type, String... parts) {
        return "<subParameter classPath='" + type + "' name='x'>" + String.join("\n", parts) + "</subParameter>";
    }

    static String value(Object value) {
        return object(value.getClass().getName(), "<value>" + value + "</value>");
    }

    static String values(String type, Object... values) {
        return object(type, Arrays.stream(values).map(Jsim::value).toArray(String[]::new));
    }

    /** An array of names and numbers in turn. */
    static String entries(Object... pairs) {
        return object(
                "EmpiricalEntry",
                IntStream.range(0, pairs.length / 2)
                        .mapToObj(i -> values("EmpiricalEntry", pairs[2 * i], pairs[2 * i + 1]))
                        .toArray(String[]::new));
    }

    static String time(String distribution, Object... parameters) {
        return object("ServiceTimeStrategy", object(distribution), values(distribution + "Par", parameters));
    }

    public static String rate(double rate) {
        return time("Exponential", rate);
    }

    /** Ranges of exponential times: where each starts and its function, in turn. */
    static String byLoad(Object... ranges) {
        return object(
                "LoadDependentStrategy",
                object(
                        "LDParameter",
                        IntStream.range(0, ranges.length / 2)
                                .mapToObj(i -> object(
                                        "LDParameter",
                                        value(ranges[2 * i]),
                                        object("Exponential"),
                                        values("ExponentialPar", 1.0),
                                        value(ranges[2 * i + 1])))
                                .toArray(String[]::new)));
    }

    static String times(String... entries) {
        return strategies("ServiceStrategy", entries);
    }

    static String routing(String... entries) {
        return section("Router", strategies("RoutingStrategy", entries));
    }

    /** The source In and the sink Out. */
    public static String ends(String... arrivals) {
        return node("In", section("RandomSource", times(arrivals)), section("ServiceTunnel"), routing())
                + node("Out", section("JobSink"));
    }

    public static String server(String name, String... service) {
        return node(name, section("Queue"), section("Server", times(service)), routing());
    }

    static String delay(String name, String... service) {
        return node(name, section("Queue"), section("Delay", times(service)), routing());
    }

    static String router(String name, String... rules) {
        return node(name, section("Queue"), section("ServiceTunnel"), routing(rules));
    }

    /** Jobs of class a arrive at rate 1 at the one node Q. */
    public static String single(String... sections) {
        return sim(open("a"), ends("a", rate(1)), node("Q", sections), paths("In Q Out"));
    }

    static Reading read(String text) {
        return JmtFiles.read(text.getBytes(StandardCharsets.UTF_8), null);
    }

    static Model imported(String text) {
        Reading reading = read(text);
        assertThat(reading.messages(List.of())).isEmpty();
        return reading.model().orElseThrow();
    }

    static String warnings(String text) {
        imported(text);
        return String.join("\n", read(text).warnings());
    }

    static String refusal(String text) {
        assertThat(read(text).model()).isEmpty();
        return String.join("\n", read(text).messages(List.of()));
    }

    /** A measure by an exact method. */
    static double exact(Model model, String path) {
        Result result = Outcome.of(model, Request.of(model.solver()), Budget.THOROUGH)
                .answer()
                .orElseThrow(() -> new AssertionError(Outcome.of(model, Request.of(model.solver()), Budget.THOROUGH)
                        .failure()));
        assertThat(result.kind()).isEqualTo(Result.Kind.EXACT);
        return Models.at(result, path);
    }
}
