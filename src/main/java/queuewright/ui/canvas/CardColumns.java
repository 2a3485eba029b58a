package queuewright.ui.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import queuewright.edit.Lists;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.network.Network;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.MeasureKey.Section;
import queuewright.study.MeasurePaths;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** The measures that the {@link Headline} shows, and the menu that picks them. One of the classes has any name in its key. */
record CardColumns(Session session, Network network) {
    /** A wider card would hide the drawing. */
    private static final int MOST = 6;

    /** The solver's settings can ask for these, at any level. */
    private static final Set<Measure> ASKABLE = Set.of(Measure.PERCENTILE, Measure.WITHIN, Measure.SERVICE_LEVEL);

    /** Those that the model names, or else the usual ones. */
    List<MeasureKey> keys() {
        Model model = session.model();
        Stream<MeasureKey> keys = model.card().isEmpty()
                ? usual()
                : model.card().stream().flatMap(path -> MeasurePaths.parse(path, model).stream());
        return keys.limit(MOST).toList();
    }

    /** A column's number in the row of a class, or of all classes. */
    MeasureKey in(MeasureKey column, MeasureKey row) {
        if (column.section() == Section.SYSTEM && column.name().equals(MeasureKey.ANY)) {
            return row.with(column.measure()).at(column.level());
        }
        boolean ofClass = row.section() == Section.SYSTEM && network.chains().size() > 1;
        return ofClass && column.jobClass() == null && !column.isOwn()
                ? new MeasureKey(column.section(), column.name(), row.name(), column.measure(), column.level())
                : column;
    }

    String title(MeasureKey column) {
        Model model = network.model();
        String level = column.level() == null ? "" : column.level().text(model.timeUnit());
        if (column.measure() == Measure.PERCENTILE) {
            return level + " percentile";
        }
        return column.measure() == Measure.SERVICE_LEVEL && network.centers().size() == 1
                ? "Begun within " + level
                : column.titleIn(model);
    }

    List<MenuItem> items(SolvedModel answer) {
        List<MeasureKey> shown = keys();
        List<MenuItem> items = new ArrayList<>();
        for (MeasureKey key : shown) {
            MenuItem item = Controls.checked(title(key), true, () -> choose(Lists.without(shown, key::equals)));
            item.setDisable(shown.size() == 1);
            items.add(item);
        }
        Set<MeasureKey> known = answer.result().measures().values().keySet();
        List<MeasureKey> offered = MeasureMenus.offered(known, session).stream()
                .filter(key -> key.section() != Section.TOTAL && key.jobClass() == null)
                .filter(key -> key.level() == null && (known.contains(key) || ASKABLE.contains(key.measure())))
                .map(key -> key.section() == Section.SYSTEM ? ofEachClass(key.measure()) : key)
                .filter(key -> !shown.contains(key))
                .toList();
        MenuItem add = Controls.menu(
                "Add", MeasureMenus.measures(offered, session.model(), false, key -> choose(Lists.plus(shown, key))));
        add.setDisable(shown.size() >= MOST);
        MenuItem reset = Controls.item("Show the usual results", () -> choose(List.of()));
        reset.setDisable(session.model().card().isEmpty());
        items.addAll(List.of(new SeparatorMenuItem(), add, reset));
        return items;
    }

    private void choose(List<MeasureKey> keys) {
        session.edit("Change the card", model -> {
            SolverSettings settings = model.solver();
            for (MeasureKey key : keys) {
                if (key.level() instanceof Level.Percentile level) {
                    settings = settings.withPercentiles(including(settings.percentiles(), level.percent()));
                } else if (key.level() instanceof Level.Within level) {
                    settings = settings.withWithin(including(settings.within(), level.time()));
                }
            }
            return model.withSolver(settings)
                    .withCard(keys.stream().map(MeasureKey::path).distinct().toList());
        });
    }

    private static List<Double> including(List<Double> levels, double level) {
        return levels.contains(level) ? levels : Lists.plus(levels, level);
    }

    private Stream<MeasureKey> usual() {
        Model model = session.model();
        if (model.isChain()) {
            return model.nodes().stream().limit(2).map(state -> MeasureKey.center(state.name(), Measure.JOBS));
        }
        SolverSettings settings = network.model().solver();
        List<MeasureKey> keys =
                new ArrayList<>(List.of(ofEachClass(Measure.THROUGHPUT), ofEachClass(Measure.RESPONSE_TIME)));
        settings.percentiles()
                .forEach(percent -> keys.add(ofEachClass(Measure.PERCENTILE).at(percent)));
        for (double time : settings.within()) {
            keys.add(ofEachClass(Measure.WITHIN).at(time));
            // A lone queue is the system, and its service level is what it is staffed by.
            if (network.centers().size() == 1 && network.centers().get(0).hasLine()) {
                keys.add(MeasureKey.center(network.centers().get(0).name(), Measure.SERVICE_LEVEL)
                        .at(time));
            }
        }
        return keys.stream();
    }

    static MeasureKey ofEachClass(Measure measure) {
        return MeasureKey.system(MeasureKey.ANY, measure);
    }
}
