package queuewright.io.jmt.export;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.io.jmt.xml.Remarks;
import queuewright.io.jmt.xml.Tag;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.StateFault;

/** Writes a separable network as JMVA's {@code <model>}: a class for each chain, with its visits and mean times. */
record JmvaWriter(Network network, Remarks remarks) {
    static final Set<Feature> ACCEPTED = Feature.plus(Feature.SEPARABLE, Feature.INFINITE_VARIANCE);

    /** A load-dependent station lists a time for every number of jobs. */
    private static final int MOST_LISTED = 100_000;

    Tag model() {
        Tag model = new Tag("model").withSchema("JMTmodel.xsd");
        if (!network.model().description().isBlank()) {
            model.add("description").withText(network.model().description());
        }
        Tag parameters = model.add("parameters");
        Tag classes = parameters.add("classes").with("number", chains().size());
        Tag stations =
                parameters.add("stations").with("number", network.centers().size());
        Tag references = parameters.add("ReferenceStation").with("number", chains().size());
        network.chains().stream()
                .filter(chain -> !chain.hasJobs())
                .forEach(chain -> remarks.warn(
                        "Class " + chain.name(), "it has no jobs, which JMVA does not allow, and is left out."));
        if (chains().isEmpty()) {
            remarks.refuse("Classes", "JMVA needs one that has jobs.");
        }
        for (Chain chain : chains()) {
            if (chain.isOpen()) {
                classes.add("openclass").with("name", chain.name()).with("rate", chain.arrivalRate());
            } else {
                classes.add("closedclass").with("name", chain.name()).with("population", (int) chain.population());
            }
            references
                    .add("Class")
                    .with("name", chain.name())
                    .with(
                            "refStation",
                            chain.isOpen()
                                    ? "Arrival Process"
                                    : network.node(chain.reference()).name());
            if (chain.classes().length > 1) {
                remarks.warn("Class " + chain.name(), "it and the classes that its jobs switch into become one class.");
            }
        }
        network.centers().forEach(center -> node(stations, center));
        network.resources()
                .forEach(resource -> remarks.warn(resource.name(), "its limit is never reached, and is left out."));
        Tag algorithm = model.add("algParams");
        algorithm.add("algType").with("maxSamples", 10_000).with("name", "MVA").with("tolerance", 1e-7);
        algorithm.add("compareAlgs").with("value", false);
        return model;
    }

    private List<Chain> chains() {
        return network.chains().stream().filter(Chain::hasJobs).toList();
    }

    private void node(Tag stations, CompiledNode center) {
        boolean closed = chains().stream().noneMatch(Chain::isOpen);
        boolean several = !center.isDelay() && center.servers() > 1;
        boolean listed = !center.hasFixedSpeed() || (several && closed && chains().size() == 1);
        Tag station = stations.add(listed ? "ldstation" : center.isDelay() ? "delaystation" : "listation")
                .with("name", center.name());
        if (listed || !center.isDelay()) {
            station.with("servers", listed ? 1 : center.servers());
        }
        if (listed && (!closed || network.population() > MOST_LISTED)) {
            remarks.refuse(
                    center.name(),
                    "JMVA has load-dependent stations only in closed models, with a time for each number of jobs.");
            return;
        }
        if (listed && chains().size() > 1) {
            remarks.refuse(
                    center.name(),
                    "JMVA gives wrong results, or none, for a load-dependent station in a model of several classes.");
        }
        if (listed && (center.isDelay() || center.serverCount() > 1)) {
            remarks.warn(
                    center.name(),
                    "written as one load-dependent server, whose utilization is the time that it is not idle.");
        } else if (several && network.has(Feature.CLOSED_CLASS)) {
            remarks.warn(
                    center.name(),
                    "JMVA only approximates several servers in a model with a closed class and another.");
        }
        if (network.classesAt(center.index()).stream()
                .anyMatch(each -> !center.time(each.index()).isMemoryless())) {
            remarks.warn(center.name(), "only the mean times are written, which give the same mean results.");
        }
        Tag times = station.add("servicetimes");
        Tag visits = station.add("visits");
        for (Chain chain : chains()) {
            double count = network.visits(center.index(), chain);
            double mean = count == 0 ? 0 : network.demand(center.index(), chain) / count;
            String written = IntStream.rangeClosed(1, listed ? (int) Math.max(1, network.population()) : 1)
                    .mapToObj(n -> Double.toString(mean / rate(center, n)))
                    .collect(Collectors.joining(";"));
            times.add(listed ? "servicetimes" : "servicetime")
                    .with("customerclass", chain.name())
                    .withText(written);
            visits.add("visit").with("customerclass", chain.name()).withText(count);
        }
    }

    private double rate(CompiledNode center, int jobs) {
        try {
            if (center.rateAt(jobs) == 0) {
                remarks.refuse(center.name(), "its speed falls to zero, and JMVA needs a finite time at every load.");
            }
            return center.rateAt(jobs);
        } catch (StateFault fault) {
            remarks.refuse(center.name(), "its speed is negative or no number at some load.");
            return 1;
        }
    }
}
