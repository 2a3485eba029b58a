package queuewright.study.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.Lists;
import queuewright.edit.ParameterEdits;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.Quantity;
import queuewright.model.values.Span;
import queuewright.model.values.Speed;
import queuewright.model.words.Keyword;
import queuewright.model.words.Numbers;
import queuewright.network.compile.Parameters;
import queuewright.study.ClockTimes;

/**
 * A quantity of a model that can change with the clock.
 *
 * @param owner the name of its element
 */
public record Scheduled(Role role, String owner, Quantity value, BiFunction<Model, Quantity, Model> setter) {
    /** What it is the value of. */
    public enum Role implements Keyword {
        ARRIVALS,
        SPEED,
        SERVERS,
        PROBABILITY,
        PARAMETER
    }

    private static final Quantity ONE = Quantity.of(1);

    /** A source has the rates of the classes that arrive there. */
    public static List<Scheduled> of(Model model, Element element) {
        int index = element.index();
        return switch (element.kind()) {
            case CLASS ->
                Stream.ofNullable(model.classes().get(index).arrivalRate())
                        .map(rate -> new Scheduled(
                                Role.ARRIVALS,
                                model.classes().get(index).name(),
                                rate,
                                (in, value) -> in.withClasses(
                                        Lists.updated(in.classes(), index, each -> each.withArrivalRate(value)))))
                        .toList();
            case NODE -> ofNode(model, index);
            case ARC ->
                Stream.ofNullable(model.arcs().get(index).probability())
                        .map(share -> new Scheduled(
                                Role.PROBABILITY,
                                model.arcs().get(index).to(),
                                share,
                                (in, value) -> in.withArcs(
                                        Lists.updated(in.arcs(), index, arc -> arc.withProbability(value)))))
                        .toList();
            case PARAMETER ->
                List.of(parameter(
                        model, List.copyOf(model.parameters().keySet()).get(index), Role.PARAMETER));
            default -> List.of();
        };
    }

    /** Those that do change, and parameters only where they are used. */
    public static List<Scheduled> changing(Model model) {
        Parameters parameters = Parameters.of(model);
        return Stream.of(
                        IntStream.range(0, model.classes().size()).mapToObj(Element::jobClass),
                        IntStream.range(0, model.nodes().size())
                                .filter(i -> model.nodes().get(i).type().isCenter())
                                .mapToObj(Element::node),
                        IntStream.range(0, model.arcs().size()).mapToObj(Element::arc))
                .flatMap(some -> some)
                .flatMap(element -> of(model, element).stream())
                .filter(each -> parameters.signal(each.value).isPresent())
                .toList();
    }

    public String title() {
        return switch (role) {
            case ARRIVALS -> "Arrivals of " + owner;
            case PROBABILITY -> "Probability to " + owner;
            case PARAMETER -> owner;
            default -> role.title() + " of " + owner;
        };
    }

    /** If it only names a parameter that holds a schedule, that parameter. */
    public Scheduled atItsSource(Model model) {
        Quantity named = model.parameters().get(value.text());
        return named != null && StepList.of(named).isPresent() ? parameter(model, value.text(), role) : this;
    }

    /** Gives a model without a horizon the one that the table was made for. */
    public Model set(Model model, StepList table, double end) {
        return setter.apply(
                ClockTimes.horizon(model).orElse(0) == end ? model : model.withHorizon(Quantity.rounded(end)),
                table.toQuantity());
    }

    /** With a stretch in which it is so many times its value, where the schedule has room. Its values must not read the state. */
    public Model withStretch(Model model, int factor) {
        double end = ClockTimes.roomyEnd(model);
        Parameters parameters = Parameters.of(model);
        double step =
                ClockTimes.step(end / 36, model.timeUnit(), ClockTimes.isDay(model.withHorizon(Quantity.of(end))));
        DoubleUnaryOperator round = part -> Numbers.round(step * Math.rint(part * end / step), 12);
        StepList old = StepList.of(value).filter(table -> !table.ramp()).orElse(StepList.level(value));
        List<Double> times = old.times().stream()
                .map(time -> parameters.evaluate(time).orElse(0))
                .toList();
        int ninth = IntStream.of(3, 6, 1)
                .filter(at -> times.stream()
                        .noneMatch(time ->
                                time >= round.applyAsDouble(at / 9.0) && time <= round.applyAsDouble((at + 1) / 9.0)))
                .findFirst()
                .orElse(3);
        return set(
                model,
                old.scaled(
                        times,
                        new Span(
                                round.applyAsDouble(ninth / 9.0),
                                round.applyAsDouble((ninth + (role == Role.SERVERS ? 3 : 1)) / 9.0)),
                        factor),
                end);
    }

    private static List<Scheduled> ofNode(Model model, int index) {
        Node node = model.nodes().get(index);
        List<Scheduled> found = new ArrayList<>();
        if (node.type() == NodeType.SOURCE) {
            IntStream.range(0, model.classes().size())
                    .filter(i -> Objects.requireNonNullElse(
                                    model.classes().get(i).reference(), node.name())
                            .equals(node.name()))
                    .forEach(i -> found.addAll(of(model, Element.jobClass(i))));
        }
        if (NodeKeys.SPEED.appliesTo(node) && !(node.speed() instanceof Speed.Table)) {
            found.add(new Scheduled(
                    Role.SPEED,
                    node.name(),
                    node.speed() instanceof Speed.Rule rule ? rule.expression() : ONE,
                    (in, value) -> in.withNodes(Lists.updated(
                            in.nodes(),
                            index,
                            old -> old.withSpeed(value.equals(ONE) ? null : new Speed.Rule(value))))));
        }
        if (node.type() == NodeType.QUEUE) {
            found.add(new Scheduled(
                    Role.SERVERS,
                    node.name(),
                    Objects.requireNonNullElse(node.servers(), ONE),
                    (in, value) -> in.withNodes(Lists.updated(in.nodes(), index, old -> old.withServers(value)))));
        }
        return found;
    }

    private static Scheduled parameter(Model model, String name, Role role) {
        return new Scheduled(
                role,
                name,
                Objects.requireNonNull(model.parameters().get(name)),
                (in, value) -> ParameterEdits.set(in, name, value));
    }
}
