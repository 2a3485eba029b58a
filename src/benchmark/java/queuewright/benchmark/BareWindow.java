package queuewright.benchmark;

import javafx.application.Application;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.chart.LineChart;
import javafx.scene.chart.NumberAxis;
import javafx.scene.chart.XYChart;
import javafx.stage.Screen;
import javafx.stage.Stage;

/** The start-up baseline of the editor: a JavaFX window of its size, with one chart of 50 points. */
public final class BareWindow {
    private BareWindow() {}

    public static void main(String[] words) {
        Application.launch(Chart.class);
    }

    /** Apart from {@code main}, as Java starts no {@code Application} from the class path. */
    public static final class Chart extends Application {
        @Override
        public void start(Stage stage) {
            XYChart.Series<Number, Number> curve = new XYChart.Series<>();
            for (int n = 1; n <= 50; n++) {
                curve.getData().add(new XYChart.Data<>(n, n / (n + 10.0)));
            }
            LineChart<Number, Number> chart = new LineChart<>(new NumberAxis(), new NumberAxis());
            chart.setAnimated(false);
            chart.getData().add(curve);
            Rectangle2D screen = Screen.getPrimary().getVisualBounds();
            stage.setScene(new Scene(chart, Math.min(1440, screen.getWidth()), Math.min(900, screen.getHeight())));
            stage.show();
        }
    }
}
