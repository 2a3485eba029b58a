package queuewright.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import queuewright.model.NodeType;
import queuewright.network.Branch;
import queuewright.network.Chain;
import queuewright.network.CustomerClass;
import queuewright.network.Network;
import queuewright.network.Station;
import queuewright.solve.Saturation;
import queuewright.solve.separable.Stop;
import queuewright.steps.Cell;
import queuewright.steps.Term;
import queuewright.steps.Term.Symbol;
import queuewright.steps.Worksheet;

/** The worked steps for the traffic equations, and the visit counts that solve them. */
record VisitSteps(Network network) {
    void writeTo(Worksheet sheet) {
        if (network.model().isDemandForm()) {
            return;
        }
        Map<Stop, List<Term>> inflows = new LinkedHashMap<>();
        for (CustomerClass jobs : network.classes()) {
            network.stations().stream()
                    .filter(station -> network.visits(station.index(), jobs.index()) > 0)
                    .forEach(station -> inflows.put(new Stop(station.index(), jobs.index()), new ArrayList<>()));
        }
        for (Stop from : inflows.keySet()) {
            for (Branch branch : network.route(from.station(), from.jobClass()).branches()) {
                Stop to = new Stop(branch.to(), branch.jobClass());
                Symbol chance = Symbol.of("p", name(from) + "→" + name(to)).is(branch.probability());
                inflows.getOrDefault(to, new ArrayList<>())
                        .add(chance.value() == 1 ? visits(from) : visits(from).times(chance));
            }
        }
        sheet.add(sheet.table("Node", List.copyOf(inflows.keySet()), stop -> name(stop, " · "))
                .column(
                        "Visits",
                        Symbol.of("V", "k"),
                        stop -> cell(stop, inflows.getOrDefault(stop, List.of()))
                                .about(station(stop).element()))
                .step(
                        "Visits",
                        "What flows into a node flows out of it. These equations are solved together, and count the"
                                + " visits of one job: in a cycle if its class is closed, from arrival to departure if it is open.")
                .noting(
                        Saturation.flowsAreKnown(network)
                                ? ""
                                : "Here the state also decides where jobs go, or whether they get there. These visits assume"
                                        + " equal shares and no losses; the result has the true ones."));
    }

    private Cell cell(Stop stop, List<Term> inflows) {
        Symbol visits = visits(stop);
        Station station = station(stop);
        if (station.type() == NodeType.SOURCE) {
            return visits.given("The part of the arrivals that comes from here.");
        }
        Term sum = Term.total(inflows);
        boolean balanced = Math.abs(sum.value() - visits.value()) <= 1e-9 * visits.value();
        if (!balanced) {
            return visits.from(
                    sum.times(Symbol.of("c").is(visits.value() / sum.value())),
                    "The factor c counts the copies that a fork makes or a join takes together.");
        }
        Chain chain =
                network.chains().get(network.classes().get(stop.jobClass()).chain());
        return visits.from(
                sum,
                chain.reference() == stop.station()
                        ? "A cycle is one visit to " + station.name() + ", which fixes the scale of all visits."
                        : "The visits to each node before it, times the chance of coming here next.");
    }

    private Symbol visits(Stop stop) {
        return Symbol.of("V", name(stop)).is(network.visits(stop.station(), stop.jobClass()));
    }

    private Station station(Stop stop) {
        return network.station(stop.station());
    }

    private String name(Stop stop) {
        return name(stop, ",");
    }

    private String name(Stop stop, String beforeClass) {
        return station(stop).name()
                + (network.classes().size() > 1
                        ? beforeClass + network.classes().get(stop.jobClass()).name()
                        : "");
    }
}
