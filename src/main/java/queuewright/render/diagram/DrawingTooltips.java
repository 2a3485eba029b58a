package queuewright.render.diagram;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.keys.Key;
import queuewright.model.keys.NodeKeys;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** The drawing's tooltips: what the number at a point means, or the text of a note that is drawn too small to read. */
public final class DrawingTooltips {
    private static final double LEGIBLE_ZOOM = 0.8;

    private DrawingTooltips() {}

    public static Optional<String> at(Diagram diagram, Point point, double zoom) {
        return Hit.at(diagram, point, zoom, List.of())
                .flatMap(hit -> hit.part() == Hit.Part.LOSS_HANDLE
                        ? Optional.of("Drag from here to where the jobs go that fail.")
                        : switch (hit.element().kind()) {
                            case NODE ->
                                node(diagram.figures().get(hit.element().index()), hit.spot(), point);
                            case ARC ->
                                Optional.ofNullable(hit.spot())
                                        .flatMap(spot -> value(spot.field().key()));
                            case RESOURCE ->
                                Optional.of(
                                        "The resource's capacity, the mean units that jobs hold, and the mean jobs that wait for them.");
                            case TIMEOUT ->
                                Optional.of(
                                        "The limit on one attempt and the retries after it; then the share of the attempts that time out, and the attempts for each job.");
                            case NOTE ->
                                Optional.of(diagram.model()
                                                .notes()
                                                .get(hit.element().index())
                                                .text())
                                        .filter(text -> zoom < LEGIBLE_ZOOM && !text.isBlank());
                            case GROUP ->
                                Optional.of(
                                        hit.part() == Hit.Part.TOGGLE
                                                ? "Opens or folds this group."
                                                : "The mean jobs at this group's centers, and their part of the time of one whole cycle or arrival. Select the group for more.");
                            default -> Optional.empty();
                        });
    }

    private static Optional<String> node(NodeFigure figure, @Nullable Spot spot, Point point) {
        if (figure.node().type() == NodeType.QUEUE && Boxes.distance(point, figure.server()) <= Symbols.SERVER_RADIUS) {
            return Optional.of("Utilization: "
                    + StringUtils.uncapitalize(Measure.UTILIZATION.meaning(MeasureKey.Section.CENTERS)));
        }
        return IntStream.range(0, figure.captions().size())
                .filter(line -> Math.abs(point.y() - figure.captionAt(line).y()) <= TextStyle.LINE / 2.0)
                .mapToObj(figure.captions()::get)
                .findFirst()
                .flatMap(caption -> switch (caption.reading()) {
                    case PROBABILITY -> Optional.of("The probability of this state.");
                    case JOBS -> Optional.of(Measure.JOBS.meaning(MeasureKey.Section.CENTERS));
                    case LOSS -> Optional.of(Measure.DROP_RATE.meaning(MeasureKey.Section.CENTERS));
                    case SHARE ->
                        Optional.of("The mean number of this class's jobs that are here, out of its population.");
                    case FLOW -> Optional.of("The jobs that leave the network here per unit of time.");
                    case NONE ->
                        spot != null
                                ? value(spot.field().key())
                                : Optional.of("A setting of this node; select the node to edit it in the inspector.");
                });
    }

    private static Optional<String> value(Key<?> key) {
        if (key.equals(NodeKeys.VISITS)) {
            return Optional.of(Measure.VISITS.meaning(MeasureKey.Section.CENTERS));
        }
        return key.kind().isNumber() ? Optional.of(key.tip().isEmpty() ? key.help() : key.tip()) : Optional.empty();
    }
}
