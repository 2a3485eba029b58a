package queuewright.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tests of the finished jar, which {@code mvn verify} runs once it is built. */
class JarCheck {
    private static final Path JAR = Path.of("target/queuewright.jar").toAbsolutePath();

    @TempDir
    Path folder;

    private record Run(int status, String out, String err) {}

    @Test
    void everyBundledLibraryHasANoticeAndEveryNoticeALibrary() throws Exception {
        String notices = run("--licences").out();
        List<String> listed = notices.lines()
                .filter(line -> line.startsWith("  Packages: "))
                .flatMap(line -> Arrays.stream(line.strip().split(" ")).skip(1))
                .map(name -> name.replace('.', '/') + "/")
                .toList();
        List<String> folders = entries().stream()
                .filter(name -> name.endsWith(".class") && !name.startsWith("queuewright/"))
                .map(name -> name.substring(0, name.lastIndexOf('/') + 1).replaceFirst("^META-INF/versions/\\d+/", ""))
                .distinct()
                .toList();
        assertThat(folders.stream().filter(name -> listed.stream().noneMatch(name::startsWith)))
                .as("packages to add to resources/queuewright/notices/libraries.txt")
                .isEmpty();
        assertThat(listed).allMatch(prefix -> folders.stream().anyMatch(name -> name.startsWith(prefix)));
        assertThat(entries().stream().filter(name -> name.matches(".*\\.[ot]tf")))
                .allMatch(font -> font.matches(".*/(Inter|LiberationSans)-.*"), "a font that has a notice");
        assertThat(notices)
                .contains(
                        "Apache PDFBox\nCopyright",
                        "Apache Batik\nCopyright",
                        "Apache Commons Lang\n",
                        "SIL OPEN FONT LICENSE",
                        "CLASSPATH");
    }

    @Test
    void holdsJavaFxForThreeSystemsWithTheSamplesAndTheManual() throws IOException {
        assertThat(entries())
                .contains(
                        "libglassgtk3.so",
                        "com/sun/glass/ui/gtk/GtkApplication.class",
                        "glass.dll",
                        "com/sun/glass/ui/win/WinApplication.class",
                        "com/sun/prism/d3d/D3DPipeline.class",
                        "libglass.dylib",
                        "com/sun/glass/ui/mac/MacApplication.class",
                        "com/sun/prism/es2/MacGLFactory.class",
                        "samples/time-sharing.json",
                        "docs/tutorial.md",
                        "docs/images/window.png");
    }

    @Test
    void laysOutSolvesAndExportsWithoutAWarning() throws Exception {
        Files.writeString(folder.resolve("a.json"), """
                {"classes": [{"name": "jobs", "population": 2}],
                 "nodes": [{"name": "A", "service": 1}, {"name": "B", "service": 1}],
                 "arcs": [{"from": "A", "to": "B"}, {"from": "B", "to": "A"}]}
                """);
        assertThat(run("convert", "a.json", "a.pdf")).isEqualTo(new Run(0, "", ""));
        assertThat(folder.resolve("a.pdf")).content(StandardCharsets.ISO_8859_1).startsWith("%PDF");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void withoutADisplayPointsToTheCommandsInOneLine() throws Exception {
        Run run = run();
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("display", "--help");
    }

    private static List<String> entries() throws IOException {
        try (ZipFile jar = new ZipFile(JAR.toFile())) {
            return jar.stream().map(ZipEntry::getName).toList();
        }
    }

    private Run run(String... words) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(Tools.of("java"), "-Dqueuewright.home=" + folder, "-jar", JAR.toString()));
        command.addAll(List.of(words));
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // Java itself reports the last two on standard error.
        process.environment()
                .keySet()
                .removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        return new Run(process.start().waitFor(), Files.readString(out), Files.readString(err));
    }
}
