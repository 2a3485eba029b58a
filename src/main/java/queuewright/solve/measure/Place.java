package queuewright.solve.measure;

import java.util.EnumSet;
import java.util.stream.Stream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.solve.measure.MeasureKey.Section;

/** The parts of a network that have a measure. */
public enum Place {
    CLASS(Section.SYSTEM),
    CLOSED_CLASS(Section.SYSTEM),
    TOTAL(Section.TOTAL),
    /** This and the next two: as a whole, and for each class there. */
    CENTER(Section.CENTERS),
    QUEUE(Section.CENTERS),
    /** A queue at which a job may have to wait before its service begins. */
    LINE(Section.CENTERS),
    WHOLE_CENTER(Section.CENTERS),
    CLASS_AT_CENTER(Section.CENTERS),

    /** This and the next three: as a whole. */
    FAILING_QUEUE(Section.CENTERS),
    QUEUE_WITH_SETUPS(Section.CENTERS),
    QUEUE_WITH_VACATIONS(Section.CENTERS),
    QUEUE_WITH_GROUPS(Section.CENTERS),
    RESOURCE(Section.RESOURCES),
    TIMEOUT(Section.TIMEOUTS),
    /** The user's own measures, which no solver is asked for. */
    OWN(Section.MEASURES);

    private final Section section;

    Place(Section section) {
        this.section = section;
    }

    public Section section() {
        return section;
    }

    Stream<MeasureKey> keys(Network network, Measure measure) {
        return switch (section) {
            case SYSTEM ->
                network.chains().stream()
                        .filter(chain -> this == CLASS || !chain.isOpen())
                        .map(Chain::name)
                        .map(name -> MeasureKey.system(name, measure));
            case MEASURES -> Stream.empty();
            case TOTAL -> Stream.of(MeasureKey.total(measure));
            case CENTERS ->
                network.centers().stream().filter(this::fits).flatMap(center -> keysAt(network, center, measure));
            case TIMEOUTS -> network.timeouts().stream().map(timeout -> MeasureKey.timeout(timeout.name(), measure));
            case RESOURCES ->
                network.resources().stream()
                        .filter(resource -> !resource.isOwnCapacity())
                        .map(resource -> MeasureKey.resource(resource.name(), measure));
        };
    }

    boolean fits(CompiledNode center) {
        Staff staff = center.staff();
        return switch (this) {
            case LINE -> center.hasLine();
            case QUEUE -> !center.isDelay();
            case FAILING_QUEUE -> staff != null && staff.breakdown() != null;
            case QUEUE_WITH_SETUPS -> staff != null && (staff.setup() != null || staff.hasChangeovers());
            case QUEUE_WITH_VACATIONS -> staff != null && staff.vacation() != null;
            case QUEUE_WITH_GROUPS -> staff != null && staff.hasGroups();
            default -> true;
        };
    }

    private Stream<MeasureKey> keysAt(Network network, CompiledNode center, Measure measure) {
        return Stream.concat(
                Stream.of(MeasureKey.center(center.name(), measure)).filter(key -> this != CLASS_AT_CENTER),
                network.classesAt(center.index()).stream()
                        .filter(each ->
                                EnumSet.of(CENTER, QUEUE, LINE, CLASS_AT_CENTER).contains(this))
                        .map(each -> MeasureKey.center(center.name(), each.name(), measure)));
    }
}
