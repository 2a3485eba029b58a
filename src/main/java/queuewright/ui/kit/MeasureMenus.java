package queuewright.ui.kit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CustomMenuItem;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import queuewright.model.Model;
import queuewright.model.words.Numbers;
import queuewright.network.Network;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.MeasureKey.Section;
import queuewright.study.MeasurePaths;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** Menus from which a measure is chosen. */
public final class MeasureMenus {
    private static final List<Double> LEVELS = List.of(50.0, 80.0, 90.0, 95.0, 99.0, 99.9);
    private static final int MOST_IN_VIEW = 10;

    private MeasureMenus() {}

    /** These, and all that the session's model gives on request. A measure with levels is listed without one. */
    public static Set<MeasureKey> offered(Collection<MeasureKey> known, Session session) {
        Set<MeasureKey> keys = new LinkedHashSet<>(known);
        Network network = session.diagnosis().compilation().network();
        if (network != null) {
            Arrays.stream(Measure.values())
                    .filter(measure -> measure.supply() == Measure.Supply.ON_REQUEST)
                    .forEach(measure -> keys.addAll(measure.keysIn(network)));
        }
        return keys;
    }

    /** The system's measures, then a submenu for each center and resource. {@code together} offers all classes or centers at once. */
    public static List<MenuItem> measures(
            Collection<MeasureKey> keys, Model model, boolean together, Consumer<MeasureKey> chosen) {
        Map<String, List<MeasureKey>> chains = byName(keys, Section.SYSTEM);
        List<MenuItem> items = new ArrayList<>();
        if (together || chains.size() == 1) {
            items.addAll(of(section(keys, Section.SYSTEM, together), model, chosen));
        }
        if (chains.size() > 1) {
            chains.forEach((name, own) -> items.add(Controls.menu(name, of(own, model, chosen))));
            byName(keys, Section.TOTAL)
                    .values()
                    .forEach(own -> items.add(Controls.menu("Total of all classes", of(own, model, chosen))));
        }
        model.plan()
                .measures()
                .keySet()
                .forEach(name -> items.add(Controls.item(name, () -> chosen.accept(MeasureKey.own(name)))));
        items.add(new SeparatorMenuItem());
        if (together) {
            items.add(Controls.menu("All centers", of(section(keys, Section.CENTERS, true), model, chosen)));
        }
        List<MenuItem> places = new ArrayList<>();
        for (Section section : List.of(Section.CENTERS, Section.RESOURCES, Section.TIMEOUTS)) {
            byName(keys, section).forEach((name, own) -> places.add(Controls.menu(name, of(own, model, chosen))));
        }
        items.addAll(places.size() > MOST_IN_VIEW ? List.of(Controls.menu("One center or resource", places)) : places);
        return items;
    }

    private static Map<String, List<MeasureKey>> byName(Collection<MeasureKey> keys, Section section) {
        return section(keys, section, false).stream()
                .collect(Collectors.groupingBy(MeasureKey::name, LinkedHashMap::new, Collectors.toList()));
    }

    private static List<MeasureKey> section(Collection<MeasureKey> keys, Section section, boolean anyName) {
        return keys.stream()
                .filter(key -> key.section() == section)
                .map(key -> anyName
                        ? new MeasureKey(section, MeasureKey.ANY, key.jobClass(), key.measure(), key.level())
                        : key)
                .toList();
    }

    /** With one class, its measures are listed as the center's own. */
    private static List<MenuItem> of(List<MeasureKey> keys, Model model, Consumer<MeasureKey> chosen) {
        Map<String, Map<Measure, MeasureKey>> byClass = new LinkedHashMap<>(Map.of("", new EnumMap<>(Measure.class)));
        for (MeasureKey key : keys) {
            byClass.computeIfAbsent(
                            key.jobClass() == null || model.classes().size() == 1 ? "" : key.jobClass(),
                            name -> new EnumMap<>(Measure.class))
                    .merge(key.measure(), key, (one, other) -> one.jobClass() == null ? one : other);
        }
        List<MenuItem> items = new ArrayList<>();
        byClass.forEach((name, measures) -> {
            List<MenuItem> own = measures.values().stream()
                    .filter(key -> key.measure().levels() != Level.Kind.BOUND)
                    .map(key -> key.measure().levels() == Level.Kind.NONE
                            ? Controls.item(key.title(model), () -> chosen.accept(key))
                            : levels(key, model, chosen))
                    .toList();
            items.addAll(name.isEmpty() ? own : List.of(Controls.menu(name, own)));
        });
        return items;
    }

    private static MenuItem levels(MeasureKey key, Model model, Consumer<MeasureKey> chosen) {
        DoubleConsumer choose = level -> chosen.accept(key.at(level));
        Stream<MenuItem> items = key.measure().levels() == Level.Kind.TIME
                ? Stream.concat(
                        model.solver().within().stream()
                                .sorted()
                                .map(time -> Controls.item(
                                        new Level.Within(time).text(model.timeUnit()), () -> choose.accept(time))),
                        Stream.of(typedTime(model, choose)))
                : Stream.concat(LEVELS.stream(), model.solver().percentiles().stream())
                        .sorted()
                        .distinct()
                        .map(level -> Controls.item(Numbers.brief(level) + "%", () -> choose.accept(level)));
        return Controls.menu(key.measure().title(), items.toList());
    }

    /** A field in the menu, which Enter closes. */
    private static MenuItem typedTime(Model model, DoubleConsumer chosen) {
        TextField field = Controls.named(new TextField(), "within-time", "Time");
        field.setPrefColumnCount(8);
        VBox box = new VBox(4, Controls.label("Type a time, such as 20 s", "muted"), field);
        CustomMenuItem item = new CustomMenuItem(box, false);
        // The menu takes the focus as it opens, and whenever the pointer enters an item.
        box.parentProperty().flatMap(Node::focusedProperty).addListener((unused, before, focused) -> {
            if (Boolean.TRUE.equals(focused)) {
                Background.later(field::requestFocus);
            }
        });
        item.parentMenuProperty()
                .addListener((unused, before, menu) -> menu.setOnShown(event -> Background.later(field::requestFocus)));
        field.setOnAction(event -> {
            event.consume();
            Optional<Double> time = MeasurePaths.time(field.getText().strip(), model);
            field.pseudoClassStateChanged(Draft.DANGER, time.isEmpty());
            if (time.isPresent()) {
                MenuItem top = item;
                while (top.getParentMenu() != null) {
                    top = top.getParentMenu();
                }
                top.getParentPopup().hide();
                chosen.accept(time.get());
            }
        });
        return item;
    }
}
