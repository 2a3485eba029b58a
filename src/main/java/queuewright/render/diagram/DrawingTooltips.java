package queuewright.render.diagram;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** The drawing's tooltips: what the number at a point means, or the text of a note that is drawn too small to read. */
public final class DrawingTooltips {
    private static final double SERVER_RADIUS = 21;
    private static final double LEGIBLE_ZOOM = 0.8;

    private DrawingTooltips() {}

    public static Optional<String> at(Diagram diagram, Point point, double zoom) {
        return Hit.at(diagram, point, zoom, List.of()).flatMap(hit -> switch (hit.element()
                .kind()) {
            case NODE -> node(diagram.figures().get(hit.element().index()), hit.spot(), point);
            case ARC ->
                Optional.ofNullable(hit.spot())
                        .flatMap(spot -> value(spot.field().key()));
            case RESOURCE ->
                Optional.of(
                        "The resource's capacity, the mean units that jobs hold, and the mean jobs that wait for them.");
            case NOTE ->
                Optional.of(diagram.model().notes().get(hit.element().index()).text())
                        .filter(text -> zoom < LEGIBLE_ZOOM && !text.isBlank());
            default -> Optional.empty();
        });
    }

    private static Optional<String> node(NodeFigure figure, @Nullable Spot spot, Point point) {
        if (figure.node().type() == NodeType.QUEUE
                && Boxes.distance(
                                point,
                                Symbols.server(figure.middle(), figure.node().flipped()))
                        <= SERVER_RADIUS) {
            return Optional.of("Utilization: "
                    + StringUtils.uncapitalize(Measure.UTILIZATION.meaning(MeasureKey.Section.CENTERS)));
        }
        return IntStream.range(0, figure.captions().size())
                .filter(line -> Math.abs(point.y() - figure.captionAt(line).y()) <= TextStyle.LINE / 2.0)
                .mapToObj(figure.captions()::get)
                .findFirst()
                .flatMap(caption -> switch (caption.reading()) {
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

    private static Optional<String> value(EditableValue.Key key) {
        return Optional.ofNullable(
                switch (key) {
                    case SERVICE ->
                        "The service time of one visit: its mean, then its distribution unless that is exponential.";
                    case VISITS -> Measure.VISITS.meaning(MeasureKey.Section.CENTERS);
                    case POPULATION -> "The fixed number of this class's jobs in the network.";
                    case ARRIVAL_RATE -> "The mean number of arrivals per unit of time.";
                    case INTERARRIVAL -> "The time from one arrival to the next.";
                    case SERVERS -> "How many jobs this queue can serve at once.";
                    case CAPACITY -> "The most jobs here, those in service included, and what happens to one more.";
                    case PATIENCE -> "How long a job waits for its service to begin before it leaves.";
                    case QUORUM -> "How many of a job's copies must arrive before it goes on.";
                    case PROBABILITY ->
                        "The chance that a job takes this arc, with any class that it is for or changes to; rest is what the other arcs leave.";
                    case TASKS -> "How many copies of a job the fork sends down this arc.";
                    case NAME, TEXT -> null;
                });
    }
}
