package queuewright.render.diagram;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ArcEdits;
import queuewright.edit.route.ClassRoutes;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Point;
import queuewright.render.diagram.route.Grid;
import queuewright.render.diagram.route.Port;
import queuewright.render.diagram.route.RouteRequest;
import queuewright.render.diagram.route.Router;
import queuewright.render.diagram.route.Wire;

/**
 * The geometry of a model's drawing: nodes, routes, regions and notes. Given the next model, it recomputes only what has
 * changed, so that a frame of a drag costs about the same in any model: only the arcs at the moving nodes and the short ones near
 * them are routed again. Routing takes about 25 ms of a frame at most, and goes on in the next. It is not thread-safe.
 */
public final class Diagram {
    /** So many nodes that move alike take their routes along. Those of fewer are found anew quickly enough. */
    private static final int MANY = 60;

    private final List<Rectangle2D> damage = new ArrayList<>();
    private final Router router = new Router(damage::add);
    private final Map<String, NodeFigure> named = new HashMap<>();
    private final Map<ArcBundle.Ends, Wire> wires = new HashMap<>();
    private Model model = Model.EMPTY;
    private CaptionContext context = CaptionContext.of(model, null);
    private List<NodeFigure> figures = List.of();
    private List<ArcBundle> links = List.of();
    /** The centers that a forward arc enters. A return to one of them gets an arrowhead of its own. */
    private Set<String> entered = Set.of();

    private List<Wire> routes = List.of();
    private List<CoverRegion> zones = List.of();
    private Folding folding = new Folding(model);
    private List<Folding.Frame> frames = List.of();
    private List<NoteFigure> cards = List.of();
    private ClassRoutes classRoutes = new ClassRoutes(model);
    private final Map<Integer, Integer> linksOfArcs = new HashMap<>();
    private boolean disturbed;

    /** A finished diagram of a model whose nodes have positions. */
    public static Diagram of(Model model) {
        Diagram diagram = new Diagram();
        diagram.show(model, null);
        diagram.settle(() -> true);
        return diagram;
    }

    /** Like {@link #preview}, but to stay: a small drawing has all its arcs routed afresh if anything has moved. */
    public void show(Model next, @Nullable String focus) {
        preview(next, focus);
        router.setQuick(false);
        if (disturbed) {
            router.restart();
        }
        disturbed = false;
    }

    /** Changes to another model, leaving alone all that it can. Its routes are found by {@link #settle}. */
    public void preview(Model next, @Nullable String focus) {
        CaptionContext nextContext = CaptionContext.of(next, focus);
        boolean sameContext = nextContext.equals(context);
        router.setQuick(true);
        Set<String> changed = new HashSet<>();
        commonMove(next).ifPresent(by -> shift(by, changed));
        Model old = model;
        model = next;
        context = nextContext;
        folding = new Folding(next);
        boolean onlyMoved = updateFigures(sameContext, changed);
        boolean sameLinks = onlyMoved
                && sameContext
                && next.arcs().equals(old.arcs())
                && next.groups().equals(old.groups())
                && next.timeouts().equals(old.timeouts());
        if (!sameLinks) {
            links = folding.links(ArcBundles.of(model, context));
        }
        // The regions make room for the links, and a timeout's links start at its region.
        setZones(folding.zones(named, links, context));
        if (sameLinks) {
            updateRoutes(changed);
        } else {
            updateLinks();
        }
        setFrames(folding.frames(named, zones));
        updateCards();
    }

    /** Finds the routes that are due for as long as {@code goOn} allows, and tells whether all are found. */
    public boolean settle(BooleanSupplier goOn) {
        return router.settle(goOn);
    }

    /** The areas whose geometry has changed since this was last asked. */
    public List<Rectangle2D> takeDamage() {
        List<Rectangle2D> taken = List.copyOf(damage);
        damage.clear();
        return taken;
    }

    public Model model() {
        return model;
    }

    /** In the order of the model's nodes. */
    public List<NodeFigure> figures() {
        return figures;
    }

    public List<ArcBundle> links() {
        return links;
    }

    /** In the order of the links. */
    public List<Wire> routes() {
        return routes;
    }

    /** Smallest first. */
    public List<CoverRegion> zones() {
        return zones;
    }

    public Folding folding() {
        return folding;
    }

    /** Of the groups in sight, inner ones first. */
    public List<Folding.Frame> frames() {
        return frames;
    }

