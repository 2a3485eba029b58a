package queuewright.io.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import queuewright.io.reading.Reading;
import queuewright.io.text.Cell;
import queuewright.io.text.Numerals;
import queuewright.io.text.TextFault;
import queuewright.io.text.TextTable;
import queuewright.model.JobClass;
import queuewright.model.Limits;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;

/** Reads a table of centers and classes as a model in demand form. docs/spreadsheets.md gives the rules. */
public final class DemandTable {
    private static final int MOST_ROWS = 50_000;
    private static final String ONLY_CLASS = "jobs";
    private static final String ASSUMED = "N";

    private final Facts facts;
    private final Scale scale;
    private final List<String> classes;

    private DemandTable(Facts facts) {
        this.facts = facts;
        scale = new Scale(facts);
        classes = facts.classes().isEmpty() ? List.of(ONLY_CLASS) : facts.classes();
    }

    /** Never throws. The warnings say all that was assumed or left out. */
    public static Reading read(String text) {
        try {
            return read(TextTable.parse(text));
        } catch (TextFault fault) {
            return Reading.failed(String.valueOf(fault.getMessage()));
        }
    }

    public static Reading read(TextTable table) {
        try {
            if (table.whole().rows().size() > MOST_ROWS) {
                throw new TextFault(
                        "The table has more than " + Numbers.count(MOST_ROWS) + " rows, the most for a model.");
            }
            Numerals numerals = table.numerals();
            Facts facts = new Facts();
            for (Block block : Blocks.of(table.rows(), facts)) {
                if (block.hasHeader()
                        || block.rows().stream()
                                .flatMap(List::stream)
                                .anyMatch(cell -> Numerals.isNumber(cell) || cell.isFaulty())) {
                    new BlockReader(block, numerals, facts).read();
                }
            }
            Model model = new DemandTable(facts).model();
            return Reading.imported(
                    model,
                    Stream.of(table.remarks(), numerals.remarks(), facts.warnings())
                            .flatMap(List::stream)
                            .toList());
        } catch (TextFault fault) {
            return Reading.failed(String.valueOf(fault.getMessage()));
        }
    }

    private Model model() throws TextFault {
        Optional<String> excess = Limits.excess(facts.centers().size(), classes.size(), 0);
        if (excess.isPresent()) {
            throw new TextFault(excess.get());
        }
        Optional<Cell> word = facts.wordOfClass();
        if (word.isPresent()) {
            throw Numerals.noNumber(word.get());
        }
        boolean loaded = facts.values().keySet().stream()
                .anyMatch(subject -> subject.role().isOfClass() && subject.role() != Role.THINK);
        if (!loaded) {
            facts.warn("The table gives no population or arrival rate, so "
                    + (classes.size() > 1 ? "each class has" : "there is")
                    + " N = 1 job. Set or vary the parameter N, or add a row for Population or Arrival rate.");
        }
        List<Node> nodes = new ArrayList<>(new Centers(facts, scale, classes).nodes());
        if (nodes.isEmpty()) {
            throw new TextFault(
                    "The table has no demands. It needs a row for each center, with its name and a number for each class.");
        }

        List<JobClass> jobs = new ArrayList<>();
        Map<String, Quantity> thinking = new LinkedHashMap<>();
        for (String name : classes) {
            JobClass jobClass = loaded ? loaded(name) : JobClass.of(name).withPopulation(new Quantity(ASSUMED));
            jobs.add(jobClass);
            Optional<Facts.Value> think = facts.get(Role.THINK, "", name).filter(value -> value.number() > 0);
            if (think.isPresent() && jobClass.isClosed()) {
                thinking.put(name, Quantity.of(scale.time(think.get())));
            } else if (think.isPresent()) {
                facts.leaveOut("the think time of " + name, "an arrival rate beside it");
            }
        }
        if (!thinking.isEmpty()) {
            nodes.add(0, Node.of("Think time", NodeType.DELAY).withService(ByClass.from(thinking, classes)));
        }
        Model model = Model.EMPTY
                .withName(facts.title())
                .withTimeUnit(scale.unit())
                .withNodes(nodes)
                .withClasses(jobs.stream().map(each -> referenced(each, nodes)).toList());
        return loaded ? model : model.withParameters(Map.of(ASSUMED, Quantity.of(1)));
    }

    private JobClass loaded(String name) throws TextFault {
        Optional<Facts.Value> population = load(Role.POPULATION, name);
        Optional<Facts.Value> rate = load(Role.RATE, name);
        Optional<Facts.Value> throughput = load(Role.THROUGHPUT, name);
        boolean closed =
                population.filter(value -> value.number() > 0 || rate.isEmpty()).isPresent();
        if (closed && rate.filter(value -> value.number() > 0).isPresent()) {
            throw new TextFault(
                    rate.get().cell(), name + " has both a population and an arrival rate. Leave one of them empty.");
        }
        if (throughput.isPresent() && (closed || rate.isPresent())) {
            facts.leaveOut("the throughput", "a population or an arrival rate beside it");
        } else if (throughput.isPresent()) {
            facts.warn("The throughput was read as an arrival rate.");
        }
        if (closed) {
            return JobClass.of(name)
                    .withPopulation(Quantity.of(population.orElseThrow().number()));
        }
        Facts.Value arrivals = rate.or(() -> throughput)
                .orElseThrow(
                        () -> new TextFault("`" + name + "` has no population or arrival rate, as other classes have. "
                                + "Give it one, or remove it if it is no class."));
        return JobClass.of(name).withArrivalRate(Quantity.of(scale.rate(arrivals)));
    }

    private Optional<Facts.Value> load(Role role, String name) throws TextFault {
        Facts.Value common = facts.values().get(new Facts.Subject(role, "", ""));
        if (common != null && classes.size() > 1) {
            throw new TextFault(
                    common.cell(),
                    "this " + role.noun() + " could be that of each class or of all together. "
                            + "Give one for each class, under its name.");
        }
        return facts.get(role, "", name);
    }

    /** A model would take any first delay for thinking, and leave its time out of the response time. */
    private JobClass referenced(JobClass jobClass, List<Node> nodes) {
        List<Node> visited = nodes.stream()
                .filter(node -> node.service() != null && node.service().of(jobClass.name()) != null)
                .toList();
        Optional<Node> delay =
                visited.stream().filter(node -> node.type() == NodeType.DELAY).findFirst();
        if (!jobClass.isClosed() || delay.isEmpty() || Centers.isThinking(delay.get())) {
            return jobClass;
        }
        Optional<Node> thinking = visited.stream().filter(Centers::isThinking).findFirst();
        Optional<Node> queue =
                visited.stream().filter(node -> node.type() == NodeType.QUEUE).findFirst();
        if (thinking.isEmpty() && queue.isPresent()) {
            facts.warn("The delay " + delay.get().name()
                    + " counts in the response time. If it should not, call it Think time.");
        }
        return thinking.or(() -> queue)
                .map(Node::name)
                .map(jobClass::withReference)
                .orElse(jobClass);
    }
}
