package queuewright;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.io.ModelFiles;
import queuewright.io.reading.Reading;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.Resource;
import queuewright.model.Timeout;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.measure.Measures;

/** Short ways to build models in tests. */
public final class Models {
    private Models() {}

    public static Quantity q(Object value) {
        return value instanceof Number number ? Quantity.of(number.doubleValue()) : new Quantity(value.toString());
    }

    public static JobClass closed(String name, Object population) {
        return JobClass.of(name).withPopulation(q(population));
    }

    public static JobClass open(String name, Object rate) {
        return JobClass.of(name).withArrivalRate(q(rate));
    }

    public static Node queue(String name, Object time) {
        return Node.of(name, NodeType.QUEUE).withService(ByClass.all(q(time)));
    }

    public static Node delay(String name, Object time) {
        return queue(name, time).withType(NodeType.DELAY);
    }

    public static Arc arc(String from, String to, Object probability) {
        return Arc.of(from, to).withProbability(q(probability));
    }

    /** Arcs from each name to the next. */
    public static List<Arc> path(String... names) {
        return IntStream.range(1, names.length)
                .mapToObj(i -> Arc.of(names[i - 1], names[i]))
                .toList();
    }

    /** A model of classes, nodes, arcs, resources and timeouts, or lists of them, in any order. */
    public static Model model(Object... parts) {
        List<?> all = Arrays.stream(parts)
                .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
                .toList();
        return Model.EMPTY
                .withClasses(only(JobClass.class, all))
                .withNodes(only(Node.class, all))
                .withArcs(only(Arc.class, all))
                .withResources(only(Resource.class, all))
                .withTimeouts(only(Timeout.class, all));
    }

    /** Source, one center, sink. */
    public static Model single(JobClass jobs, Node center) {
        return model(
                jobs,
                Node.of("In", NodeType.SOURCE),
                center,
                Node.of("Out", NodeType.SINK),
                path("In", center.name(), "Out"));
    }

    public static Network network(Model model) {
        return Compilation.of(model).orThrow();
    }

    public static Result solve(Solver solver, Model model) throws Refusal {
        return solver.solve(network(model), Request.of(model.solver()));
    }

    /** The number at a path such as {@code centers/CPU/jobs}. */
    public static double at(Measures measures, String path) {
        return measures.values().entrySet().stream()
                .filter(entry -> entry.getKey().path().equals(path))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + path))
                .getValue();
    }

    public static double at(Result result, String path) {
        return at(result.measures(), path);
    }

    private static <T> List<T> only(Class<T> type, List<?> parts) {
        return parts.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** Each queue leads to the next in its row, and to the one diagonally below; the last ones lead back. */
    public static Model grid(int columns, int rows) {
        List<Node> nodes = new ArrayList<>();
        List<Arc> arcs = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                int at = row * columns + column;
                int next = (column + 1) % columns;
                nodes.add(queue("Q" + at, 0.1).withPosition(new Point(280.0 * column, 180.0 * row)));
                arcs.add(arc("Q" + at, "Q" + (row * columns + next), 0.7));
                arcs.add(Arc.of("Q" + at, "Q" + ((row + 1) % rows * columns + next)));
            }
        }
        return model(closed("jobs", 10), nodes, arcs);
    }

    /** Those of the reference cases that open. */
    public static List<Model> referenceCases() throws IOException {
        List<Model> models = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/cases"))) {
            for (Path file : files.filter(each -> each.toString().endsWith(".json"))
                    .sorted()
                    .toList()) {
                ModelFiles.parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
                        .model()
                        .ifPresent(models::add);
            }
        }
        return models;
    }

    /** A model file in which only the texts that are more than a word have quotes, and those are single ones. */
    public static Model written(String json) {
        Reading reading = ModelFiles.parse(JsonParser.parseString(json).toString());
        return reading.model().orElseThrow(() -> new AssertionError(reading.messages(List.of())));
    }

    /** Open classes at the one queue Q, whose keys are {@linkplain #written written} briefly. */
    public static Model queueOf(String classes, String keys) {
        return written("{classes:[" + classes + "],nodes:[{name:In,type:source},{name:Q," + keys
                + "},{name:Out,type:sink}],arcs:[{from:In,to:Q},{from:Q,to:Out}]}");
    }
}
