package queuewright.benchmark;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.SnapshotParameters;
import javafx.scene.image.WritableImage;
import org.jfree.chart.fx.ChartCanvas;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import queuewright.edit.Variable;
import queuewright.model.Plot;
import queuewright.model.SolverSettings;
import queuewright.render.chart.SweepCurves;
import queuewright.render.chart.curve.Figure;
import queuewright.render.export.Picture;
import queuewright.render.export.SweepPlot;
import queuewright.render.style.Theme;
import queuewright.study.Sweep;
import queuewright.ui.kit.ChartBox;
import queuewright.ui.kit.FigureView;

/** Recomputing 200 populations on one thread, against painting their chart at 640 × 360 as the window or an export does. */
@State(Scope.Benchmark)
@Fork(
        value = 1,
        jvmArgsAppend = {
            "-Djava.awt.headless=true",
            "-Dglass.platform=Monocle",
            "-Dmonocle.platform=Headless",
            "-Dprism.order=sw"
        })
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 3, time = 1)
public class CurveBenchmark {
    /** The window renders its canvas and then draws that into the scene; "canvas" is the first half alone. */
    @Param({"window", "canvas", "export"})
    public String workload;

    private Sweep sweep;
    private Runnable painting;

    @Setup
    public void prepare() throws Variable.Unknown {
        sweep = Sweeps.upTo(200, SolverSettings.DEFAULT);
        Figure figure = Sweeps.run(sweep, 1).figure(Plot.of("system/*/responseTime"));
        Platform.startup(() -> {});
        if (workload.equals("export")) {
            Picture picture = SweepPlot.picture(List.of(figure), "", Theme.LIGHT);
            painting = () -> picture.image(1);
        } else {
            Runnable inWindow = CompletableFuture.supplyAsync(
                            () -> painter(figure, workload.equals("window")), Platform::runLater)
                    .join();
            painting = () ->
                    CompletableFuture.runAsync(inWindow, Platform::runLater).join();
        }
    }

    @TearDown
    public void close() {
        Platform.exit();
    }

    @Benchmark
    public SweepCurves measured() {
        return Sweeps.run(sweep, 1);
    }

    @Benchmark
    public void baseline() {
        painting.run();
    }

    /** A canvas only notes what is drawn on it. A snapshot has it rendered, even one of a single pixel. */
    private static Runnable painter(Figure figure, boolean whole) {
        FigureView view = new FigureView();
        new Scene(view, 640, 360).snapshot(null);
        view.show(figure, Theme.LIGHT);
        ChartCanvas canvas = ((ChartBox) view.getChildren().get(0)).canvas();
        SnapshotParameters part = new SnapshotParameters();
        WritableImage image = whole ? new WritableImage(640, 360) : new WritableImage(1, 1);
        part.setViewport(new Rectangle2D(0, 0, image.getWidth(), image.getHeight()));
        return () -> {
            canvas.draw();
            canvas.snapshot(part, image);
        };
    }
}
