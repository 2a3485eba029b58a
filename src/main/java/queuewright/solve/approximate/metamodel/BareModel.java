package queuewright.solve.approximate.metamodel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.expr.Formula;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.StateFunction;
import queuewright.network.Time;

/** Writes a {@link BareNetwork} as a model in demand form, with a class for each chain that has jobs. */
final class BareModel {
    private static final int DIGITS = 10;

    /** A speed that never levels off is listed for so many open jobs. */
    private static final int OPEN_JOBS = 200;

    private final BareNetwork network;
    private final Map<Integer, String> classNames = new LinkedHashMap<>();
    private final Set<String> nodeNames = new HashSet<>();

    BareModel(BareNetwork network) {
        this.network = network;

        for (int c = 0; c < network.chains().size(); c++) {
            int chain = c;
            if (network.chain(c).hasJobs() && network.centers().stream().anyMatch(center -> center.demand(chain) > 0)) {
                classNames.put(c, Words.fresh(network.chain(c).name(), classNames.values()));
            }
        }
    }

    Model build() {
        List<JobClass> classes = new ArrayList<>();
        classNames.forEach((c, name) -> classes.add(jobClass(c, name)));
        return Model.EMPTY
                .withClasses(classes)
                .withNodes(network.centers().stream()
                        .filter(center -> center.loads().stream()
                                .anyMatch(load -> load.visits() > 0 && classNames.containsKey(load.chain())))
                        .map(this::node)
                        .toList());
    }

    private JobClass jobClass(int c, String name) {
        BareChain chain = network.chain(c);
        JobClass bare = JobClass.of(name)
                .withPriority(network.priorities(c)
                        .mapToObj(BareModel::number)
                        .findFirst()
                        .orElse(null));
        return chain.isOpen()
                ? bare.withArrivalRate(number(chain.arrivalRate()))
                : bare.withPopulation(number(chain.population()));
    }

    private Node node(BareCenter center) {
        CompiledNode compiled = center.node();
        boolean separable = network.isSeparable(center);
        Map<String, Quantity> service = new LinkedHashMap<>();
        Map<String, Quantity> visits = new LinkedHashMap<>();
        classNames.forEach((c, name) -> {
            Load own = Load.merged(
                    center.loads().stream().filter(load -> load.chain() == c).toList());
            if (own.visits() > 0) {
                visits.put(name, number(own.visits()));
                service.put(name, separable ? number(own.time().mean()) : time(own.time()));
            }
        });
        String title = Words.fresh(compiled.name(), nodeNames);
        nodeNames.add(title);
        Node node = Node.of(title, compiled.type())
                .withService(ByClass.from(service, classNames.values()))
                .withVisits(ByClass.from(visits, classNames.values()))
                .withSpeed(speed(center));
        if (compiled.isDelay()) {
            return node;
        }
        return node.withDiscipline(separable && !center.isSeparable() ? Discipline.PS : compiled.discipline())
                .withServers(compiled.serverCount() > 1 ? number(compiled.serverCount()) : null)
                .withSeparateLines(compiled.replicas() > 1);
    }

    private @Nullable Speed speed(BareCenter center) {
        StateFunction speed = center.node().speed();
        if (speed.isConstant()) {
            double value = speed.at(1, Formula.NO_JOBS);
            return value == 1 ? null : new Speed.Rule(number(value));
        }
        double most = network.mostJobs(center) + (network.openLoad(center) > 0 ? OPEN_JOBS : 0);
        return new Speed.Table(IntStream.rangeClosed(1, (int) Math.max(1, Math.min(most, speed.levelsOffAt())))
                .mapToObj(n -> number(speed.at(n, Formula.NO_JOBS)))
                .toList());
    }

    static Quantity time(Time time) {
        double mean = time.mean();
        double cv = Math.sqrt(time.scv());
        if (Math.abs(cv - 1) < 1e-9) {
            return number(mean);
        }
        return new Quantity(
                cv < 1e-6
                        ? "constant(" + number(mean) + ")"
                        : (cv > 1 ? "hyperexponential(" : "gamma(") + number(mean) + ", " + number(cv) + ")");
    }

    private static Quantity number(double value) {
        return new Quantity(Numbers.rounded(value, DIGITS));
    }
}
