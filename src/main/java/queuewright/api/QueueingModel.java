package queuewright.api;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import queuewright.edit.Variable;
import queuewright.io.ModelFiles;
import queuewright.io.reading.Reading;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.model.SolverSettings;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Methods;
import queuewright.study.Axis;
import queuewright.study.Outcome;
import queuewright.study.OutcomeCache;
import queuewright.study.OwnMeasures;
import queuewright.study.Sweep;
import queuewright.study.measured.Opening;

/**
 * A queueing network and the settings by which it is solved: all that a model file holds. It is immutable and safe to
 * share between threads; each {@code with…} method returns a changed copy.
 */
public final class QueueingModel {
    private static final long SWEEP_MEMORY_BYTES = 1 << 20;

    private final Model model;
    private final Reading reading;

    private QueueingModel(Model model, Reading reading) {
        this.model = model;
        this.reading = reading;
    }

    /**
     * Reads any file that the commands read: a model file, a JMT file or a table of demands.
     *
     * @throws InvalidModelException if the file cannot be read, or its form is wrong
     */
    public static QueueingModel read(Path file) throws InvalidModelException {
        return of(Opening.of(file));
    }

    /**
     * Reads the text of a model file, or of a table of demands.
     *
     * @throws InvalidModelException if its form is wrong
     */
    public static QueueingModel parse(String text) throws InvalidModelException {
        return of(Opening.ofPasted(text));
    }

    /** Starts an empty model. */
    public static ModelDraft builder() {
        return new ModelDraft();
    }

    /** A model that was built has no lines for its messages to name. */
    static QueueingModel built(String json) throws InvalidModelException {
        Reading reading = ModelFiles.parse(json);
        if (!reading.faults().isEmpty()) {
            throw new InvalidModelException(
                    reading.faults().stream().map(Problem::message).toList());
        }
        return of(Reading.imported(reading.model().orElseThrow(), reading.warnings()));
    }

    private static QueueingModel of(Reading reading) throws InvalidModelException {
        if (!reading.faults().isEmpty()) {
            throw new InvalidModelException(reading.messages(List.of()));
        }
        return new QueueingModel(reading.model().orElseThrow(), reading);
    }

    /**
     * Sets a quantity, like {@code --set}.
     *
     * @param quantity a parameter, or a path such as {@code nodes/CPU/service}
     * @throws IllegalArgumentException if the model has no such quantity, or the value is not finite
     */
    public QueueingModel with(String quantity, double value) {
        return new QueueingModel(variable(quantity).set(model, finite(quantity, value)), reading);
    }

    /**
     * Chooses the method by its id, such as {@code mva} or {@code simulation}; {@code auto} picks the best that applies.
     *
     * @throws IllegalArgumentException if there is no such method
     */
    public QueueingModel withMethod(String id) {
        if (!Methods.exists(id)) {
            throw new IllegalArgumentException(Methods.unknown(id));
        }
        return withSettings(model.solver().withMethod(id));
    }

    /** Sets a simulation's seed. The same seed gives the same result. */
    public QueueingModel withSeed(long seed) {
        return withSettings(model.solver().withSeed(seed));
    }

    /**
     * Sets when a simulation ends: once each class's throughput and response time have this relative half-width.
     *
     * @param precision at least 0 and below 1, such as 0.02; 0 runs to the most events
     * @param confidence of the intervals: at least 0.5 and below 1, such as 0.95
     * @throws IllegalArgumentException if either is out of range
     */
    public QueueingModel withPrecision(double precision, double confidence) {
        return withSettings(model.solver().withPrecision(precision).withConfidence(confidence));
    }

    /**
     * Sets the most service completions that a simulation may take.
     *
     * @throws IllegalArgumentException if it is below 1
     */
    public QueueingModel withMaxEvents(long events) {
        return withSettings(model.solver().withMaxEvents(events));
    }

    /**
     * Sets the time after which each solve gives what it has, with a warning, or else no answer.
     *
     * @throws IllegalArgumentException if it is not above 0
     */
    public QueueingModel withTimeLimit(Duration limit) {
        return withSettings(model.solver().withTimeLimit(limit.toNanos() / 1e9));
    }

    /**
     * Asks for these percentiles of the response time, such as 90, in place of any asked for before.
     *
     * @throws IllegalArgumentException if one does not lie between 0 and 100
     */
    public QueueingModel withPercentiles(double... percentiles) {
        return withSettings(model.solver()
                .withPercentiles(Arrays.stream(percentiles).boxed().toList()));
    }

    /**
     * Asks for the share of the jobs that finish within each of these times, and for each queue's service level, in place
     * of any asked for before.
     *
     * @throws IllegalArgumentException if a time is negative
     */
    public QueueingModel withWithin(double... times) {
        return withSettings(
                model.solver().withWithin(Arrays.stream(times).boxed().toList()));
    }

    /**
     * Solves the model, on all cores where that helps.
     *
     * @throws InvalidModelException if the model makes no sense, as when probabilities do not sum to 1
     * @throws NoAnswerException if it is unstable, deadlocks, or is beyond the method
     * @throws java.util.concurrent.CancellationException if this thread is interrupted meanwhile
     */
    public Solution solve() throws InvalidModelException, NoAnswerException {
        return Solution.of(Outcome.of(model, request(), Budget.THOROUGH), reading);
    }

    /**
     * Solves the model at each value of a quantity, on all cores. A point without an answer does not stop the others.
     *
     * @param quantity as for {@link #with}
     * @return a point for each value, in their order
     * @throws IllegalArgumentException if there is no such quantity, a value is not finite, or there are over 100,000
     * @throws java.util.concurrent.CancellationException if this thread is interrupted meanwhile
     */
    public List<SweepPoint> sweep(String quantity, double... values) {
        Axis axis = new Axis(
                variable(quantity),
                Arrays.stream(values).mapToObj(value -> finite(quantity, value)).toList());
        if (values.length == 0) {
            return List.of();
        }
        Sweep sweep = new Sweep(model, List.of(axis), Budget.THOROUGH);
        try {
            sweep.check();
        } catch (Variable.Unknown tooMany) {
            throw new IllegalArgumentException(tooMany.getMessage(), tooMany);
        }
        SweepPoint[] points = new SweepPoint[values.length];
        sweep.run(
                request(),
                Sweep.Order.AS_LISTED,
                new OutcomeCache(SWEEP_MEMORY_BYTES),
                point -> points[point.index()] =
                        new SweepPoint(axis.values().get(point.index()), point.outcome(), reading));
        return List.of(points);
    }

    /** The text of a model file, which {@link #parse} reads. */
    public String toJson() {
        return ModelFiles.toText(model);
    }

    /** Saves a model file, which the editor opens. If that fails, a file that was there is unharmed. */
    public void write(Path file) throws IOException {
        ModelFiles.write(model, file);
    }

    private Request request() {
        return Request.of(model.solver()).asking(OwnMeasures.keys(model)).with(Thread.currentThread()::isInterrupted);
    }

    private QueueingModel withSettings(SolverSettings settings) {
        if (!settings.faults().isEmpty()) {
            throw new IllegalArgumentException(String.join(" ", settings.faults()));
        }
        return new QueueingModel(model.withSolver(settings), reading);
    }

    private Variable variable(String quantity) {
        try {
            return Variable.find(model, quantity);
        } catch (Variable.Unknown unknown) {
            throw new IllegalArgumentException(unknown.getMessage(), unknown);
        }
    }

    private static double finite(String quantity, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(quantity + " cannot be " + value + ".");
        }
        return value;
    }
}
