package queuewright.render.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.render.style.Theme;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.auto.Solving;

class DrawingExportTest {
    /** M/M/1 at ρ = 0.75 holds 3 jobs. */
    private static final Model MODEL = Models.single(Models.open("web", 3), Models.queue("<λ & Co>", 0.25));

    @TempDir
    Path folder;

    private Path written(String name) throws IOException, Refusal {
        Path file = folder.resolve(name);
        DrawingExport.write(MODEL, Solving.solve(Models.network(MODEL), Request.of(MODEL.solver())), file);
        return file;
    }

    @Test
    void anSvgHoldsNamesAndResultsAsText() throws IOException, Refusal {
        assertThat(Files.readString(written("model.svg"))).contains("&lt;λ &amp; Co&gt;", "0.25 s", "75%", "3 jobs");
    }

    @Test
    void aPdfAndAPngHaveTheDrawingsProportions() throws IOException, Refusal {
        BufferedImage image = ImageIO.read(written("model.png").toFile());
        assertThat(image.getWidth()).isGreaterThan(2 * image.getHeight());
        try (PDDocument document = Loader.loadPDF(written("model.pdf").toFile())) {
            assertThat(2 * document.getPage(0).getMediaBox().getWidth()).isEqualTo((float) image.getWidth());
        }
    }

    @Test
    void theThemeGivesThePaperAndAnEmptyModelIsBlank() {
        BufferedImage image =
                DrawingExport.picture(Model.EMPTY, null, Theme.DARK).image(1);
        assertThat(image.getRGB(5, 5)).isEqualTo(Theme.DARK.background().getRGB());
    }
}
