package queuewright.io.jmt;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import queuewright.edit.Variable;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Xml;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Range;
import queuewright.model.Study;
import queuewright.model.values.ByClass;
import queuewright.model.words.Numbers;

/** Turns JMT's what-if settings into a model's saved study. */
record WhatIfs(Model model, Remarks remarks) {
    private static final int MOST_STEPS = 1000;
    private static final int FEW_STEPS = 3;

    /** A variable, and its value for each of JMT's, which is a factor if no class is named. */
    private record Varied(String path, DoubleUnaryOperator value) {
        static Varied plain(String... steps) {
            return new Varied(Variable.pathOf(steps), value -> value);
        }
    }

    Model ofJmva(Xml whatIf) {
        String type = whatIf.get("type");
        String jobClass = whatIf.get("className", "");
        String station = whatIf.get("stationName", "");
        try {
            Varied varied = switch (type) {
                case "Customer Numbers", "Number of Customers" -> load("population", jobClass);
                case "Arrival Rates" -> load("arrivalRate", jobClass);
                case "Population Mix" -> Varied.plain("classes", jobClass, "share");
                case "Service Demands" -> jobClass.isEmpty() ? allTimes(station) : demand(station, jobClass);
                default -> throw new Variable.Unknown("It is of a kind that is not known.");
            };
            return with(type, varied, JmvaReader.list(whatIf, whatIf.get("values"), "values"));
        } catch (Variable.Unknown unknown) {
            return without(type, unknown);
        }
    }

    Model ofJsim(Xml parametric) {
        Map<String, String> fields = new HashMap<>();
        parametric.all("field").forEach(field -> fields.put(field.get("name"), field.get("value", "")));
        String type = fields.getOrDefault("Type", "");
        String jobClass = fields.getOrDefault("Class", "");
        String station = fields.getOrDefault("Station", "");
        boolean percent = jobClass.isEmpty() && (type.equals("Arrival rates") || type.equals("Service times"));
        try {
            Varied varied = switch (type) {
                case "Number of customers" ->
                    jobClass.isEmpty() ? Varied.plain("system", "population") : load("population", jobClass);
                case "Arrival rates" -> load("arrivalRate", jobClass);
                case "Population mix" -> Varied.plain("classes", jobClass, "share");
                case "Service times" -> jobClass.isEmpty() ? allTimes(station) : time(station, jobClass);
                case "Number of servers" -> Varied.plain("nodes", station, "servers");
                case "Total capacity" -> Varied.plain("nodes", station, "capacity");
                case "Routing probability" -> probability(station, jobClass, fields);
                case "Seed" ->
                    throw new Variable.Unknown("Every simulated result has its confidence interval instead.");
                default -> throw new Variable.Unknown("It is of a kind that is not known.");
            };
            double scale = percent ? 100 : 1;
            double from =
                    fields.containsKey("From") ? number(fields, "From") / scale : percent ? 1 : valueOf(varied.path());
            double to = number(fields, "To") / scale;
            int steps = (int) Math.max(2, Math.min(MOST_STEPS, number(fields, "Steps")));
            return with(
                    type,
                    varied,
                    IntStream.range(0, steps)
                            .mapToDouble(step -> from + (to - from) * step / (steps - 1))
                            .toArray());
        } catch (Variable.Unknown unknown) {
            return without(type, unknown);
        }
    }

    private static double number(Map<String, String> fields, String name) throws Variable.Unknown {
        return Xml.parsed(fields.getOrDefault(name, ""))
                .orElseThrow(() -> new Variable.Unknown("Its `" + name + "` is no number."));
    }

    private Varied load(String key, String jobClass) throws Variable.Unknown {
        return jobClass.isEmpty() ? scaled("system", key) : Varied.plain("classes", jobClass, key);
    }

    private Varied scaled(String... steps) throws Variable.Unknown {
        double present = valueOf(Variable.pathOf(steps));
        return new Varied(Variable.pathOf(steps), factor -> factor * present);
    }

    private Varied time(String station, String jobClass) {
        return model.classes().size() == 1
                ? Varied.plain("nodes", station, "service")
                : Varied.plain("nodes", station, "service", jobClass);
    }

    private Varied demand(String station, String jobClass) throws Variable.Unknown {
        double visits = valueOf(Variable.pathOf("nodes", station, "visits", jobClass));
        return new Varied(time(station, jobClass).path(), demand -> demand / visits);
    }

    /** Times that differ by class are scaled together by the center's speed. */
    private Varied allTimes(String station) throws Variable.Unknown {
        if (model.node(station).map(Node::service).orElse(null) instanceof ByClass.Shared) {
            return scaled("nodes", station, "service");
        }
        String path = Variable.pathOf("nodes", station, "speed");
        double speed = valueOf(path);
        return new Varied(path, factor -> speed / factor);
    }

    private Varied probability(String station, String jobClass, Map<String, String> fields) throws Variable.Unknown {
        String target = fields.entrySet().stream()
                .filter(field -> field.getKey().toLowerCase(Locale.ROOT).contains("dest"))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
        boolean own = model.arcs().stream().anyMatch(arc -> arc.from().equals(station) && arc.jobClass() != null);
        if (!own && !jobClass.isEmpty() && model.classes().size() > 1) {
            throw new Variable.Unknown("The classes share that arc.");
        }
        return own
                ? Varied.plain("arcs", station, target, "probability", jobClass)
                : Varied.plain("arcs", station, target, "probability");
    }

    private double valueOf(String path) throws Variable.Unknown {
        return Variable.find(model, path)
                .valueIn(model)
                .orElseThrow(() -> new Variable.Unknown("`" + path + "` has no value to start from."));
    }

    private Model with(String type, Varied varied, double[] steps) throws Variable.Unknown {
        Variable.Kind kind = Variable.find(model, varied.path()).kind();
        boolean whole = kind == Variable.Kind.POPULATION || kind == Variable.Kind.COUNT;
        double[] values = Arrays.stream(steps)
                .map(varied.value())
                .map(value -> whole ? Math.rint(value) : value)
                .toArray();
        if (!Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value))) {
            throw new Variable.Unknown("Its values are out of range.");
        }
        List<Double> listed = Arrays.stream(values)
                .mapToObj(value -> Double.valueOf(Numbers.rounded(value, 9)))
                .distinct()
                .sorted()
                .toList();
        return model.withStudies(List.of(new Study(type, range(varied.path(), listed), null, List.of())));
    }

    /** Even steps are given by their ends, which are easier to change than a list. */
    private static Range range(String path, List<Double> values) {
        double from = values.get(0);
        double to = values.get(values.size() - 1);
        boolean even = values.size() > FEW_STEPS
                && IntStream.range(0, values.size())
                        .allMatch(i ->
                                Math.abs(from + (to - from) * i / (values.size() - 1) - values.get(i)) < 1e-8 * to);
        return even ? Range.of(path, from, to).withPoints(values.size()) : Range.listed(path, values);
    }

    private Model without(String type, Variable.Unknown why) {
        remarks.warn("What-if `" + type + "`", "it is left out. " + why.getMessage());
        return model;
    }
}
