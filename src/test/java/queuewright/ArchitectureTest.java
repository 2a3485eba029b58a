package queuewright;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the shape that docs/architecture.md describes. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("queuewright");

    private static final int MOST_FILES = 24;

    private static final Map<String, List<String>> ARROWS = Map.ofEntries(
            Map.entry("model", List.of()),
            Map.entry("numerics", List.of()),
            Map.entry("network", List.of("model", "numerics")),
            Map.entry("edit", List.of("network")),
            Map.entry("solve", List.of("network")),
            Map.entry("io", List.of("solve", "edit")),
            Map.entry("study", List.of("io")),
            Map.entry("render", List.of("study")),
            Map.entry("teach", List.of("render")),
            Map.entry("api", List.of("study")),
            Map.entry("cli", List.of("teach")),
            Map.entry("ui", List.of("teach")),
            Map.entry("app", List.of("cli", "ui")));

    private static String topFolderOf(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[1];
    }

    private static boolean leadsTo(String from, String to) {
        return from.equals(to) || ARROWS.get(from).stream().anyMatch(next -> leadsTo(next, to));
    }

    @Test
    void topFoldersFollowTheArrows() {
        assertThat(CLASSES.stream().map(ArchitectureTest::topFolderOf).distinct())
                .isSubsetOf(ARROWS.keySet());
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith("queuewright."))
                        .filter(use -> !leadsTo(topFolderOf(use.getOriginClass()), topFolderOf(use.getTargetClass())))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    /** Within each folder, every subfolder counts as one, and so do the folder's own files. */
    @Test
    void noFolderHasACycleAtAnyDepth() {
        for (JavaPackage folder : CLASSES.getPackage("queuewright").getSubpackagesInTree()) {
            String prefix = folder.getName() + ".";
            slices().assignedFrom(new SliceAssignment() {
                        @Override
                        public SliceIdentifier getIdentifierOf(JavaClass type) {
                            String name = type.getPackageName() + ".*";
                            return name.startsWith(prefix)
                                    ? SliceIdentifier.of(
                                            name.substring(prefix.length()).replaceFirst("\\..*", ""))
                                    : SliceIdentifier.ignore();
                        }

                        @Override
                        public String getDescription() {
                            return folder.getName();
                        }
                    })
                    .should()
                    .beFreeOfCycles()
                    .check(CLASSES);
        }
    }

    @Test
    void foldersAreSmallAndNoNameIsUsedTwice() throws IOException {
        try (Stream<Path> tree = Files.walk(Path.of("src/main/java"))) {
            List<Path> files = tree.filter(file -> file.getFileName().toString().matches("[A-Z]\\w*\\.java"))
                    .toList();
            assertThat(files.stream().map(Path::getFileName)).isNotEmpty().doesNotHaveDuplicates();
            assertThat(files.stream().collect(Collectors.groupingBy(Path::getParent, Collectors.counting())))
                    .allSatisfy((folder, count) ->
                            assertThat(count).as("%s", folder).isLessThanOrEqualTo(MOST_FILES));
        }
    }

    @Test
    void theApiExposesOnlyItsOwnTypesAndJavas() {
        List<JavaClass> types = CLASSES.stream()
                .filter(type -> type.getPackageName().equals("queuewright.api")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
        assertThat(types).isNotEmpty();
        for (JavaClass type : types) {
            Stream<JavaClass> supertypes = Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                    .flatMap(each -> each.getAllInvolvedRawTypes().stream());
            Stream<JavaClass> signatures = type.getMembers().stream()
                    .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                            || member.getModifiers().contains(JavaModifier.PROTECTED))
                    .flatMap(member -> Stream.concat(
                            member.getAllInvolvedRawTypes().stream(),
                            member instanceof JavaCodeUnit code ? code.getExceptionTypes().stream() : Stream.empty()));
            assertThat(Stream.concat(supertypes, signatures)
                            .filter(used -> !used.isPrimitive())
                            .map(JavaClass::getName))
                    .as(type.getName())
                    .allMatch(name -> name.startsWith("java.") || name.startsWith("queuewright.api."));
        }
    }

    private static String panelOf(String name) {
        return name.replaceFirst("(queuewright\\.ui\\.\\w+).*", "$1");
    }

    /** Each may use those before it. Every other package under ui is a panel's, which may use these and no other. */
    @Test
    void panelsShareOnlyTheKitAndWhatLiesBelowIt() {
        List<String> shared = Stream.of("session", "field", "files", "kit")
                .map(name -> "queuewright.ui." + name)
                .toList();
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> {
                            String from = panelOf(use.getOriginClass().getPackageName());
                            String to = panelOf(use.getTargetClass().getPackageName());
                            List<String> allowed =
                                    shared.contains(from) ? shared.subList(0, shared.indexOf(from)) : shared;
                            return from.startsWith("queuewright.ui.")
                                    && to.startsWith("queuewright.ui")
                                    && !to.equals(from)
                                    && !allowed.contains(to);
                        })
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void onlyTheWindowUsesJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("queuewright.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "org.controlsfx..")
                .check(CLASSES);
    }

    @Test
    void theModelKnowsNothingOfDrawing() {
        noClasses()
                .that()
                .resideInAPackage("queuewright.model..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.awt..")
                .check(CLASSES);
    }
}
