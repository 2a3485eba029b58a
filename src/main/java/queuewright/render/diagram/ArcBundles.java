package queuewright.render.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.edit.route.ClassRoutes;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;

/** Groups a model's arcs by their two ends into {@link ArcBundle}s, and writes their labels. */
public final class ArcBundles {
    /** Beyond this many centers, implied routes would only be clutter. */
    private static final int MOST_IMPLIED = 40;

    private static final int MOST_ROWS = 6;

    private final Model model;
    private final CaptionContext context;

    private final Map<String, Node> nodes = new HashMap<>();
    private final Map<Arc.Exit, List<Arc>> leaving;
    private final ClassRoutes routes;

    private ArcBundles(Model model, CaptionContext context) {
        this.model = model;
        this.context = context;
        this.routes = new ClassRoutes(model);

        model.nodes().forEach(node -> nodes.putIfAbsent(node.name(), node));
        leaving = model.arcs().stream().collect(Collectors.groupingBy(Arc::exit));
    }

    /** Arcs whose ends do not exist are left out, and so are those that are not for the class in focus. */
    public static List<ArcBundle> of(Model model, CaptionContext context) {
        ArcBundles links = new ArcBundles(model, context);
        return model.isDemandForm() ? links.implied() : links.drawn();
    }

    private List<ArcBundle> drawn() {
        Map<ArcBundle.Ends, List<Integer>> bundles = new LinkedHashMap<>();
        for (int i = 0; i < model.arcs().size(); i++) {
            Arc arc = model.arcs().get(i);
            if ((nodes.containsKey(arc.from()) || (arc.isLoss() && model.leavesTimeout(arc)))
                    && nodes.containsKey(arc.to())
                    && isInView(arc)) {
                bundles.computeIfAbsent(ArcBundle.Ends.of(arc), absent -> new ArrayList<>())
                        .add(i);
            }
        }
        return bundles.entrySet().stream()
                .map(bundle -> link(bundle.getKey(), bundle.getValue()))
                .toList();
    }

    private ArcBundle link(ArcBundle.Ends ends, List<Integer> arcs) {
        List<Arc> shown = arcs.stream().map(model.arcs()::get).toList();
        List<String> classes = arcs.stream()
                .map(index -> Objects.requireNonNullElse(model.arcs().get(index).jobClass(), ""))
                .distinct()
                .toList();
        String only = context.focus() != null ? context.focus() : classes.size() == 1 ? classes.get(0) : null;
        List<ArcBundle.Row> rows = new ArrayList<>(arcs.stream()
                .map(index -> row(index, shown.size() > 1))
                .filter(row -> !row.text().isEmpty())
                .toList());
        boolean idle = context.classes().size() > 1 && shown.stream().allMatch(this::isIdle);
        if (!idle && shown.stream().allMatch(this::isPlain) && isTakenByAll(shown)) {
            rows.clear();
        }
        if (rows.size() > MOST_ROWS) {
            ArcBundle.Row more =
                    row(rows.get(MOST_ROWS - 1).arc(), "and " + (rows.size() - MOST_ROWS + 1) + " more", -1, true);
            rows.subList(MOST_ROWS - 1, rows.size()).clear();
            rows.add(more);
        }
        if (ends.loss() && rows.size() == 1) {
            ArcBundle.Row own = rows.get(0);
            rows.set(
                    0,
                    new ArcBundle.Row(
                            own.arc(),
                            own.text(),
                            own.jobClass(),
                            own.derived(),
                            own.width() + TextStyle.VALUE.width(Caption.SEPARATOR + Caption.Reading.FLOW.widest)));
        }
        boolean fansOut =
                siblings(shown.get(0)).stream().anyMatch(arc -> !arc.to().equals(ends.to()) && isInView(arc));
        return new ArcBundle(ends, List.copyOf(arcs), List.copyOf(rows), idle ? -1 : context.dot(only), idle, fansOut);
    }

    /** Whether every class that comes to these arcs takes one of them, so that none need be named. */
    private boolean isTakenByAll(List<Arc> arcs) {
        return context.classes().size() < 2
                || routes.visitors(arcs.get(0).from()).stream()
                        .allMatch(jobClass -> arcs.stream().anyMatch(arc -> routes.takes(jobClass, arc)));
    }

    /** Whether it is for classes that do not get there. A shared arc at a node that nobody reaches is only unfinished. */
    private boolean isIdle(Arc arc) {
        Set<String> visitors = routes.visitors(arc.from());
        return (arc.jobClass() != null || !visitors.isEmpty())
                && visitors.stream().noneMatch(jobClass -> routes.takes(jobClass, arc));
    }

    private boolean isPlain(Arc arc) {
        return !arc.isLoss()
                && arc.becomes() == null
                && arc.tasks() == null
                && labelOf(arc).isEmpty()
                && probability(arc).isEmpty();
    }

