package queuewright.ui.files;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import javafx.embed.swing.SwingFXUtils;
import javafx.print.PageLayout;
import javafx.print.PageOrientation;
import javafx.print.Printer;
import javafx.print.PrinterJob;
import javafx.scene.control.CheckBox;
import javafx.scene.control.CustomMenuItem;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.stage.Window;
import queuewright.edit.plan.PlanEdits;
import queuewright.io.files.SafeFiles;
import queuewright.io.results.Csv;
import queuewright.io.results.XlsxWriter;
import queuewright.model.Model;
import queuewright.model.plan.Search;
import queuewright.model.words.Words;
import queuewright.render.export.DrawingExport;
import queuewright.render.export.Picture;
import queuewright.render.report.Report;
import queuewright.render.report.ReportSection;
import queuewright.render.style.Theme;
import queuewright.ui.field.Controls;
import queuewright.ui.session.Background;
import queuewright.ui.session.BackgroundTask;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** Takes pictures and tables out of the window: to a file, the clipboard or a printer. Pictures are painted in the background. */
public final class Exporter {
    /** Pixels to the unit of a drawing, which comes to 300 dots to the inch or more. */
    private static final double PRINT_SCALE = 4;

    private final Session session;
    private final FileActions files;
    private final Notices notices;
    private final Set<ReportSection> reportSections = EnumSet.allOf(ReportSection.class);
    private Optional<Search> soughtValue = Optional.empty();

    public Exporter(Session session, FileActions files, Notices notices) {
        this.session = session;
        this.files = files;
        this.notices = notices;
    }

    /** The drawing as it is now, with its results unless they are outdated, on white. */
    public static Supplier<Picture> drawing(Session session) {
        Model model = session.model();
        SolvedModel answer = session.currentAnswer();
        return () -> DrawingExport.picture(model, answer == null ? null : answer.result(), Theme.LIGHT);
    }

    /** What the clipboard calls SVG or PDF. */
    public static DataFormat dataFormat(Picture.Format format) {
        String type = format == Picture.Format.SVG ? "image/svg+xml" : "application/pdf";
        return Optional.ofNullable(DataFormat.lookupMimeType(type)).orElseGet(() -> new DataFormat(type));
    }

    /** {@code subject} ends the suggested name: "curves". */
    public void savePicture(String subject, Picture.Format format, Supplier<Picture> picture) {
        save("-" + subject + "." + format.word(), () -> picture.get().bytes(format));
    }

    public void saveTable(String subject, List<List<String>> rows) {
        saveText(subject + ".csv", () -> Csv.of(rows));
    }

    /** The first {@code labels} columns hold names. */
    public void saveWorkbook(String subject, int labels, List<List<String>> rows) {
        save("-" + subject + ".xlsx", () -> XlsxWriter.bytes(subject, labels, rows));
    }

    /** {@code ending} has the extension: "generator.mtx". */
    public void saveText(String ending, Supplier<String> text) {
        save("-" + ending, () -> text.get().getBytes(StandardCharsets.UTF_8));
    }

    /** The report solves the model's studies and scenarios, which can take a while; the window stays usable meanwhile. */
    public void saveReport() {
        Model model = soughtValue
                .map(search -> PlanEdits.edited(session.model(), plan -> plan.searching(search)))
                .orElse(session.model());
        Set<ReportSection> sections = Set.copyOf(reportSections);
        save("-report.html", () -> {
            BackgroundTask job = new BackgroundTask();
            job.send(() ->
                    notices.show("export", "The report is being written.", new Notices.Choice("Cancel", job::cancel)));
            return Report.html(model, job.request(model.solver()), sections).getBytes(StandardCharsets.UTF_8);
        });
    }

    /** The item that saves the report, and one for each section that it may have. */
    public List<MenuItem> reportItems() {
        List<MenuItem> items =
                new ArrayList<>(List.of(Controls.item("Save the report…", this::saveReport), new SeparatorMenuItem()));
        for (ReportSection section : ReportSection.values()) {
            CheckBox box = new CheckBox(section.title());
            box.setSelected(reportSections.contains(section));
            box.setOnAction(event -> {
                if (!reportSections.remove(section)) {
                    reportSections.add(section);
                }
            });
            items.add(new CustomMenuItem(box, false));
        }
        return items;
    }

    /** The search whose answer is on the screen, so that a report has it too. */
    public void reportAlso(Optional<Search> search) {
        soughtValue = search;
    }

