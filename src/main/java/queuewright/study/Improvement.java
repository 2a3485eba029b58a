package queuewright.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import queuewright.edit.VariableTimes;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.ResourceKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.compile.Parameters;

/**
 * A model in which one center or resource is a tenth better.
 *
 * @param words "10% faster"
 */
record Improvement(Element element, String name, String words, Model model) {
    private static final double FACTOR = 1.1;

    /** Of each center but those at which users think, and of each capacity. */
    static List<Improvement> all(Network network) {
        Model model = network.model();
        List<Improvement> all = new ArrayList<>();
        for (CompiledNode center : network.centers()) {
            int index = center.element().index();
            Node node = model.nodes().get(index);
            ByClass service = node.service();
            boolean thinking =
                    network.chains().stream().anyMatch(chain -> chain.thinks() && chain.reference() == center.index());
            if (service != null && !thinking) {
                Node faster = node.withService(service.map(time -> VariableTimes.faster(time, FACTOR)));
                all.add(new Improvement(
                        center.element(),
                        node.name(),
                        "10% faster",
                        NodeKeys.TABLE.update(model, index, old -> faster)));
            }
            larger(
                            model,
                            center.element(),
                            node.name(),
                            node.capacity(),
                            capacity -> NodeKeys.TABLE.update(model, index, old -> old.withCapacity(capacity)))
                    .ifPresent(all::add);
        }
        for (int i = 0; i < model.resources().size(); i++) {
            int index = i;
            Resource resource = model.resources().get(index);
            larger(
                            model,
                            Element.resource(index),
                            resource.name(),
                            resource.capacity(),
                            capacity -> ResourceKeys.TABLE.update(model, index, old -> old.withCapacity(capacity)))
                    .ifPresent(all::add);
        }
        return all;
    }

    private static Optional<Improvement> larger(
            Model model, Element element, String name, @Nullable Quantity capacity, Function<Quantity, Model> with) {
        double old =
                capacity == null ? 0 : Parameters.of(model).evaluate(capacity).orElse(0);
        if (old <= 0) {
            return Optional.empty();
        }
        double tenthMore = Axis.rounded(old * FACTOR, 12);
        double next = old == Math.rint(old) ? Math.max(old + 1, Math.rint(tenthMore)) : tenthMore;
        String words = "capacity " + Numbers.exact(old) + " → " + Numbers.exact(next) + " ("
                + Numbers.rounded(100 * (next / old - 1), 3) + "% more"
                + (next == tenthMore ? ")" : ": units are whole)");
        return Optional.of(new Improvement(element, name, words, with.apply(Quantity.of(next))));
    }
}
