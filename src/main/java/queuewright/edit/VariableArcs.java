package queuewright.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.keys.ArcKeys;
import queuewright.model.keys.Key;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.compile.Parameters;

/** The numbers of arcs as variables: {@code arcs/FROM/TO/probability[/CLASS[/BECOMES]]}, and likewise {@code tasks} and {@code lossProbability}. */
final class VariableArcs {
    /** Tells a loss arc from another with the same ends. Where there is no other, {@code probability} will do as well. */
    private static final String OF_LOSS = "lossProbability";

    private VariableArcs() {}

    static boolean isProbability(String step) {
        return step.equals(ArcKeys.PROBABILITY.name()) || step.equals(OF_LOSS);
    }

    /** The shortest path that tells an arc from the others. */
    static String pathOf(Model model, int index, String key) {
        List<String> steps =
                steps(model.arcs().get(index), model.arcs().get(index).isLoss() && isProbability(key) ? OF_LOSS : key);
        int length = 4;
        while (length < steps.size()
                && matching(model, steps.subList(0, length)).size() > 1) {
            length++;
        }
        return Variable.pathOf(steps.subList(0, length).toArray(String[]::new));
    }

    /** The arcs whose whole paths start with these steps. */
    static List<Integer> matching(Model model, List<String> steps) {
        List<Integer> all = IntStream.range(0, model.arcs().size())
                .filter(i -> steps.size() <= 6
                        && steps(model.arcs().get(i), steps.size() > 3 ? steps.get(3) : "")
                                .subList(0, steps.size())
                                .equals(steps))
                .boxed()
                .toList();
        boolean ofLoss = steps.size() > 3 && steps.get(3).equals(OF_LOSS);
        List<Integer> meant = Lists.without(all, i -> model.arcs().get(i).isLoss() != ofLoss);
        return meant.isEmpty() && !ofLoss ? all : meant;
    }

    static Variable find(Model model, String path, List<String> steps) throws Variable.Unknown {
        List<Integer> arcs = matching(model, steps);
        String ends = steps.get(1) + " → " + steps.get(2)
                + (steps.size() > 4 && !steps.get(4).isEmpty() ? " for " + steps.get(4) : "")
                + (steps.size() > 5 && !steps.get(5).isEmpty() ? " becoming " + steps.get(5) : "");
        if (arcs.size() != 1) {
            throw new Variable.Unknown(
                    arcs.isEmpty()
                            ? "There is no arc " + ends + "."
                            : "There are several arcs " + ends
                                    + ". Add the class, and the class that it becomes, as in `"
                                    + pathOf(model, arcs.get(0), steps.get(3))
                                    + "`, or give the arc a parameter as its " + steps.get(3) + ".");
        }
        int arc = arcs.get(0);
        if (!isProbability(steps.get(3))) {
            Key<Arc> key = ArcKeys.TABLE.find(steps.get(3)).orElseThrow();
            double usual = key.isOffered(model, model.arcs().get(arc)) ? key.usual() : Double.NaN;
            return VariableSlot.in(ArcKeys.TABLE, arc, each -> (Quantity) key.in(each), key::set)
                    .of(key, path, key.title() + " on " + ends, usual);
        }
        return new Variable(
                path,
                "Probability of " + (model.arcs().get(arc).isLoss() ? "the loss arc " : "") + ends,
                Variable.Kind.FRACTION,
                in -> VariableSlot.finite(valueOf(in, arc)),
                (in, value) -> set(in, Map.of(arc, value)));
    }

    /** Where no arc is there to take what is left, the other arcs from the same node are scaled to take it. Loss arcs that have left some before only give way. */
    static Model set(Model model, Map<Integer, Quantity> given) {
        List<Arc> arcs = new ArrayList<>(model.arcs());
        given.forEach((index, value) -> arcs.set(index, arcs.get(index).withProbability(value)));
        if (arcs.equals(model.arcs())) {
            return model;
        }
        for (int index : given.keySet()) {
            List<Integer> rivals = rivals(model, index);
            List<Integer> others = Lists.without(rivals, given::containsKey);
            double sum = others.stream().mapToDouble(i -> valueOf(model, i)).sum();
            if (!Double.isNaN(sum)
                    && others.stream().allMatch(i -> model.arcs().get(i).probability() != null)) {
                Quantity left = left(
                        rivals.stream().map(given::get).filter(Objects::nonNull).toList());
                boolean fits = arcs.get(index).isLoss()
                        && rivals.stream().mapToDouble(i -> valueOf(model, i)).sum() < 1 - 1e-9
                        && (!left.isNumber() || sum <= left.number());
                for (int i : fits ? List.<Integer>of() : others) {
                    double part = sum > 0 ? valueOf(model, i) / sum : 1.0 / others.size();
                    arcs.set(i, arcs.get(i).withProbability(VariableLoads.times(left, part)));
                }
            }
        }
        return model.withArcs(arcs);
    }

    private static Quantity left(List<Quantity> taken) {
        return taken.stream().allMatch(Quantity::isNumber)
                ? Quantity.of(Math.max(
                        0, 1 - taken.stream().mapToDouble(Quantity::number).sum()))
                : new Quantity(taken.stream().map(Expressions::operand).collect(Collectors.joining(" - ", "1 - ", "")));
    }

    /** NaN if the state decides, or the node does not route by probabilities. */
    private static double valueOf(Model model, int index) {
        Arc arc = model.arcs().get(index);
        if (arc.probability() != null) {
            return Parameters.of(model).evaluate(arc.probability()).orElse(Double.NaN);
        }
        if (!arc.isLoss()
                && model.node(arc.from())
                        .filter(from -> from.sharesByProbability(arc.jobClass()))
                        .isEmpty()) {
            return model.leavesFork(arc) ? 1 : Double.NaN;
        }
        List<Integer> rivals = rivals(model, index);
        List<Integer> fixed = Lists.without(rivals, i -> model.arcs().get(i).probability() == null);
        double left = 1 - fixed.stream().mapToDouble(i -> valueOf(model, i)).sum();
        return Numbers.round(left / (rivals.size() - fixed.size()), 15);
    }

    /** The arcs among which a job chooses, this one included. Those of a fork do not compete. */
    static List<Integer> rivals(Model model, int index) {
        Arc arc = model.arcs().get(index);
        if (model.leavesFork(arc)) {
            return List.of(index);
        }
        return IntStream.range(0, model.arcs().size())
                .filter(i -> model.arcs().get(i).competesWith(arc))
                .boxed()
                .toList();
    }

    private static List<String> steps(Arc arc, String key) {
        return List.of(
                "arcs",
                arc.from(),
                arc.to(),
                key,
                Objects.requireNonNullElse(arc.jobClass(), ""),
                Objects.requireNonNullElse(arc.becomes(), ""));
    }
}
