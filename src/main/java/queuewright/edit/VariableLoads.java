package queuewright.edit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.keys.ClassKeys;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;

/** The variables of the workload: a class's arrivals, all classes in proportion, and the mix. */
final class VariableLoads {
    private VariableLoads() {}

    /** The time between a class's arrivals, however it is written. */
    static VariableSlot gap(int index) {
        return VariableSlot.in(
                ClassKeys.TABLE,
                index,
                each -> each.arrivalRate() == null ? each.interarrival() : VariableTimes.inverse(each.arrivalRate()),
                (each, time) -> each.withInterarrival(time).withArrivalRate(null));
    }

    /** The population of a closed class, or the arrival rate of an open one. */
    static Variable ofClass(Model model, int index, String path, String title) {
        if (model.classes().get(index).isClosed()) {
            return VariableSlot.in(ClassKeys.TABLE, index, JobClass::population, JobClass::withPopulation)
                    .number(path, title, Variable.Kind.POPULATION, Double.NaN);
        }
        Variable.Kind kind = Variable.Kind.ARRIVAL_RATE;
        Variable ofGap = gap(index).rate(path, title, kind);
        Variable plain = VariableSlot.in(ClassKeys.TABLE, index, JobClass::arrivalRate, JobClass::withArrivalRate)
                .number(path, title, kind, Double.NaN);
        Function<Model, Variable> written = in -> in.classes().get(index).interarrival() == null ? plain : ofGap;
        return new Variable(
                path,
                title,
                kind,
                in -> written.apply(in).valueIn(in),
                (in, value) -> written.apply(in).bind(in, value));
    }

    /** The sum over the closed or the open classes, which keep their proportions. */
    static Variable total(Model model, String path, boolean closed) throws Variable.Unknown {
        List<Variable> parts = parts(model, closed, path);
        return new Variable(
                path,
                closed ? "Total population" : "Total arrival rate",
                closed ? Variable.Kind.POPULATION : Variable.Kind.ARRIVAL_RATE,
                in -> VariableSlot.finite(Arrays.stream(values(parts, in)).sum()),
                (in, total) -> divided(in, parts, total, closed && areWhole(values(parts, in))));
    }

    /** A class's part of that sum, which stays as it is. The other classes keep their proportions. */
    static Variable share(Model model, int index, String path, String title) throws Variable.Unknown {
        boolean closed = model.classes().get(index).isClosed();
        List<Variable> parts = parts(model, closed, path);
        Variable own = ofClass(model, index, Integer.toString(index), "");
        List<Variable> others = Lists.without(parts, own::equals);
        if (others.isEmpty() || others.size() == parts.size()) {
            throw new Variable.Unknown(
                    "`" + path + "` needs two closed classes, or two open ones, of which this is one.");
        }
        ToDoubleFunction<Model> sum = in -> Arrays.stream(values(parts, in)).sum();
        return new Variable(
                path,
                title,
                Variable.Kind.FRACTION,
                in -> VariableSlot.finite(own.valueIn(in).orElse(Double.NaN) / sum.applyAsDouble(in)),
                (in, share) -> {
                    double total = sum.applyAsDouble(in);
                    boolean whole = closed && areWhole(values(parts, in));
                    Quantity mine = times(share, total);
                    if (!mine.isNumber()) {
                        return divided(
                                own.bind(in, mine),
                                others,
                                times(new Quantity("1 - " + Expressions.operand(share)), total),
                                false);
                    }
                    double value = whole ? Math.rint(mine.number()) : mine.number();
                    return divided(own.set(in, value), others, Quantity.of(total - value), whole);
                });
    }

    /** A product, worked out if it can be. */
    static Quantity times(Quantity value, double factor) {
        if (value.isNumber()) {
            return new Quantity(Numbers.rounded(value.number() * factor, 15));
        }
        return factor == 1 ? value : new Quantity(Expressions.operand(value) + " * " + Numbers.rounded(factor, 15));
    }

    private static List<Variable> parts(Model model, boolean closed, String path) throws Variable.Unknown {
        List<Variable> parts = IntStream.range(0, model.classes().size())
                .filter(r -> closed
                        ? model.classes().get(r).isClosed()
                        : model.classes().get(r).isOpen())
                .mapToObj(r -> ofClass(model, r, Integer.toString(r), ""))
                .toList();
        if (!closed && model.nodes().stream().anyMatch(Node::hasArrivals)) {
            throw new Variable.Unknown(
                    "`" + path + "` needs one source for each class; give the rates a parameter, and vary that.");
        }
        if (parts.isEmpty()) {
            throw new Variable.Unknown("`" + path + "` needs " + (closed ? "a closed" : "an open") + " class.");
        }
        if (Arrays.stream(values(parts, model)).anyMatch(Double::isNaN)) {
            throw new Variable.Unknown(
                    "`" + path + "` needs a fixed " + (closed ? "population" : "arrival rate") + " for each class.");
        }
        return parts;
    }

    private static double[] values(List<Variable> parts, Model model) {
        return parts.stream()
                .mapToDouble(part -> part.valueIn(model).orElse(Double.NaN))
                .toArray();
    }

    private static boolean areWhole(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    }

    private static Model divided(Model model, List<Variable> parts, Quantity total, boolean whole) {
        double[] old = values(parts, model);
        double sum = Arrays.stream(old).sum();
        double[] shares = Arrays.stream(old)
                .map(value -> sum > 0 ? value / sum : 1.0 / old.length)
                .toArray();
        double jobs = total.isNumber() ? total.number() : Double.NaN;
        double[] counts = whole && jobs == Math.rint(jobs) && jobs >= 0 ? apportioned(jobs, shares) : null;
        Model changed = model;
        for (int i = 0; i < shares.length; i++) {
            changed = parts.get(i).bind(changed, counts == null ? times(total, shares[i]) : Quantity.of(counts[i]));
        }
        return changed;
    }

    /** Webster's method: unlike largest remainders, it never takes a job from a class when the total grows. */
    private static double[] apportioned(double jobs, double[] shares) {
        double[] counts = Arrays.stream(shares)
                .map(share -> Math.floor(Math.max(0, jobs - shares.length) * share))
                .toArray();
        double left = Math.min(jobs - Arrays.stream(counts).sum(), 2.0 * shares.length);
        for (int given = 0; given < left; given++) {
            int next = 0;
            for (int i = 1; i < shares.length; i++) {
                next = shares[i] / (counts[i] + 0.5) > shares[next] / (counts[next] + 0.5) ? i : next;
            }
            counts[next]++;
        }
        return counts;
    }
}
