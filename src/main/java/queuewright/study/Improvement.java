package queuewright.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.edit.VariableTimes;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Readout;
import queuewright.model.Resource;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.ResourceKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.compile.Parameters;
import queuewright.numerics.Enclosure;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;

/**
 * A model in which one center or resource is a tenth better.
 *
 * @param words "10% faster"
 * @param price what it adds to the measure named cost; NaN if there is none
 */
record Improvement(Element element, String name, String words, Model model, double price) {
    Improvement(Element element, String name, String words, Model model) {
        this(element, name, words, model, Double.NaN);
    }

    /** A step of each quantity that has a price: one more of a count, or a tenth of anything else. Results do not enter the price. */
    static List<Improvement> priced(Model model, MeasureKey cost, Result base) {
        OwnMeasures own = new OwnMeasures(model);
        List<Improvement> all = new ArrayList<>();
        for (Variable variable : own.purchases(cost)) {
            double old = variable.valueIn(model).orElse(Double.NaN);
            boolean whole = Axis.isWhole(variable, model);
            for (double next : whole
                    ? List.of(old + 1, old - 1)
                    : List.of(Numbers.round(old * FACTOR, 4), Numbers.round(old / FACTOR, 4))) {
                double price = own.range(
                                        cost,
                                        key -> Enclosure.of(base.value(key)),
                                        Map.of(variable.path(), Enclosure.of(next)))
                                .low()
                        - base.value(cost);
                if (price > 1e-9 * Math.abs(base.value(cost))) {
                    int parameter = List.copyOf(model.parameters().keySet()).indexOf(variable.path());
                    all.add(new Improvement(
                            parameter < 0 ? Element.MODEL : Element.parameter(parameter),
                            variable.title(),
                            Readout.number(old) + " → " + Readout.number(next) + ", for " + Readout.number(price),
                            variable.set(model, next),
                            price));
                }
            }
        }
        return all;
    }

    private static final double FACTOR = 1.1;

    /** Of each center but those at which users think, of the time that servers lose, and of each capacity. */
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
            ofServers(node, center)
                    .forEach((words, better) -> all.add(new Improvement(
                            center.element(), node.name(), words, NodeKeys.TABLE.update(model, index, old -> better))));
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

    /** The node with less of each kind of time that its servers lose, or with larger bulks, by the words for that. */
    private static Map<String, Node> ofServers(Node node, CompiledNode queue) {
        Map<String, Node> better = new LinkedHashMap<>();
        Staff staff = queue.staff();
        if (staff == null) {
            return better;
        }
        UnaryOperator<Quantity> faster = time -> VariableTimes.faster(time, FACTOR);
        if (staff.breakdown() != null && node.breakdownUp() != null && node.breakdownRepair() != null) {
            better.put("repairs 10% faster", node.withBreakdownRepair(faster.apply(node.breakdownRepair())));
            better.put("up for 10% longer", node.withBreakdownUp(VariableTimes.faster(node.breakdownUp(), 1 / FACTOR)));
        }
        if (staff.setup() != null && node.setup() != null) {
            better.put("setups 10% faster", node.withSetup(faster.apply(node.setup())));
        }
        if (staff.hasChangeovers() && node.changeover() != null) {
            better.put(
                    "changeovers 10% faster",
                    node.withChangeover(node.changeover().map(faster)));
        }
        if (staff.vacation() != null && node.vacation() != null) {
            better.put("back from vacations 10% faster", node.withVacation(faster.apply(node.vacation())));
        }
        if (queue.servesInBulk()) {
            double most = Math.max(staff.most() + 1.0, Math.rint(staff.most() * FACTOR));
            better.put(
                    "largest bulk " + staff.most() + " → " + Numbers.exact(most), node.withBulkMost(Quantity.of(most)));
        }
        return better;
    }

    private static Optional<Improvement> larger(
            Model model, Element element, String name, @Nullable Quantity capacity, Function<Quantity, Model> with) {
        double old =
                capacity == null ? 0 : Parameters.of(model).evaluate(capacity).orElse(0);
        if (old <= 0) {
            return Optional.empty();
        }
        double tenthMore = Numbers.round(old * FACTOR, 12);
        double next = old == Math.rint(old) ? Math.max(old + 1, Math.rint(tenthMore)) : tenthMore;
        String words = "capacity " + Numbers.exact(old) + " → " + Numbers.exact(next) + " ("
                + Numbers.percent(next / old - 1, 3) + " more"
                + (next == tenthMore ? ")" : ": units are whole)");
        return Optional.of(new Improvement(element, name, words, with.apply(Quantity.of(next))));
    }
}
