package queuewright.solve.measure;

import java.util.stream.Stream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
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
    RESOURCE(Section.RESOURCES),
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
                network.centers().stream()
                        .filter(center -> this == LINE ? center.hasLine() : this != QUEUE || !center.isDelay())
                        .flatMap(center -> keysAt(network, center, measure));
            case RESOURCES ->
                network.resources().stream()
                        .filter(resource -> !resource.isOwnCapacity())
                        .map(resource -> MeasureKey.resource(resource.name(), measure));
        };
    }

    private Stream<MeasureKey> keysAt(Network network, CompiledNode center, Measure measure) {
        return Stream.concat(
                Stream.of(MeasureKey.center(center.name(), measure)).filter(key -> this != CLASS_AT_CENTER),
                network.classesAt(center.index()).stream()
                        .filter(each -> this != WHOLE_CENTER)
                        .map(each -> MeasureKey.center(center.name(), each.name(), measure)));
    }
}