    /** What an arc's row starts with. */
    static String labelOf(Arc arc) {
        return QuantityTexts.cut(StringUtils.normalizeSpace(arc.label()));
    }

    /** A class is shown the arcs that it takes, and those of its own that it does not reach yet. */
    private boolean isInView(Arc arc) {
        String focus = context.focus();
        return focus == null
                || (routes.takes(focus, arc)
                        && (arc.jobClass() != null
                                || routes.visitors(arc.from()).contains(focus)));
    }

    private ArcBundle.Row row(int index, boolean bundled) {
        Arc arc = model.arcs().get(index);
        // Where only one class comes, the line's colour says enough.
        boolean named = context.focus() == null
                && context.classes().size() > 1
                && (bundled || isIdle(arc) || routes.visitors(arc.from()).size() != 1);
        String whose = !named
                ? ""
                : arc.jobClass() != null
                        ? QuantityTexts.cut(arc.jobClass())
                        : bundled && hasClassArcs(arc) ? "others" : "";
        String becomes = arc.becomes() == null ? "" : "→ " + QuantityTexts.cut(arc.becomes());
        String tasks = arc.tasks() == null ? "" : "× " + context.values().text(arc.tasks());
        String text = Stream.of(whose, probability(arc), tasks, becomes)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
        String label = labelOf(arc).isEmpty() && arc.isLoss() ? failure(arc) : labelOf(arc);
        return row(
                index,
                label + (label.isEmpty() || text.isEmpty() ? "" : Caption.SEPARATOR) + text,
                named ? context.dot(arc.jobClass()) : -1,
                arc.probability() == null && arc.tasks() == null && arc.rate() == null);
    }

    /** What has happened to the jobs on a loss arc. */
    private String failure(Arc arc) {
        Node from = nodes.get(arc.from());
        return from == null || (from.patience() != null && !from.isLimited())
                ? "gives up"
                : from.patience() == null ? "turned away" : "not served";
    }

    private static ArcBundle.Row row(int arc, String text, int dot, boolean derived) {
        return new ArcBundle.Row(arc, text, dot, derived, TextStyle.VALUE.width(text) + (dot < 0 ? 0 : Caption.DOT));
    }

    private boolean hasClassArcs(Arc arc) {
        return siblings(arc).stream().anyMatch(other -> other.jobClass() != null);
    }

    /** "0.6", "rest: 0.1", an equal share, or nothing where there is no choice. */
    private String probability(Arc arc) {
        Quantity rate = arc.rate();
        if (rate != null || model.isChain()) {
            return rate == null ? "no rate" : context.rate(rate);
        }
        if (arc.probability() != null) {
            return context.values().text(arc.probability());
        }

        List<Arc> rivals = siblings(arc).stream()
                .filter(other -> Objects.equals(other.jobClass(), arc.jobClass()))
                .toList();
        if (rivals.size() == 1 || !(arc.isLoss() || isShared(arc, Objects.requireNonNull(nodes.get(arc.from()))))) {
            return "";
        }
        List<Quantity> given =
                rivals.stream().map(Arc::probability).filter(Objects::nonNull).toList();
        double rest = 1 - given.stream().mapToDouble(context.values()::of).sum();
        if (!(rest > -1e-6)) {
            return "rest";
        }
        String share = Numbers.rounded(rest < 1e-12 ? 0 : rest / (rivals.size() - given.size()), 3);
        return given.isEmpty() || !arc.label().isBlank() ? share : "rest: " + share;
    }

    /** Whether some class in view takes the arc by its probability. */
    private boolean isShared(Arc arc, Node from) {
        return (arc.jobClass() != null || from.routingByClass().isEmpty())
                ? from.sharesByProbability(arc.jobClass())
                : context.shown().stream().anyMatch(each -> from.sharesByProbability(each.name()));
    }

    private List<Arc> siblings(Arc arc) {
        return leaving.getOrDefault(arc.exit(), List.of());
    }

    /** Without arcs, jobs pass the centers in order, and closed ones come round again. */
    private List<ArcBundle> implied() {
        int count = model.nodes().size();
        if (count < 2
                || count > MOST_IMPLIED
                || nodes.size() < count
                || !model.nodes().stream().allMatch(node -> node.type().isCenter())) {
            return List.of();
        }
        boolean closed = model.classes().stream().anyMatch(JobClass::isClosed);
        return IntStream.range(0, closed ? count : count - 1)
                .mapToObj(i -> new ArcBundle.Ends(
                        model.nodes().get(i).name(),
                        model.nodes().get((i + 1) % count).name()))
                .map(ends -> new ArcBundle(ends, List.of(), List.of(), -1, false, false))
                .toList();
    }
}