    public MeasuredFiles measurements() {
        return new MeasuredFiles(session, files::pickToOpen, notices);
    }

    public void copyTable(List<List<String>> rows) {
        copyText(TabbedText.of(rows), Words.counted(rows.size(), "row") + ", to paste into a spreadsheet");
    }

    /** {@code what} follows the word "Copied" in the status bar. */
    public void copyText(String text, String what) {
        copy(Map.of(DataFormat.PLAIN_TEXT, text), what);
    }

    public void copyPicture(Supplier<Picture> picture) {
        copyLater(() -> Map.of(DataFormat.IMAGE, image(picture.get().image(2))), "the picture");
    }

    /** As SVG or PDF. Programs differ in what they paste, so the bytes go under their media type and as a file. */
    public void copyAs(String subject, Picture.Format format, Supplier<Picture> picture) {
        DataFormat type = dataFormat(format);
        copyLater(
                () -> {
                    byte[] bytes = picture.get().bytes(format);
                    Path file = Files.write(Files.createTempFile(subject + "-", "." + format.word()), bytes);
                    file.toFile().deleteOnExit();
                    Map<DataFormat, Object> content = new HashMap<>(
                            Map.of(type, ByteBuffer.wrap(bytes), DataFormat.FILES, List.of(file.toFile())));
                    if (format == Picture.Format.SVG) {
                        content.put(DataFormat.PLAIN_TEXT, new String(bytes, StandardCharsets.UTF_8));
                    }
                    return content;
                },
                "as " + format.name());
    }

    public void print(Window owner, Supplier<Picture> picture) {
        Background.run(
                () -> image(picture.get().image(PRINT_SCALE)),
                image -> {
                    PrinterJob job = PrinterJob.createPrinterJob();
                    if (job == null) {
                        notices.show(
                                "export",
                                "This computer has no printer. The drawing can be printed from a PDF.",
                                new Notices.Choice(
                                        "Export PDF…", () -> savePicture("drawing", Picture.Format.PDF, picture)));
                        return;
                    }
                    PageOrientation orientation =
                            image.getWidth() > image.getHeight() ? PageOrientation.LANDSCAPE : PageOrientation.PORTRAIT;
                    job.getJobSettings()
                            .setPageLayout(job.getPrinter()
                                    .createPageLayout(
                                            job.getJobSettings().getPageLayout().getPaper(),
                                            orientation,
                                            Printer.MarginType.DEFAULT));
                    if (job.showPrintDialog(owner)) {
                        PageLayout page = job.getJobSettings().getPageLayout();
                        ImageView view = new ImageView(image);
                        view.setPreserveRatio(true);
                        view.setFitWidth(Math.min(page.getPrintableWidth(), image.getWidth() / PRINT_SCALE));
                        view.setFitHeight(page.getPrintableHeight());
                        Background.run(
                                () -> job.printPage(view) && job.endJob(),
                                sent -> session.say(
                                        sent
                                                ? "Sent the drawing to the printer."
                                                : "The printer did not take the drawing."),
                                failure -> fail("The drawing could not be printed", failure));
                    }
                },
                failure -> fail("The drawing could not be printed", failure));
    }

    private void copyLater(Callable<Map<DataFormat, Object>> picture, String what) {
        Background.run(
                picture, content -> copy(content, what), failure -> fail("The picture could not be copied", failure));
    }

    private void copy(Map<DataFormat, Object> content, String what) {
        Clipboard.getSystemClipboard().setContent(content);
        session.say("Copied " + what + ".");
    }

    private static Image image(BufferedImage painted) {
        return SwingFXUtils.toFXImage(painted, null);
    }

    private void save(String suffix, Callable<byte[]> content) {
        files.pickToSave(suffix)
                .ifPresent(file -> Background.run(
                        () -> {
                            SafeFiles.write(file, content.call());
                            return file;
                        },
                        written -> {
                            notices.hide("export");
                            session.say("Wrote " + written + ".");
                        },
                        failure -> fail(file.getFileName() + " could not be written", failure)));
    }

    private void fail(String what, Throwable failure) {
        if (failure instanceof CancellationException) {
            return;
        }
        notices.show(
                "export",
                what + ": "
                        + (failure instanceof IOException fault
                                ? SafeFiles.cause(fault) + "."
                                : Background.cause(failure)));
    }
}
