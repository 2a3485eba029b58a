package queuewright.ui.whatif;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import queuewright.model.Model;
import queuewright.model.Numbers;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;
import queuewright.ui.field.Controls;

/** Menus from which a measure is chosen. */
public final class Choices {
    private static final List<Double> LEVELS = List.of(50.0, 80.0, 90.0, 95.0, 99.0, 99.9);
    private static final int MOST_IN_VIEW = 10;

    private Choices() {}

    /** The system's measures, then a submenu for each center and resource. {@code together} offers all classes or centers at once. */
    public static List<MenuItem> measures(
            Collection<MeasureKey> keys, Model model, boolean together, Consumer<MeasureKey> chosen) {
        Map<Boolean, Map<String, List<MeasureKey>>> groups = keys.stream()
                .collect(Collectors.partitioningBy(
                        key -> key.section() == MeasureKey.Section.SYSTEM,
                        Collectors.groupingBy(MeasureKey::name, LinkedHashMap::new, Collectors.toList())));
        Map<String, List<MeasureKey>> chains = groups.getOrDefault(true, Map.of());
        List<MenuItem> items = new ArrayList<>();
        if (together || chains.size() == 1) {
            items.addAll(of(section(keys, MeasureKey.Section.SYSTEM, together), model, chosen));
        }
        if (chains.size() > 1) {
            chains.forEach((name, own) -> items.add(menu(name, of(own, model, chosen))));
        }
        items.add(new SeparatorMenuItem());
        if (together) {
            items.add(menu("All centers", of(section(keys, MeasureKey.Section.CENTERS, true), model, chosen)));
        }
        List<MenuItem> places = new ArrayList<>();
        groups.getOrDefault(false, Map.of()).forEach((name, own) -> places.add(menu(name, of(own, model, chosen))));
        items.addAll(places.size() > MOST_IN_VIEW ? List.of(menu("One center or resource", places)) : places);
        return items;
    }

    public static Menu menu(String title, List<MenuItem> items) {
        Menu menu = new Menu(title, null, items.toArray(MenuItem[]::new));
        menu.setMnemonicParsing(false);
        menu.setDisable(items.isEmpty());
        return menu;
    }

    public static MenuItem checked(String text, boolean selected, Runnable action) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setMnemonicParsing(false);
        item.setSelected(selected);
        item.setOnAction(event -> action.run());
        return item;
    }

    private static List<MeasureKey> section(Collection<MeasureKey> keys, MeasureKey.Section section, boolean anyName) {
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
            List<MenuItem> own = new ArrayList<>();
            for (MeasureKey key : measures.values()) {
                if (key.level() == null) {
                    own.add(Controls.item(key.title(model.timeUnit()), () -> chosen.accept(key)));
                }
                // Every system has percentiles, by simulation if need be; a wait has them where its variance is known.
                if (key.section() == MeasureKey.Section.SYSTEM && key.measure() == Measure.RESPONSE_TIME) {
                    own.add(levels(key, Measure.PERCENTILE, model, chosen));
                } else if (key.measure() == Measure.WAITING_TIME_VARIANCE) {
                    own.add(levels(key, Measure.WAITING_PERCENTILE, model, chosen));
                }
            }
            items.addAll(name.isEmpty() ? own : List.of(menu(name, own)));
        });
        return items;
    }

    private static Menu levels(MeasureKey owner, Measure measure, Model model, Consumer<MeasureKey> chosen) {
        MeasureKey key = new MeasureKey(owner.section(), owner.name(), owner.jobClass(), measure, null);
        return menu(
                measure.title(),
                Stream.concat(LEVELS.stream(), model.solver().percentiles().stream())
                        .sorted()
                        .distinct()
                        .map(level -> Controls.item(Numbers.brief(level) + "%", () -> chosen.accept(key.at(level))))
                        .toList());
    }
}
