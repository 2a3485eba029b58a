package queuewright.io.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import queuewright.io.text.TextFault;
import queuewright.model.Discipline;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;

/** Makes a node of each center in a sheet. */
final class Centers {
    private static final Pattern TERMINAL_NAMES =
            Pattern.compile("terminals?|users?|clients?|workstations?|.*\\bthink.*");

    private final Facts facts;
    private final Scale scale;
    private final List<String> classes;
    private final Set<String> shared = new LinkedHashSet<>();
    private final Set<String> inconsistent = new LinkedHashSet<>();

    private record Work(double service, double visits) {}

    Centers(Facts facts, Scale scale, List<String> classes) {
        this.facts = facts;
        this.scale = scale;
        this.classes = classes;
    }

    /** Whether the time there is the users' own, and so no part of their response time. */
    static boolean isThinking(Node node) {
        return node.type() == NodeType.DELAY
                && (isThinking(node.name()) || Label.key(node.name()).matches("customers?"));
    }

    static boolean isThinking(String name) {
        return TERMINAL_NAMES.matcher(Label.key(name)).matches();
    }

    List<Node> nodes() throws TextFault {
        List<Node> nodes = new ArrayList<>();
        for (String center : facts.centers()) {
            Map<String, Quantity> services = new LinkedHashMap<>();
            Map<String, Quantity> visits = new LinkedHashMap<>();
            for (String jobClass : classes) {
                Work work = work(center, jobClass);
                if (work.service() > 0 && work.visits() > 0) {
                    services.put(jobClass, Quantity.of(work.service()));
                    visits.put(jobClass, Quantity.of(work.visits()));
                }
            }
            if (services.isEmpty()) {
                facts.leaveOut("`" + center + "`", "no demand");
            } else {
                boolean once = visits.values().stream().allMatch(Quantity.of(1)::equals);
                Node node = node(center, Set.copyOf(services.values()).size() > 1)
                        .withService(ByClass.from(services, classes));
                nodes.add(once ? node : node.withVisits(ByClass.from(visits, classes)));
            }
        }
        if (!shared.isEmpty()) {
            facts.warn(
                    "The classes' times differ at " + Words.list(shared) + " and no discipline is given, so processor "
                            + "sharing was assumed. A Type column can say ps, fcfs or delay.");
        }
        if (!inconsistent.isEmpty()) {
            facts.warn(
                    "At " + Words.list(inconsistent) + " the demand is not visits × service time, and was not used.");
        }
        return nodes;
    }

    private Node node(String center, boolean timesDiffer) {
        Optional<Kind> kind = facts.kindOf(center);
        Optional<Double> servers =
                facts.get(Role.SERVERS, center, "").map(Facts.Value::number).filter(count -> count > 1);
        Node delay = Node.of(center, NodeType.DELAY);
        if (kind.isEmpty() && facts.get(Role.SERVERS, center, "").isEmpty() && isThinking(center)) {
            facts.warn(center + " has no type, and was read as a delay because of its name.");
            return delay;
        }
        if (kind.filter(Kind::isDelay).isPresent()) {
            return delay;
        }
        Optional<Discipline> discipline = kind.flatMap(Kind::discipline);
        if (discipline.isEmpty() && timesDiffer) {
            shared.add(center);
        }
        Node queue = Node.of(center, NodeType.QUEUE)
                .withDiscipline(discipline.orElse(timesDiffer ? Discipline.PS : Discipline.FCFS));
        return servers.map(Quantity::of).map(queue::withServers).orElse(queue);
    }

    /** By the law D = V S, from whichever of the three are given. */
    private Work work(String center, String jobClass) throws TextFault {
        Optional<Facts.Value> visits = facts.get(Role.VISITS, center, jobClass);
        Optional<Facts.Value> service = facts.get(Role.SERVICE, center, jobClass);
        Optional<Facts.Value> bare = facts.get(Role.NAME, center, jobClass);
        Optional<Facts.Value> demand = facts.get(Role.DEMAND, center, jobClass).or(() -> bare);
        double count = visits.map(Facts.Value::number).orElse(1.0);
        if (bare.isPresent() && count != 1) {
            throw new TextFault(
                    bare.get().cell(),
                    "beside visits, " + bare.get().cell().quoted()
                            + " could be a demand or the time of one visit. Put Demand or Service time in its heading.");
        }
        double total = demand.isPresent() ? scale.time(demand.get()) : 0;
        Optional<Facts.Value> rate = facts.get(Role.SERVICE_RATE, center, jobClass);
        if (service.isEmpty() && rate.isEmpty()) {
            if (demand.isEmpty()
                    && count > 0
                    && facts.values().containsKey(new Facts.Subject(Role.VISITS, center, jobClass))) {
                throw new TextFault(
                        visits.orElseThrow().cell(), center + " has visits, but no service time or demand.");
            }
            if (count == 0 && total > 0) {
                throw new TextFault(demand.orElseThrow().cell(), center + " has a demand, but no visits.");
            }
            return new Work(count > 0 ? total / count : 0, count);
        }
        double time = service.isPresent() ? scale.time(service.get()) : 1 / scale.rate(rate.orElseThrow());
        if (visits.isEmpty() && demand.isPresent() && time > 0) {
            return new Work(time, Numbers.round(total / time, 14));
        }
        if (demand.isPresent() && Math.abs(time * count - total) > 0.01 * total) {
            inconsistent.add(center);
        }
        return new Work(time, count);
    }
}
