package queuewright.packaging;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes target/package of the jar: an app image with a trimmed runtime and, with dpkg or WiX, an installer. It is
 * compiled with the tests because {@link Rehearsal} needs their stand-in for a display.
 */
public final class Packages {
    /**
     * The optimizing compiler waits for twenty times the usual calls, and ten times the loops. It then leaves the code of
     * the start alone, on which it would spend a whole core, and gets to the solvers sooner.
     */
    public static final List<String> COMPILER_OPTIONS = List.of(
            "-XX:Tier4InvocationThreshold=100000",
            "-XX:Tier4MinInvocationThreshold=12000",
            "-XX:Tier4CompileThreshold=300000",
            "-XX:Tier4BackEdgeThreshold=400000");

    private static final Path OUT = Path.of("target/package").toAbsolutePath();
    private static final Path WORK = OUT.resolve("work");
    private static final Path SOURCES = Path.of("src/package");
    private static final Path JMT_FILES = SOURCES.resolve("jmt-files.properties");
    private static final Path JAR = Path.of("target/queuewright.jar");
    private static final String SYSTEM = System.getProperty("os.name");
    private static final String DESCRIPTION = "Draws and solves queueing networks";

    /** What JavaFX and AWT open by name, so that jpackage cannot find the need. */
    private static final String DEPENDS =
            "libgtk-3-0 | libgtk-3-0t64, libxtst6, libgl1, libxxf86vm1, fontconfig, fonts-dejavu-core";

    private Packages() {}

    /** The one argument is the version. */
    public static void main(String[] words) throws IOException, InterruptedException {
        delete(OUT);
        Path input = Files.createDirectories(WORK.resolve("input"));
        Files.copy(JAR, input.resolve(JAR.getFileName()));
        Files.write(input.resolve("options"), javaOptions());
        Path notices = Files.writeString(
                input.resolve("licences.txt"), Tools.run(Tools.of("java"), "-jar", JAR, "--licences"));
        copyFiles(Path.of("samples"), input.resolve("samples"));
        Path classes = listClasses(input.resolve("classes.txt"));
        Path runtime = trimmedRuntime();
        boolean linux = SYSTEM.equals("Linux");
        // macOS refuses a version that starts with 0.
        List<String> about = List.of(
                "--name",
                "queuewright",
                "--description",
                DESCRIPTION,
                "--vendor",
                "Queuewright",
                "--app-version",
                SYSTEM.startsWith("Mac") ? words[0].replaceFirst("^0\\.", "") : words[0],
                "--dest",
                OUT.toString());
        Tools.run(
                Tools.of("jpackage"),
                "--type",
                "app-image",
                about,
                "--input",
                input,
                "--main-jar",
                JAR.getFileName(),
                "--runtime-image",
                runtime,
                "--java-options",
                "-XX:VMOptionsFile=$APPDIR/options",
                optionsOfSystem());
        Path image = OUT.resolve(SYSTEM.startsWith("Mac") ? "queuewright.app" : "queuewright");
        if (linux) {
            // Writing over the launcher keeps its permissions.
            Files.write(image.resolve("bin/queuewright"), Files.readAllBytes(SOURCES.resolve("queuewright.sh")));
            Files.copy(SOURCES.resolve("queuewright.desktop"), image.resolve("lib/app/queuewright.desktop"));
            Files.copy(SOURCES.resolve("queuewright-mime.xml"), image.resolve("lib/app/queuewright-mime.xml"));
        }
        if (linux && Files.isExecutable(Path.of("/usr/bin/dpkg-deb"))) {
            Tools.run(
                    Tools.of("jpackage"),
                    "--type",
                    "deb",
                    about,
                    "--app-image",
                    image,
                    "--resource-dir",
                    SOURCES.resolve("deb"),
                    "--license-file",
                    notices,
                    "--linux-app-category",
                    "science",
                    "--linux-package-deps",
                    DEPENDS);
        }
        shareJavasClasses(
                image.resolve(
                        linux
                                ? "lib/runtime"
                                : SYSTEM.startsWith("Mac") ? "Contents/runtime/Contents/Home" : "runtime"),
                classes);
        // On Windows only an installer can claim file types. jpackage makes it with WiX, whose setup sets this
        // variable.
        if (SYSTEM.startsWith("Windows") && System.getenv("WIX") != null) {
            Tools.run(
                    Tools.of("jpackage"),
                    "--type",
                    "msi",
                    about,
                    "--app-image",
                    image,
                    "--file-associations",
                    JMT_FILES,
                    "--win-menu",
                    "--win-per-user-install");
        }
        delete(WORK);
        try (Stream<Path> made = Files.list(OUT)) {
            made.sorted().forEach(System.out::println);
        }
    }

    private static List<Object> optionsOfSystem() {
        if (SYSTEM.startsWith("Windows")) {
            return List.of("--add-launcher", "queuewright-cli=" + SOURCES.resolve("console-launcher.properties"));
        }
        return SYSTEM.startsWith("Mac")
                ? List.of("--file-associations", JMT_FILES)
                : List.of("--icon", SOURCES.resolve("queuewright.png"));
    }

    private static List<String> javaOptions() {
        // Java would otherwise mention shared classes that it cannot use.
        Stream<String> always = Stream.of("-Xlog:disable", "--enable-native-access=ALL-UNNAMED");
        Stream<String> recent =
                Runtime.version().feature() >= 23 ? Stream.of("--sun-misc-unsafe-memory-access=allow") : Stream.empty();
        return Stream.of(always, recent, COMPILER_OPTIONS.stream())
                .flatMap(options -> options)
                .toList();
    }

    private static Path trimmedRuntime() throws IOException, InterruptedException {
        List<String> found = Tools.run(
                        Tools.of("jdeps"), "--print-module-deps", "--ignore-missing-deps", "--multi-release", "17", JAR)
                .strip()
                .lines()
                .toList();
        Path runtime = WORK.resolve("runtime");
        // An XML file may name any encoding.
        Tools.run(
                Tools.of("jlink"),
                "--add-modules",
                found.get(found.size() - 1) + ",jdk.charsets",
                "--strip-debug",
                "--no-header-files",
                "--no-man-pages",
                "--output",
                runtime);
        return runtime;
    }

    private static Path listClasses(Path list) throws IOException, InterruptedException {
        Tools.run(
                Tools.of("java"),
                "-XX:DumpLoadedClassList=" + list,
                "-Dglass.platform=Monocle",
                "-Dmonocle.platform=Headless",
                "-Dprism.order=sw",
                "-Djava.awt.headless=true",
                "-Dqueuewright.home=" + WORK.resolve("home"),
                "-cp",
                JAR + File.pathSeparator + System.getProperty("java.class.path"),
                Rehearsal.class.getName(),
                WORK);
        return list;
    }

    /**
     * An archive of the jar's classes holds the jar's path, and an app image may be moved. So it shares only Java's own
     * classes, whereas the .deb archives all when it is installed.
     */
    private static void shareJavasClasses(Path runtime, Path classes) throws IOException, InterruptedException {
        Tools.run(runtime.resolve("bin/java"), "-Xshare:dump", "-XX:SharedClassListFile=" + classes);
    }

    private static void copyFiles(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)).normalize());
            }
        }
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
