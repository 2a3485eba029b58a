package queuewright.teach.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Readout;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.solve.Progress;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.StepCell;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;
import queuewright.study.Outcome;
import queuewright.teach.explain.Measurements.Device;
import queuewright.teach.explain.Measurements.Total;

/**
 * A model made from measurements by Denning and Buzen's operational laws.
 *
 * @param conflicts sentences on measurements that cannot all be true
 */
public record Calibration(Model model, List<Step> steps, List<String> conflicts) {
    /** Jobs under way at the ends of the interval, and rounding, account for differences up to this part. */
    private static final double TOLERANCE = 0.05;

    /** It also solves the model, to set it against the measurements. */
    public static Calibration of(Measurements measured, Progress progress) {
        return new Work(measured).calibrate(progress);
    }

    private static final class Work {
        private final Measurements measured;
        private final Worksheet sheet = new Worksheet(Integer.MAX_VALUE);
        private final Map<String, StepCell> system = new LinkedHashMap<>();
        private final List<String> conflicts = new ArrayList<>();
        private final Symbol interval;
        private final Symbol completions;
        private final Symbol throughput;
        private Symbol users;
        private Symbol think;
        private Symbol response;

        Work(Measurements measured) {
            this.measured = measured;
            interval = given("Interval", "T", Total.INTERVAL);
            completions = given("Completions", "C", Total.COMPLETIONS);
            users = given("Users", "N", Total.USERS);
            think = given("Think time", "Z", Total.THINK_TIME);
            response = given("Response time", "R", Total.RESPONSE_TIME);
            throughput = put(
                    "Throughput",
                    Symbol.of("X").by(completions.over(interval), "The jobs completed in a unit of time."));
        }

        Calibration calibrate(Progress progress) {
            measured.steps().forEach(sheet::add);
            completeSystem();
            sheet.add(Step.listing(
                    "The system",
                    "The counts give the throughput, and the response time law ties it to the users, their think time and their response time. Times are in seconds.",
                    system));
            sheet.add(
                    sheet.table("Center", measured.devices(), Device::name)
                            .column(Symbol.of("B", "k"), device -> busy(device).given("The busy time, as measured."))
                            .column(Symbol.of("C", "k"), device -> done(device).given("The completions, as measured."))
                            .column(Symbol.of("U", "k"), this::utilization)
                            .column(Symbol.of("X", "k"), this::flow)
                            .column(Symbol.of("S", "k"), this::service)
                            .column(Symbol.of("V", "k"), this::visits)
                            .column(Symbol.of("D", "k"), this::demand)
                            .step(
                                    "The centers",
                                    "The utilization law gives each service time, and the forced flow law the visits. The demand needs no count of a center's own completions."));
            measured.devices().forEach(this::check);
            checkResponse();
            Model model = model();
            sheet.add(comparison(Outcome.of(model, Request.of(model.solver()).with(progress), Budget.QUICK)));
            return new Calibration(model, sheet.steps(), conflicts);
        }

        /** Finds what is missing of N, Z and R, and checks them if none is. */
        private void completeSystem() {
            String law = "The response time law, solved for what was not measured.";
            Term cycle = users.over(throughput);
            if (measured.has(Total.USERS) && measured.has(Total.RESPONSE_TIME) && !measured.has(Total.THINK_TIME)) {
                think = put("Think time", think.by(cycle.minus(response), law));
                conflictIf(
                        think.value() < -TOLERANCE * response.value(),
                        "The response time of " + seconds(response) + " is longer than a user's whole cycle, N / X = "
                                + seconds(cycle) + ". Check the users and the completions.");
            } else if (measured.has(Total.USERS)) {
                think = measured.has(Total.THINK_TIME)
                        ? think
                        : put("Think time", think.is(0).given("Not measured, so taken as 0: a batch workload."));
                Symbol implied = put(
                        "Response time by the law", Symbol.of("R").by(cycle.minus(think), "The response time law."));
                conflictIf(
                        implied.value() <= 0,
                        "The think time of " + seconds(think) + " leaves nothing of a user's whole cycle, N / X = "
                                + seconds(cycle) + ". Check the users and the completions.");
                conflictIf(
                        implied.value() > 0
                                && Math.abs(implied.value() - response.value()) > TOLERANCE * response.value(),
                        "The response time law gives R = N / X − Z = " + seconds(implied) + ", but " + seconds(response)
                                + " was measured. One of the users, the think time and the response time is off.");
                response = measured.has(Total.RESPONSE_TIME) ? response : implied;
            } else if (measured.has(Total.THINK_TIME) && measured.has(Total.RESPONSE_TIME)) {
                users = put("Users", users.by(throughput.times(response.plus(think)), law));
            } else {
                conflictIf(
                        measured.has(Total.THINK_TIME),
                        "A think time needs the users or the response time beside it. Without them the model is open, and has no use for it.");
                put("Jobs in the system", Symbol.of("Q").by(throughput.times(response), "Little's law."));
            }
        }

        private void check(Device device) {
            double busy = utilization(device).value();
            conflictIf(
                    busy > 1 + 1e-9,
                    device.name() + " was busy for " + Readout.percent(busy)
                            + " of the interval, which the utilization law rules out. Check its time's unit, or give its servers.");
            conflictIf(
                    device.completions() == 0 && device.busy() > 0,
                    device.name() + " was busy, but completed nothing.");
        }

