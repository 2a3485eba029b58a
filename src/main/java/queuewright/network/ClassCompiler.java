package queuewright.network;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Quantity;

/** Evaluates a class's own keys. Its default reference and its chain are found later, from the routes. */
record ClassCompiler(Model model, Findings findings, NameIndex names, Evaluator evaluator) {
    private static final double LARGEST_POPULATION = 1e9;

    CustomerClass compile(int index) {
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
        double population =
                evaluator.number(written.population(), Evaluator.Range.NOT_NEGATIVE, 0, element, "population");
        if (population > LARGEST_POPULATION) {
            findings.error(element, "population", "`population` can be at most a billion.");
        }
        return new CustomerClass(
                index,
                written.name(),
                population,
                written.isClosed() ? null : arrivals(written, element),
                evaluator.number(written.priority(), Evaluator.Range.ANY, 0, element, "priority"),
                reference(written, element),
                -1);
    }

    private @Nullable Arrivals arrivals(JobClass written, Element element) {
        int batch = (int) evaluator.number(written.batch(), Evaluator.Range.COUNT, 1, element, "batch");
        Quantity rate = written.arrivalRate();
        if (rate != null) {
            return new Arrivals(
                    new Time.Exponential(1),
                    evaluator.function(rate, Evaluator.Range.NOT_NEGATIVE, -1, element, "arrivalRate"),
                    batch);
        }
        Quantity interarrival = written.interarrival();
        if (interarrival == null) {
            return null;
        }
        Time gap = evaluator.time(interarrival, element, "interarrival");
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
