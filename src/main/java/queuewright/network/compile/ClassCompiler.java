package queuewright.network.compile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.ClassKeys;
import queuewright.model.values.Quantity;
import queuewright.network.Arrivals;
import queuewright.network.CompiledClass;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.StateFunction;
import queuewright.network.Time;
import queuewright.network.values.Count;

/** Evaluates a class's own keys. Its default reference and its chain are found later, from the routes. */
record ClassCompiler(Model model, ProblemLog findings, NameIndex names, Evaluator evaluator) {

    CompiledClass compile(int index) {
        JobClass written = model.classes().get(index);
        Element element = Element.jobClass(index);
        if (Stream.of(written.population(), written.arrivalRate(), written.interarrival())
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            findings.error(element, "", "give only one of `population`, `arrivalRate` and `interarrival`.");
        }
        if (written.batch() != null && !written.isOpen()) {
            findings.error(element, "batch", "only an open class can have `batch`.");
        }
        double population = evaluator.number(written.population(), ClassKeys.POPULATION, 0, element);
        if (population > Network.LARGEST_POPULATION) {
            findings.error(element, "population", "`population` can be at most a billion.");
        }
        Count batch = batch(written.batch(), element);
        return new CompiledClass(
                index,
                written.name(),
                population,
                written.isClosed() ? null : arrivals(written.arrivalRate(), written.interarrival(), batch, element),
                evaluator.number(written.priority(), ClassKeys.PRIORITY, 0, element),
                reference(written, element),
                placed(written, element),
                further(index, batch),
                -1);
    }

    /** A fixed batch may be far larger than a random one. */
    private Count batch(@Nullable Quantity written, Element element) {
        if (written == null || !CountReader.isRandom(written)) {
            return Count.of((int) evaluator.number(written, ClassKeys.BATCH, 1, element));
        }
        Count sizes = Objects.requireNonNullElse(evaluator.count(written, ClassKeys.BATCH, element), Count.ONE);
        if (sizes.most() == 0) {
            findings.error(element, "batch", "its batches are all empty.");
        }
        return sizes;
    }

    private Map<Integer, Integer> placed(JobClass written, Element element) {
        if (!written.start().isEmpty() && !written.isClosed() && !written.isOpen()) {
            findings.error(element, "start", "only an open or a closed class can have `start`.");
        }
        Map<Integer, Integer> placed = new LinkedHashMap<>();
        written.start().forEach((name, jobs) -> {
            int node = names.node(name, element, "start");
            int count = (int) evaluator.number(jobs, ClassKeys.START, 0, element);
            if (node >= 0 && count > 0) {
                placed.put(node, count);
            }
        });
        return placed;
    }

    private List<Inflow> further(int index, Count batch) {
        JobClass written = model.classes().get(index);
        List<Inflow> inflows = new ArrayList<>();
        for (int k = 0; k < model.nodes().size(); k++) {
            Node node = model.nodes().get(k);
            Quantity rate = written.arrivalIn(node.arrivalRate());
            Quantity gap = written.arrivalIn(node.interarrival());
            if (node.type() != NodeType.SOURCE || (rate == null && gap == null)) {
                continue;
            }
            Element element = Element.node(k);
            if (!written.isOpen()) {
                findings.error(
                        element,
                        rate == null ? "interarrival" : "arrivalRate",
                        "class " + written.name() + " must be open to arrive here; give it arrivals of its own.");
            } else if (rate != null && gap != null) {
                findings.error(
                        element,
                        "interarrival",
                        "give class " + written.name() + " only one of `arrivalRate` and `interarrival`.");
            } else {
                inflows.add(new Inflow(
                        index,
                        written.name(),
                        k,
                        Objects.requireNonNull(arrivals(rate, gap, batch, element)),
                        element));
            }
        }
        return inflows;
    }

    private @Nullable Arrivals arrivals(
            @Nullable Quantity rate, @Nullable Quantity interarrival, Count batch, Element element) {
        if (rate != null) {
            return new Arrivals(
                    new Time.Exponential(1), evaluator.function(rate, ClassKeys.ARRIVAL_RATE, -1, element), batch);
        }

        if (interarrival == null) {
            return null;
        }
        Time gap = evaluator.time(interarrival, ClassKeys.INTERARRIVAL, element);
        if (gap.mean() == 0) {
            findings.error(element, "interarrival", "the time between arrivals must be above 0.");
        }
        return new Arrivals(gap, StateFunction.ONE, batch);
    }

    private int reference(JobClass written, Element element) {
        String name = written.reference();
        int node = name == null ? -1 : names.node(name, element, "reference");
        if (node < 0) {
            return -1;
        }
        NodeType type = model.nodes().get(node).type();
        if (written.isClosed()
                ? type.isCenter() || type == NodeType.FORK
                : written.isOpen() && type == NodeType.SOURCE) {
            return node;
        }
        if (written.isClosed() || written.isOpen()) {
            String wanted = written.isClosed() ? "a center or a fork" : "a source";
            findings.error(
                    element,
                    "reference",
                    "its reference must be " + wanted + ", and " + name + " is a " + type.word() + ".");
        } else {
            findings.warning(element, "reference", "`reference` has no effect on a class that jobs only switch into.");
        }
        return -1;
    }
}