    /** Empty for anything but a group that is in sight. */
    public Optional<Folding.Frame> frameOf(Element element) {
        return frames.stream()
                .filter(frame -> Element.group(frame.index()).equals(element))
                .findFirst();
    }

    /** Empty for anything but a resource or a timeout. */
    public Optional<CoverRegion> zoneOf(Element element) {
        return zones.stream()
                .filter(zone -> zone.cover().element().equals(element))
                .findFirst();
    }

    /** The index of the link that holds one of the model's arcs; -1 if that is not drawn. */
    public int linkOf(int arc) {
        return linksOfArcs.getOrDefault(arc, -1);
    }

    /** False for an arc that is left out because it is not for the class in focus. */
    public boolean isInFocus(Element element) {
        return element.kind() != Element.Kind.ARC
                || context.focus() == null
                || linksOfArcs.containsKey(element.index());
    }

    /** Whether the class in focus, if there is one, comes to a node. */
    public boolean isVisited(Node node) {
        String focus = context.focus();
        return focus == null
                || (model.isDemandForm()
                        ? node.service() == null || node.service().of(focus) != null
                        : classRoutes.visitors(node.name()).contains(focus));
    }

    /** The index of the link that a selection consists of; -1 if it holds anything else. */
    public int soleLink(List<Element> selection) {
        if (selection.isEmpty() || selection.stream().anyMatch(each -> each.kind() != Element.Kind.ARC)) {
            return -1;
        }
        int link = linkOf(selection.get(0).index());
        return link >= 0
                        && selection.stream()
                                .allMatch(each -> links.get(link).arcs().contains(each.index()))
                ? link
                : -1;
    }

    /** Empty for an element that is not drawn. */
    public Optional<Rectangle2D> boundsOf(Element element) {
        int index = element.index();
        return switch (element.kind()) {
            case NODE -> index < figures.size() ? Optional.of(figures.get(index).bounds()) : Optional.empty();
            case NOTE -> index < cards.size() ? Optional.of(cards.get(index).bounds()) : Optional.empty();
            case ARC ->
                Optional.of(linkOf(index))
                        .filter(link -> link >= 0)
                        .map(link -> routes.get(link).bounds());
            case RESOURCE, TIMEOUT -> zoneOf(element).map(CoverRegion::bounds);
            case GROUP -> frameOf(element).map(Folding.Frame::bounds);
            case MODEL, CLASS, PARAMETER -> Optional.empty();
        };
    }

    /** Of everything; empty if there is nothing. */
    public Rectangle2D bounds() {
        return Boxes.union(Stream.concat(boxes(), routes.stream().map(Wire::bounds)));
    }

    /** Whether anything is drawn in a box. */
    public boolean touches(Rectangle2D box) {
        return boxes().anyMatch(box::intersects) || routes.stream().anyMatch(wire -> wire.touches(box));
    }

    /** Of all but the arcs. */
    private Stream<Rectangle2D> boxes() {
        return Stream.of(
                        figures.stream().map(NodeFigure::bounds),
                        zones.stream().map(CoverRegion::bounds),
                        frames.stream().map(Folding.Frame::bounds),
                        cards.stream().map(NoteFigure::bounds))
                .flatMap(Function.identity());
    }

    Node nodeNamed(String name) {
        return Objects.requireNonNull(named.get(name)).node();
    }

    public List<NoteFigure> cards() {
        return cards;
    }

    public CaptionContext context() {
        return context;
    }

    /** How much a box would hide, apart from a figure's own bounds. */
    public int overlap(Rectangle2D box, Rectangle2D own) {
        Rectangle2D padded = Boxes.grown(box, 3);
        return router.overlap(padded)
                - (padded.intersects(own)
                        ? router.overlap(padded.createIntersection(Boxes.grown(Boxes.onGrid(own), -1)))
                        : 0);
    }

    /** Of these boxes, the first that hides least. */
    public Rectangle2D leastOverlapping(List<Rectangle2D> boxes, List<Rectangle2D> taken) {
        return Collections.min(
                boxes,
                Comparator.comparingLong(box -> router.overlap(Boxes.grown(box, 3))
                        + 1000 * taken.stream().filter(box::intersects).count()));
    }

