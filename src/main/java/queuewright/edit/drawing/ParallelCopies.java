package queuewright.edit.drawing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.edit.Placement;
import queuewright.edit.Sums;
import queuewright.edit.groups.Cover;
import queuewright.edit.groups.Nesting;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/** Turns one center into several side by side, which share its jobs equally. No other node's traffic changes. */
public final class ParallelCopies {
    private ParallelCopies() {}

    /** {@code count} includes the center itself. */
    public static Model of(Model model, int index, int count) {
        Node original = model.nodes().get(index);
        String name = original.name();
        Quantity parts = Quantity.of(count);
        ByClass visits = Objects.requireNonNullElse(original.visits(), ByClass.all(1));
        Node shared =
                model.isDemandForm() ? original.withVisits(visits.map(each -> Sums.quotient(each, parts))) : original;
        Model changed = NodeKeys.TABLE.update(model, index, unused -> shared);
        List<Arc> split = Lists.mapped(model.arcs(), arc -> split(model, arc, name, parts));
        List<Arc> arcs = new ArrayList<>(split);
        for (int i = 1; i < count; i++) {
            String copy = FreshNames.like(name, FreshNames.rivals(changed, Element.Kind.NODE));
            Point at = original.position() == null ? null : Placement.freeSpot(changed, original.position());
            changed = Cover.mapped(
                    changed.withNodes(
                            Lists.plus(changed.nodes(), shared.withName(copy).withPosition(at))),
                    covers -> covers.contains(name) ? Lists.plus(covers, copy) : covers);
            changed = GroupEdits.moveInto(changed, Set.of(copy), new Nesting(model).home(name));
            split.stream()
                    .filter(arc -> arc.from().equals(name) || arc.to().equals(name))
                    .map(arc -> arc.withFrom(arc.from().equals(name) ? copy : arc.from())
                            .withTo(arc.to().equals(name) ? copy : arc.to())
                            .withBends(List.of()))
                    .forEach(arcs::add);
        }
        return changed.withArcs(arcs);
    }

    /** An arc into the center keeps its part. One that shared the rest with such an arc has its share written down. */
    private static Arc split(Model model, Arc arc, String name, Quantity parts) {
        if (arc.from().equals(name) || model.leavesFork(arc) || !model.takesProbability(arc)) {
            return arc;
        }
        if (arc.probability() != null) {
            return arc.to().equals(name) ? arc.withProbability(Sums.quotient(arc.probability(), parts)) : arc;
        }
        List<Arc> rivals = model.arcs().stream().filter(arc::competesWith).toList();
        if (arc.to().equals(name)
                || rivals.stream().noneMatch(other -> other.to().equals(name) && other.probability() == null)) {
            return arc;
        }
        List<Quantity> given =
                rivals.stream().map(Arc::probability).filter(Objects::nonNull).toList();
        return arc.withProbability(Sums.quotient(Sums.rest(given), Quantity.of(rivals.size() - given.size())));
    }
}
