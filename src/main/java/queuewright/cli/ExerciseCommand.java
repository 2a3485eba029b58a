package queuewright.cli;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import queuewright.cli.print.Entry;
import queuewright.cli.print.ModelInput;
import queuewright.cli.print.Printer;
import queuewright.cli.print.WrongInput;
import queuewright.io.ModelFiles;
import queuewright.io.files.SafeFiles;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.exercise.Exercise;
import queuewright.network.compile.Compilation;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.study.Outcome;
import queuewright.teach.exercise.Handout;
import queuewright.teach.exercise.Unsettable;
import queuewright.teach.exercise.Variant;
import queuewright.teach.exercise.Variants;

/** {@code exercise FILE OUT}. */
@CommandLine.Command(
        name = "exercise",
        description = "Writes a model's exercise as a sheet, its solutions, a Moodle quiz or a student's file.")
final class ExerciseCommand extends OneModelCommand {
    @CommandLine.Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "A sheet (.html, .tex), a Moodle quiz (.xml) or a student's file (.json).")
    String target = "";

    @CommandLine.Option(names = "--solutions", description = "Adds the answers and the worked steps to a sheet.")
    boolean solutions;

    @CommandLine.Option(
            names = "--variants",
            paramLabel = "N",
            description = "Writes so many variants, up to 10000. Default: the model's own numbers.")
    @Nullable
    Integer count;

    @CommandLine.Option(
            names = "--variant",
            paramLabel = "K",
            description = "Writes this variant, or starts from it. Default: 1.")
    @Nullable
    Integer first;

    @Override
    void run(ModelInput input, Model model, Printer printer) throws WrongInput {
        Optional<Handout> handout = handout();
        int from = Objects.requireNonNullElse(first, 1);
        int many = Objects.requireNonNullElse(count, 1);
        if (many < 1 || many > Variants.MOST || from < 1 || from > Exercise.LAST_VARIANT) {
            throw new WrongInput("--variants must be from 1 to " + Variants.MOST + ", and --variant from 1 to "
                    + Exercise.LAST_VARIANT + ".");
        }
        Output output = Output.of(target);
        if (output.isSameAs(ModelInput.path(file))) {
            throw new WrongInput(target + " is the exercise itself. Give the student's file another name.");
        }
        checkValid(input, model);
        Request request = options.request(model, printer);
        try {
            Variants variants = new Variants(model, request);
            List<Variant> set =
                    first == null && count == null ? List.of(variants.asDrawn()) : variants.from(from, many);
            String text = handout.map(kind -> kind.write(set, request))
                    .orElseGet(() ->
                            ModelFiles.toText(Variant.forStudents(set.get(0).model())));
            output.write(path -> SafeFiles.write(path, text.getBytes(StandardCharsets.UTF_8)));
        } catch (Unsettable unsettable) {
            if (unsettable.isInvalid()) {
                throw new WrongInput(unsettable.getMessage());
            }
            Refusal refusal = new Refusal(
                    Refusal.Ground.DOES_NOT_APPLY,
                    "The exercise cannot be set",
                    new Obstacle(Element.MODEL, unsettable.getMessage()));
            printer.tell(
                    file,
                    Entry.of(
                            file,
                            Map.of(),
                            input,
                            new Outcome.Refused(Compilation.of(model).orThrow(), refusal)));
            return;
        }
        if (handout.isEmpty()) {
            printer.text(Variant.NO_SECRET + "\n");
        }
    }

    /** Empty for a student's file. */
    private Optional<Handout> handout() throws WrongInput {
        String ending = StringUtils.substringAfterLast(target, ".").toLowerCase(Locale.ROOT);
        if (solutions && List.of("xml", "json").contains(ending)) {
            throw new WrongInput(
                    "--solutions would have no effect, as it is for a sheet, which ends in .html or .tex.");
        }
        if (count != null && ending.equals("json")) {
            throw new WrongInput(
                    "--variants would have no effect: one student's file serves all, as each types a variant's number into it.");
        }
        return Optional.ofNullable(
                switch (ending) {
                    case "html", "htm" -> solutions ? Handout.HTML_SOLUTIONS : Handout.HTML_SHEET;
                    case "tex" -> solutions ? Handout.LATEX_SOLUTIONS : Handout.LATEX_SHEET;
                    case "xml" -> Handout.MOODLE;
                    case "json" -> null;
                    default ->
                        throw new WrongInput(
                                target + " cannot be written: its name must end in .html, .tex, .xml or .json.");
                });
    }
}
