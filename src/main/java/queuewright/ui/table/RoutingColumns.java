package queuewright.ui.table;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ArcEdits;
import queuewright.edit.Deletion;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Typed;
import queuewright.model.keys.ArcKeys;
import queuewright.model.values.Quantity;

/** The routing matrix of the class in focus, or of the arcs that all classes share. A Markov chain's holds the rates. An empty cell is no arc. Loss arcs are no part of it. */
final class RoutingColumns {
    private final Model model;
    private final @Nullable String jobClass;
    private final Map<String, List<Arc>> arcsOut;

    RoutingColumns(Model model, @Nullable String jobClass) {
        this.model = model;
        this.jobClass = jobClass;
        arcsOut = model.arcs().stream().filter(arc -> !arc.isLoss()).collect(Collectors.groupingBy(Arc::from));
    }

    List<ModelSheet.Column> all() {
        return IntStream.range(0, model.nodes().size())
                .filter(to -> model.nodes().get(to).type() != NodeType.SOURCE)
                .mapToObj(to -> new ModelSheet.Column(
                        "→ " + name(model, to),
                        ModelSheet.Topic.ROUTING,
                        "",
                        model.isChain() ? Typed.Kind.RATE : Typed.Kind.NUMBER,
                        from -> cell(from, to),
                        (current, from, value) -> write(current, name(current, from), name(current, to), value)))
                .toList();
    }

    private static String name(Model in, int node) {
        return in.nodes().get(node).name();
    }

    private ModelSheet.Cell cell(int from, int to) {
        if (model.nodes().get(from).type() == NodeType.SINK) {
            return ModelSheet.Cell.BLANK;
        }
        List<Arc> out = arcsOut.getOrDefault(name(model, from), List.of());
        List<Arc> taken = taken(out);
        List<Arc> arcs =
                taken.stream().filter(arc -> arc.to().equals(name(model, to))).toList();
        if (arcs.size() > 1) {
            return new ModelSheet.Cell(arcs.size() + " arcs", ModelSheet.Use.FIXED);
        }
        if (arcs.isEmpty()) {
            return taken.isEmpty() && out.stream().anyMatch(arc -> arc.to().equals(name(model, to))) && jobClass == null
                    ? new ModelSheet.Cell("by class", ModelSheet.Use.FIXED)
                    : ModelSheet.Cell.of(null);
        }
        if (model.isChain()) {
            return ModelSheet.Cell.of(arcs.get(0).rate());
        }
        Quantity probability = arcs.get(0).probability();
        return probability != null
                ? ModelSheet.Cell.of(probability)
                : new ModelSheet.Cell(
                        model.nodes().get(from).type() == NodeType.FORK ? "1" : ModelSheet.REST,
                        ModelSheet.Use.DERIVED);
    }

    /** Of a node's arcs, a class takes its own, or else the shared ones. */
    private List<Arc> taken(List<Arc> out) {
        String owner = out.stream().anyMatch(arc -> Objects.equals(arc.jobClass(), jobClass)) ? jobClass : null;
        return out.stream().filter(arc -> Objects.equals(arc.jobClass(), owner)).toList();
    }

    private int indexOf(Model in, String from, String to) {
        return taken(in.arcs().stream()
                        .filter(arc -> arc.exit().equals(Arc.Exit.of(from)))
                        .toList())
                .stream()
                .filter(arc -> arc.to().equals(to))
                .findFirst()
                .map(in.arcs()::indexOf)
                .orElse(-1);
    }

    private Model write(Model current, String from, String to, @Nullable Quantity value) {
        boolean none = value == null || value.equals(Quantity.of(0));
        if (none && indexOf(current, from, to) < 0) {
            return current;
        }
        Model joined = indexOf(current, from, to) < 0
                ? ArcEdits.connect(current, from, to, current.isChain() ? null : jobClass)
                : current;
        if (current.isChain() && !none) {
            return ArcKeys.TABLE.set(joined, indexOf(joined, from, to), ArcKeys.RATE, value);
        }
        boolean shares = value == null
                || value.text().equalsIgnoreCase(ModelSheet.REST)
                || (value.equals(Quantity.of(1)) && current.leavesFork(Arc.of(from, to)))
                || !current.takesProbability(Arc.of(from, to).withJobClass(jobClass));
        // This also gives the class in focus arcs of its own, so that a deletion touches no other class.
        Model set = ArcEdits.setProbability(joined, indexOf(joined, from, to), jobClass, shares ? null : value);
        return none ? Deletion.delete(set, List.of(Element.arc(indexOf(set, from, to)))) : set;
    }
}
