package queuewright.render.export;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.render.diagram.Diagram;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.render.diagram.paint.Painter;
import queuewright.render.diagram.paint.ResultLabels;
import queuewright.render.style.Theme;
import queuewright.solve.Result;

/** The drawing of a model as a picture. It needs no display. */
public final class DrawingExport {

    private DrawingExport() {}

    /** Writes the SVG, PDF or PNG that the file's extension names. */
    public static void write(Model model, @Nullable Result result, Path file) throws IOException {
        picture(model, result, Theme.LIGHT).write(file);
    }

    /** Lays the model out if it has no positions, which can take seconds. */
    public static Picture picture(Model model, @Nullable Result result, Theme theme) {
        Network network = result == null ? null : Compilation.of(model).network();
        return picture(
                Diagram.of(AutoLayout.complete(model)),
                result == null || network == null ? ResultLabels.NONE : ResultLabels.of(network, result, null, false),
                theme);
    }

    /** The diagram must not change while the picture is in use. */
    public static Picture picture(Diagram diagram, ResultLabels readings, Theme theme) {

        return Picture.around(
                Painter.extent(diagram, readings),
                theme,
                (graphics, area) -> new Painter(diagram, readings, theme, graphics, 1).paint(area));
    }
}
