package queuewright.ui.kit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableBooleanValue;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.jfree.chart.JFreeChart;
import queuewright.io.results.Csv;
import queuewright.render.chart.CurveChart;
import queuewright.render.chart.curve.Figure;
import queuewright.render.export.Picture;
import queuewright.render.export.SweepPlot;
import queuewright.render.style.Theme;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;

/** A tab's menu for saving or copying what it shows. It is disabled while that is outdated, or nothing is on offer. */
public final class ExportMenu extends MenuButton {
    /** The rows of every kind of chart begin with two columns of names, and their later words are no numbers. */
    private static final int LABELS = 2;

    private final Exporter exporter;
    private final String subject;
    private final CheckMenuItem dark = new CheckMenuItem("On a dark background");
    private final BooleanProperty empty = new SimpleBooleanProperty(true);
    private Function<Theme, Picture> plot = theme -> SweepPlot.of(List.of(), "", theme);
    private Supplier<List<List<String>>> rows = List::of;

    /** {@code subject} ends the suggested file name. */
    public ExportMenu(Exporter exporter, String subject, ObservableBooleanValue outdated) {
        super("Export");
        this.exporter = exporter;
        this.subject = subject;
        String help = "Copies or saves the " + subject + ", as a picture or as numbers.";
        Controls.tool(this, "export-" + subject, "Export the " + subject, help);
        disableProperty().bind(empty.or(outdated));
    }

    public void offerNothing() {
        empty.set(true);
    }

    /** The items are made when the menu opens. */
    public void offer(Supplier<List<MenuItem>> items) {
        Controls.fill(this, items);
        empty.set(false);
    }

    /** As pictures and as numbers. The charts must be new ones, since they are painted in the background. */
    public void offerCharts(
            Function<Theme, List<JFreeChart>> charts, String footnote, Supplier<List<List<String>>> nextRows) {
        plot = theme -> SweepPlot.of(charts.apply(theme), footnote, theme);
        rows = nextRows;
        offer(this::chartItems);
    }

    /** Their rows stand under one header. */
    public void offerFigures(Supplier<List<Figure>> figures, String footnote) {
        offerCharts(theme -> CurveChart.of(figures.get(), theme), footnote, () -> Figure.rows(figures.get()));
    }

    private List<MenuItem> chartItems() {
        List<MenuItem> items = new ArrayList<>();
        for (Picture.Format format : Picture.Format.values()) {
            items.add(Controls.item(format.name() + "…", () -> exporter.savePicture(subject, format, picture())));
        }
        items.addAll(List.of(
                Controls.item("CSV…", () -> exporter.saveTable(subject, rows.get())),
                Controls.item("Workbook (.xlsx)…", () -> exporter.saveWorkbook(subject, LABELS, rows.get())),
                new SeparatorMenuItem(),
                Controls.item("Copy as SVG", () -> exporter.copyAs(subject, Picture.Format.SVG, picture())),
                Controls.item("Copy as PDF", () -> exporter.copyAs(subject, Picture.Format.PDF, picture())),
                Controls.item("Copy as PNG", () -> exporter.copyPicture(picture())),
                Controls.item("Copy as CSV", () -> exporter.copyText(Csv.of(rows.get()), "as CSV")),
                Controls.item("Copy for a spreadsheet", () -> exporter.copyTable(rows.get())),
                new SeparatorMenuItem(),
                dark));
        return items;
    }

    private Supplier<Picture> picture() {
        Picture picture = plot.apply(dark.isSelected() ? Theme.DARK : Theme.LIGHT);
        return () -> picture;
    }
}