        private void checkResponse() {
            Term demands = Term.total(measured.devices().stream()
                    .map(device -> demand(device).symbol())
                    .toList());
            conflictIf(
                    response.value() > 0 && response.value() < (1 - TOLERANCE) * demands.value(),
                    "The demands add up to " + seconds(demands) + ", more than the response time of "
                            + seconds(response)
                            + ". Either a job uses several centers at once, or the busy times include other work.");
        }

        private Model model() {
            List<Node> nodes = new ArrayList<>();
            Map<String, Quantity> parameters = new LinkedHashMap<>();
            JobClass jobs = JobClass.of("jobs");
            if (Double.isNaN(users.value())) {
                parameters.put("lambda", quantity(throughput.value()));
                jobs = jobs.withArrivalRate(new Quantity("lambda"));
            } else {
                parameters.put("N", quantity(Math.max(1, Math.rint(users.value()))));
                jobs = jobs.withPopulation(new Quantity("N"));
            }
            if (jobs.isClosed() && think.value() > 0) {
                parameters.put("Z", quantity(think.value()));
                boolean taken = measured.devices().stream()
                        .anyMatch(device -> device.name().equals("Users"));
                nodes.add(Node.of(taken ? "Thinking users" : "Users", NodeType.DELAY)
                        .withService(ByClass.all(new Quantity("Z"))));
            }
            for (Device device : measured.devices()) {
                boolean counted = device.completions() > 0;
                nodes.add(Node.of(device.name(), NodeType.QUEUE)
                        .withService(ByClass.all(quantity((counted ? service(device) : demand(device)).value())))
                        .withVisits(
                                counted ? ByClass.all(quantity(visits(device).value())) : null)
                        .withServers(device.servers() > 1 ? Quantity.of(device.servers()) : null));
            }
            return Model.EMPTY
                    .withName("Measured system")
                    .withDescription(("Calibrated from " + Words.counted(completions.value(), "completion") + " in "
                                    + seconds(interval) + ". " + String.join(" ", conflicts))
                            .strip())
                    .withParameters(parameters)
                    .withClasses(List.of(jobs))
                    .withNodes(nodes);
        }

        private Step comparison(Outcome outcome) {
            String title = "The model against the measurements";
            Result result = outcome.answer().orElse(null);
            if (result == null) {
                return Step.told(title, outcome.failure());
            }
            Map<Symbol, MeasureKey> keys = new LinkedHashMap<>();
            keys.put(throughput, MeasureKey.system("jobs", Measure.THROUGHPUT));
            keys.put(response, MeasureKey.system("jobs", Measure.RESPONSE_TIME));
            measured.devices()
                    .forEach(device -> keys.put(
                            utilization(device).symbol(), MeasureKey.center(device.name(), Measure.UTILIZATION)));
            Function<Symbol, MeasureKey> key = symbol -> Objects.requireNonNull(keys.get(symbol));
            return sheet.table(
                            "Quantity",
                            List.copyOf(keys.keySet()),
                            symbol -> (key.apply(symbol).measure().title() + " " + symbol.subscript()).strip())
                    .column(
                            MathBox.words("Measured"),
                            symbol -> symbol.given("Measured, or by the laws from what was."))
                    .column(
                            MathBox.words("Model"),
                            symbol -> symbol.is(result.value(key.apply(symbol))).given(result.summary()))
                    .step(
                            title,
                            "The laws hold for any system, but the model adds assumptions: exponential times, and no limits or centers beyond those measured. A large difference shows that one fails.");
        }

        private StepCell utilization(Device device) {
            Term available = device.servers() == 1
                    ? interval
                    : Symbol.of("m", device.name()).is(device.servers()).times(interval);
            return Symbol.of("U", device.name())
                    .by(busy(device).over(available), "The part of the time for which a server was busy.");
        }

        private StepCell flow(Device device) {
            return Symbol.of("X", device.name())
                    .by(done(device).over(interval), "The visits completed in a unit of time.");
        }

        private StepCell service(Device device) {
            return device.completions() > 0
                    ? Symbol.of("S", device.name())
                            .by(
                                    busyServers(device).over(flow(device).symbol()),
                                    "The utilization law gives the service time of a visit.")
                    : StepCell.BLANK;
        }

        private StepCell visits(Device device) {
            return Symbol.of("V", device.name())
                    .by(flow(device).symbol().over(throughput), "The forced flow law gives the visits of a job.");
        }

        private StepCell demand(Device device) {
            return Symbol.of("D", device.name())
                    .by(
                            busyServers(device).over(throughput),
                            "The service demand law: the utilization law and the forced flow law in one.");
        }

        private Term busyServers(Device device) {
            Symbol busy = utilization(device).symbol();
            return device.servers() == 1
                    ? busy
                    : Symbol.of("m", device.name()).is(device.servers()).times(busy);
        }

        private static Symbol busy(Device device) {
            return Symbol.of("B", device.name()).is(device.busy());
        }

        private static Symbol done(Device device) {
            return Symbol.of("C", device.name()).is(device.completions());
        }

        private Symbol given(String name, String letter, Total total) {
            return put(name, Symbol.of(letter).is(measured.total(total)).given("As measured."));
        }

        /** At the end of the list, also where the name has had a blank place in it. */
        private Symbol put(String name, StepCell cell) {
            system.remove(name);
            system.put(name, cell);
            return cell.symbol();
        }

        private void conflictIf(boolean found, String sentence) {
            if (found) {
                conflicts.add(sentence);
            }
        }

        private static String seconds(Term time) {
            return Readout.number(time.value()) + " s";
        }

        private static Quantity quantity(double value) {
            return new Quantity(Numbers.rounded(value, 8));
        }
    }
}
