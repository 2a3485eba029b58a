package queuewright.ui.whatif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import org.jfree.chart.JFreeChart;
import queuewright.export.Picture;
import queuewright.export.SweepPlot;
import queuewright.io.Csv;
import queuewright.io.SafeFiles;
import queuewright.style.Theme;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** Saves or copies a tab's charts, as SVG, PDF, PNG, CSV or a workbook. */
public final class ExportMenu extends MenuButton {
    /** The rows of every kind of chart begin with two columns of names, and their later words are no numbers. */
    private static final int LABELS = 2;

    private final Session session;
    private final CheckMenuItem dark = new CheckMenuItem("On a dark background");
    private Function<Theme, List<JFreeChart>> charts = theme -> List.of();
    private String footnote = "";
    private Supplier<List<List<String>>> rows = List::of;

    /** {@code subject} ends the suggested file name. */
    public ExportMenu(Session session, Exporter exporter, String subject) {
        super("Export");
        this.session = session;
        Controls.named(this, "export-" + subject, "Export the " + subject);
        setAccessibleHelp("Copies or saves the " + subject + ", as a picture or as numbers.");
        setMinWidth(USE_PREF_SIZE);
        setDisable(true);
        for (Picture.Format format : Picture.Format.values()) {
            getItems().add(Controls.item(format.name() + "…", () -> exporter.savePicture(subject, format, picture())));
        }
        getItems()
                .addAll(
                        Controls.item("CSV…", () -> exporter.saveTable(subject, rows.get())),
                        Controls.item("Workbook (.xlsx)…", () -> exporter.saveWorkbook(subject, LABELS, rows.get())),
                        new SeparatorMenuItem(),
                        Controls.item("Copy as SVG", () -> copy(subject, Picture.Format.SVG, "image/svg+xml")),
                        Controls.item("Copy as PDF", () -> copy(subject, Picture.Format.PDF, "application/pdf")),
                        Controls.item("Copy as PNG", () -> exporter.copyPicture(picture())),
                        Controls.item(
                                "Copy as CSV", () -> put(Map.of(DataFormat.PLAIN_TEXT, Csv.of(rows.get())), "CSV")),
                        Controls.item("Copy for a spreadsheet", () -> exporter.copyTable(rows.get())),
                        new SeparatorMenuItem(),
                        dark);
    }

    /** The charts must be new ones, since they are painted in the background. */
    public void offer(
            Function<Theme, List<JFreeChart>> nextCharts, String nextFootnote, Supplier<List<List<String>>> nextRows) {
        charts = nextCharts;
        footnote = nextFootnote;
        rows = nextRows;
    }

    private Supplier<Picture> picture() {

        Theme theme = dark.isSelected() ? Theme.DARK : Theme.LIGHT;
        Picture picture = SweepPlot.of(charts.apply(theme), footnote, theme);
        return () -> picture;
    }

    /** Programs differ in what they paste, so the clipboard gets the bytes under their media type and as a file. */
    private void copy(String subject, Picture.Format format, String mediaType) {
        Supplier<Picture> now = picture();
        DataFormat type =
                Optional.ofNullable(DataFormat.lookupMimeType(mediaType)).orElseGet(() -> new DataFormat(mediaType));
        Background.run(
                () -> {
                    byte[] bytes = now.get().bytes(format);
                    Path file = Files.write(Files.createTempFile(subject + "-", "." + format.word()), bytes);
                    file.toFile().deleteOnExit();
                    Map<DataFormat, Object> content = new HashMap<>(
                            Map.of(type, ByteBuffer.wrap(bytes), DataFormat.FILES, List.of(file.toFile())));
                    if (format == Picture.Format.SVG) {
                        content.put(DataFormat.PLAIN_TEXT, new String(bytes, StandardCharsets.UTF_8));
                    }
                    return content;
                },
                content -> put(content, format.name()),
                failure -> session.say("The picture could not be copied: "
                        + (failure instanceof IOException fault
                                ? SafeFiles.cause(fault) + "."
                                : Background.cause(failure))));
    }

    private void put(Map<DataFormat, Object> content, String format) {
        Clipboard.getSystemClipboard().setContent(content);
        session.say("Copied as " + format + ".");
    }
}
