package queuewright;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/architecture.md: a package may use those it points to, and all that they lead to. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("queuewright");

    private static final Map<String, List<String>> ARROWS = Map.ofEntries(
            Map.entry("expr", List.of()),
            Map.entry("model", List.of("expr")),
            Map.entry("numerics", List.of()),
            Map.entry("network", List.of("model", "numerics")),
            Map.entry("dynamics", List.of("network")),
            Map.entry("steps", List.of("model")),
            Map.entry("style", List.of("model")),
            Map.entry("solve", List.of("network", "steps")),
            Map.entry("solve.queue", List.of("solve")),
            Map.entry("solve.separable", List.of("solve.queue")),
            Map.entry("solve.bounds", List.of("solve")),
            Map.entry("solve.blocking", List.of("solve.separable")),
            Map.entry("solve.markov", List.of("solve", "dynamics")),
            Map.entry("solve.simulation", List.of("solve", "dynamics")),
            Map.entry("solve.metamodel", List.of("solve.separable")),
            Map.entry("solve.service", List.of("solve.metamodel", "solve.markov")),
            Map.entry("solve.approximate", List.of("solve.bounds", "solve.blocking", "solve.service")),
            Map.entry("edit", List.of("network")),
            Map.entry("study", List.of("solve.approximate", "solve.simulation", "edit")),
            Map.entry("io", List.of("solve", "edit")),
            Map.entry("diagram", List.of("solve", "dynamics", "style")),
            Map.entry("animation", List.of("diagram", "solve.simulation")),
            Map.entry("states", List.of("steps", "diagram", "solve.markov")),
            Map.entry("chart", List.of("study", "style")),
            Map.entry("export", List.of("diagram", "chart", "io")),
            Map.entry("explain", List.of("study", "io")),
            Map.entry("fit", List.of("io")),
            Map.entry("api", List.of("study", "io")),
            Map.entry("cli", List.of("fit", "explain", "export")),
            Map.entry("ui", List.of("fit", "animation", "states", "explain", "export")),
            Map.entry("app", List.of("cli", "ui")));

    private static String packageOf(JavaClass type) {
        String name = type.getPackageName().substring("queuewright.".length());
        return name.startsWith("solve.") ? name.replaceFirst("(solve\\.\\w+).*", "$1") : name.replaceFirst("\\..*", "");
    }

    private static boolean leadsTo(String from, String to) {
        return from.equals(to) || ARROWS.get(from).stream().anyMatch(next -> leadsTo(next, to));
    }

    @Test
    void packagesFollowTheArrows() {
        assertThat(CLASSES.stream().map(ArchitectureTest::packageOf).distinct()).isSubsetOf(ARROWS.keySet());
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith("queuewright."))
                        .filter(use -> !leadsTo(packageOf(use.getOriginClass()), packageOf(use.getTargetClass())))
                        .map(Dependency::getDescription))
                .isEmpty();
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

    /** Each may use those before it. Every other package under ui is a panel's, which may use these and no other. */
    @Test
    void panelsShareOnlyTheKitAndWhatLiesBelowIt() {
        List<String> shared = Stream.of("session", "field", "files", "kit", "kit.steps", "kit.study")
                .map(name -> "queuewright.ui." + name)
                .toList();
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> {
                            String from = use.getOriginClass().getPackageName();
                            String to = use.getTargetClass().getPackageName();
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
