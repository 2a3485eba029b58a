package queuewright.edit.drawing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ArcEdits;
import queuewright.edit.CoverEdits;
import queuewright.edit.Expressions;
import queuewright.edit.Lists;
import queuewright.edit.NodeEdits;
import queuewright.edit.ParameterEdits;
import queuewright.edit.Placement;
import queuewright.edit.Variable;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.Remedy;
import queuewright.model.values.Quantity;

/** Carries out the remedies that problems and obstacles offer. */
public final class Remedies {
    private static final MathContext DIGITS = new MathContext(6);

    private Remedies() {}

    public static Model apply(Model model, Remedy remedy) {
        if (remedy instanceof Remedy.ScaleProbabilities scale) {
            return scale(
                    model,
                    arc -> arc.exit().equals(Arc.Exit.of(scale.node()))
                            && Objects.equals(arc.jobClass(), scale.jobClass()));
        }
        if (remedy instanceof Remedy.AddSink sink) {
            Model added = NodeEdits.add(model, NodeType.SINK, beside(model, sink.from(), Placement.COLUMN));
            return ArcEdits.connect(added, sink.from(), lastName(added));
        }
        if (remedy instanceof Remedy.AddSource source) {
            Model added = NodeEdits.add(model, NodeType.SOURCE, beside(model, source.to(), -Placement.COLUMN));
            return ArcEdits.connect(added, lastName(added), source.to());
        }
        if (remedy instanceof Remedy.AddParameter parameter) {
            return model.parameters().containsKey(parameter.name())
                    ? model
                    : ParameterEdits.set(model, parameter.name(), Quantity.of(1));
        }
        if (remedy instanceof Remedy.Connect connect) {
            return ArcEdits.connect(model, connect.from(), connect.to());
        }
        if (remedy instanceof Remedy.PatienceToTimeout timeout) {
            return model.node(timeout.center())
                            .filter(node -> node.patience() != null)
                            .isEmpty()
                    ? model
                    : CoverEdits.replacePatience(model, model.indexOfNode(timeout.center()));
        }
        Remedy.SetValue value = (Remedy.SetValue) remedy;
        try {
            return Variable.find(model, value.path()).set(model, value.value());
        } catch (Variable.Unknown gone) {
            return model;
        }
    }

    /** Numbers are rounded, and the largest takes up the rounding. Expressions are divided by their sum. */
    private static Model scale(Model model, Predicate<Arc> chosen) {
        List<Quantity> given = model.arcs().stream()
                .filter(chosen)
                .map(Arc::probability)
                .filter(Objects::nonNull)
                .toList();
        Iterator<Quantity> scaled = (given.stream().allMatch(Quantity::isNumber)
                        ? scaleNumbers(given)
                        : scaleExpressions(given))
                .iterator();
        return model.withArcs(Lists.mapped(
                model.arcs(),
                arc -> chosen.test(arc) && arc.probability() != null ? arc.withProbability(scaled.next()) : arc));
    }

    private static List<Quantity> scaleNumbers(List<Quantity> given) {
        List<BigDecimal> values =
                given.stream().map(each -> new BigDecimal(each.text())).toList();
        BigDecimal sum = sum(values);
        if (sum.signum() <= 0) {
            return given;
        }
        List<BigDecimal> shares = Lists.mapped(values, value -> value.divide(sum, DIGITS));
        return Lists.updated(
                        shares,
                        shares.indexOf(Collections.max(shares)),
                        share -> share.add(BigDecimal.ONE).subtract(sum(shares)))
                .stream()
                .map(share -> Quantity.of(share.doubleValue()))
                .toList();
    }

    private static BigDecimal sum(List<BigDecimal> values) {
        return values.stream().reduce(BigDecimal.ZERO, (a, b) -> a.add(b, MathContext.DECIMAL128));
    }

    private static List<Quantity> scaleExpressions(List<Quantity> given) {
        String sum = given.stream().map(Expressions::operand).collect(Collectors.joining(" + ", " / (", ")"));
        return Lists.mapped(given, each -> new Quantity(Expressions.operand(each) + sum));
    }

    private static @Nullable Point beside(Model model, String name, double step) {
        Node node = model.node(name).orElse(null);
        Point at = node == null ? null : node.position();
        return node == null || at == null
                ? null
                : Placement.freeSpot(model, new Point(at.x() + (node.flipped() ? -step : step), at.y()));
    }

    private static String lastName(Model model) {
        return model.nodes().get(model.nodes().size() - 1).name();
    }
}