    /** The move that most nodes of a large drawing make alike, if there is one. */
    private Optional<Point> commonMove(Model next) {
        int count = next.nodes().size();
        if (count < MANY || count != figures.size()) {
            return Optional.empty();
        }
        Map<Point, Integer> moves = new HashMap<>();
        for (int i = 0; i < count; i++) {
            Point from = figures.get(i).node().position();
            Point to = next.nodes().get(i).position();
            if (from != null && to != null && !from.equals(to)) {
                moves.merge(Grid.snap(new Point(to.x() - from.x(), to.y() - from.y())), 1, Integer::sum);
            }
        }
        return moves.entrySet().stream()
                .filter(move -> 2 * move.getValue() > count)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Moves the whole drawing as it is, so that only what has not moved so remains to be changed. */
    private void shift(Point by, Set<String> changed) {
        damage.add(bounds());
        setZones(List.of());
        setFrames(List.of());
        setCards(List.of());
        router.shift(by);
        figures = figures.stream().map(figure -> new NodeFigure(figure, by)).toList();
        changed.addAll(named.keySet());
        damage.add(bounds());
    }

    /** Collects the names of the nodes that have changed, and tells whether they have done nothing but move. */
    private boolean updateFigures(boolean sameContext, Set<String> changed) {
        List<NodeFigure> old = figures;
        List<NodeFigure> next = new ArrayList<>(model.nodes().size());
        List<NodeFigure.Claim> gone = new ArrayList<>();
        Set<NodeFigure.Claim> come = new LinkedHashSet<>();
        List<NodeFigure.Claim> twins = new ArrayList<>();
        boolean onlyMoved = old.size() == model.nodes().size();
        for (int i = 0; i < Math.max(old.size(), model.nodes().size()); i++) {
            NodeFigure before = i < old.size() ? old.get(i) : null;
            Node node = i < model.nodes().size() ? model.nodes().get(i) : null;
            Folding.Box box = node == null ? null : folding.boxOf(node.name());
            if (before != null && sameContext && before.node().equals(node) && Objects.equals(before.box(), box)) {
                next.add(before);
                continue;
            }
            if (before != null) {
                if (before.isDrawn()) {
                    gone.add(before.claim());
                }
                onlyMoved &= node != null
                        && before.node().withPosition(node.position()).equals(node);
            }
            if (node != null) {
                next.add(box == null ? new NodeFigure(node, context) : new NodeFigure(node, box));
                changed.add(node.name());
                if (next.get(i).isDrawn() && !come.add(next.get(i).claim())) {
                    twins.add(next.get(i).claim());
                }
            }
        }
        gone.stream().filter(claim -> !come.remove(claim)).forEach(claim -> claim(claim, false));
        Stream.concat(come.stream(), twins.stream()).forEach(claim -> claim(claim, true));
        figures = Collections.unmodifiableList(next);
        if (old.size() != next.size() || !changed.isEmpty()) {
            named.clear();
            next.forEach(figure -> named.putIfAbsent(figure.node().name(), figure));
        }
        return onlyMoved;
    }

    private void claim(NodeFigure.Claim claim, boolean present) {
        obstacle(claim.bounds(), present);
        router.port(claim.in(), present);
        router.port(claim.out(), present);
    }

    private void obstacle(Rectangle2D box, boolean present) {
        router.obstacle(box, present);
        damage.add(box);
        disturbed = true;
    }

    private void updateLinks() {
        classRoutes = new ClassRoutes(model);
        linksOfArcs.clear();
        IntStream.range(0, links.size())
                .forEach(link -> links.get(link).arcs().forEach(arc -> linksOfArcs.putIfAbsent(arc, link)));
        entered = enteredCenters();
        Set<ArcBundle.Ends> wanted = links.stream().map(ArcBundle::ends).collect(Collectors.toSet());
        for (ArcBundle.Ends ends : List.copyOf(wires.keySet())) {
            if (!wanted.contains(ends)) {
                router.remove(Objects.requireNonNull(wires.remove(ends)));
                disturbed = true;
            }
        }
        routes = links.stream().map(this::wire).toList();
    }

    private void updateRoutes(Set<String> moved) {
        Set<String> before = entered;
        entered = enteredCenters();
        List<Wire> next = new ArrayList<>(routes);
        for (int i = 0; i < links.size(); i++) {
            ArcBundle link = links.get(i);
            String to = link.ends().to();
            if (link.ends().loss()
                    || moved.contains(link.ends().from())
                    || moved.contains(to)
                    || entered.contains(to) != before.contains(to)) {
                next.set(i, wire(link));
            }
        }
        routes = Collections.unmodifiableList(next);
    }

    private Set<String> enteredCenters() {
        Set<String> centers = new HashSet<>();
        for (ArcBundle link : links) {
            NodeFigure to = Objects.requireNonNull(named.get(link.ends().to()));
            if (to.node().type().isCenter() && !to.in().liesBehind(start(link.ends()))) {
                centers.add(link.ends().to());
            }
        }
        return centers;
    }

    private Port start(ArcBundle.Ends ends) {
        if (!ends.loss()) {
            return Objects.requireNonNull(named.get(ends.from())).out();
        }
        Point at = lossExit(ends.from()).orElseThrow();
        return Port.below(
                ends.from(),
                at,
                Objects.requireNonNull(named.get(ends.to())).in().clear().x() < at.x());
    }

    /** Where the loss arcs of a node or a timeout leave; empty if it is not in sight. */
    public Optional<Point> lossExit(String name) {
        return Optional.ofNullable(named.get(name))
                .map(NodeFigure::lossExit)
                .or(() -> zones.stream()
                        .filter(zone ->
                                zone.cover().isTimeout() && zone.cover().name().equals(name))
                        .findFirst()
                        .map(zone -> zone.lossExit(zone.cover().covers().stream()
                                .flatMap(node -> Stream.ofNullable(named.get(node)))
                                .anyMatch(figure -> figure.node().flipped()))));
    }

    /** The point from which a loss arc is dragged; empty unless the element is a timeout, or a center that can lose jobs. */
    public Optional<Point> lossHandle(Element element) {
        if (element.kind() == Element.Kind.TIMEOUT) {
            return zoneOf(element).flatMap(zone -> lossExit(zone.cover().name()));
        }
        return Optional.of(element)
                .filter(each -> each.kind() == Element.Kind.NODE && each.index() >= 0 && each.index() < figures.size())
                .map(each -> figures.get(each.index()))
                .filter(figure -> !figure.isHidden() && ArcEdits.losesJobs(model, figure.node()))
                .map(NodeFigure::lossExit);
    }

    private Wire wire(ArcBundle link) {
        List<Point> bends = link.arcs().stream()
                .map(arc -> model.arcs().get(arc).bends())
                .filter(each -> !each.isEmpty() && !folding.touchesBox(link.ends()))
                .findFirst()
                .orElse(List.of());
        Port from = start(link.ends());
        Port to = Objects.requireNonNull(named.get(link.ends().to())).in();
        RouteRequest demand = new RouteRequest(
                from,
                to,
                bends,
                link.labelWidth(),
                link.labelHeight(),
                link.fansOut(),
                to.liesBehind(from) && entered.contains(to.node()));
        Wire wire = wires.get(link.ends());
        if (wire == null || !wire.demand().equals(demand)) {
            if (wire != null) {
                router.remove(wire);
            }
            wire = router.add(demand);
            wires.put(link.ends(), wire);
            disturbed = true;
        }
        return wire;
    }

    private void setZones(List<CoverRegion> next) {
        List<CoverRegion> old = zones;
        zones = next;
        exchange(old, zones, (zone, present) -> {
            obstacle(zone.heading(), present);
            zone.loops().forEach(loop -> router.border(loop, present));
            damage.add(zone.bounds());
        });
    }

    private void setFrames(List<Folding.Frame> next) {
        List<Folding.Frame> old = frames;
        frames = next;
        exchange(old, frames, (frame, present) -> {
            if (!frame.group().folded()) {
                obstacle(frame.heading(), present);
                router.border(frame.corners(), present);
            }
            damage.add(frame.bounds());
        });
    }

    private void updateCards() {
        setCards(model.notes().stream()
                .map(note -> cards.stream()
                        .filter(card -> card.note().equals(note))
                        .findFirst()
                        .orElseGet(() -> NoteFigure.of(note)))
                .toList());
    }

    private void setCards(List<NoteFigure> next) {
        exchange(cards, next, (card, present) -> obstacle(card.bounds(), present));
        cards = next;
    }

    /** Reports what is in only one of two lists, and whether that is the new one. */
    private static <T> void exchange(List<T> old, List<T> next, BiConsumer<T, Boolean> change) {
        List<T> come = new ArrayList<>(next);
        for (T each : old) {
            if (!come.remove(each)) {
                change.accept(each, false);
            }
        }
        come.forEach(each -> change.accept(each, true));
    }
}
