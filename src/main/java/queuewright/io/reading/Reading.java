package queuewright.io.reading;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Problem;

/**
 * The outcome of reading a model file: the model, and the problems found in the file.
 *
 * @param model as much as could be read; empty if nothing could. With {@link #faults()}, it lacks part of the file
 * @param isForeign whether the file is of a kind that saving must not replace
 * @param hasComments whether the file has comments, which the model does not hold and saving does not write
 * @param warnings what reading had to guess, and what an import changed or left out
 */
public record Reading(
        Optional<Model> model, Places places, boolean isForeign, boolean hasComments, List<String> warnings) {
    public Reading {
        warnings = List.copyOf(warnings);
    }

    public Reading(@Nullable Model model, Places places) {
        this(Optional.ofNullable(model), places, false, false, List.of());
    }

    /** A model made from another program's file, with a sentence for each thing that did not carry over as it was. */
    public static Reading imported(Model model, List<String> warnings) {
        return new Reading(Optional.of(model), new Places(), true, false, warnings);
    }

    public static Reading failed(String message) {
        return failed(List.of(message));
    }

    public static Reading failed(List<String> messages) {
        Places places = new Places();
        messages.forEach(message -> places.fault(new Problem(Problem.Severity.ERROR, Element.MODEL, "", message), 0));
        return new Reading(null, places);
    }

    public Reading commented(boolean has) {
        return new Reading(model, places, isForeign, has, warnings);
    }

    /** With one more warning, before the others; an empty one is ignored. */
    public Reading warned(String warning) {
        return warning.isEmpty()
                ? this
                : new Reading(
                        model,
                        places,
                        isForeign,
                        hasComments,
                        Stream.concat(Stream.of(warning), warnings.stream()).toList());
    }

    /** An imported model that has no name gets this one. */
    public Reading named(String name) {
        return model.filter(read -> isForeign && read.name().isBlank())
                .map(read -> imported(read.withName(name), warnings))
                .orElse(this);
    }

    /** Faults of the file's form: syntax, unknown and repeated keys, wrong types. Compiling finds the rest. */
    public List<Problem> faults() {
        return places.faults();
    }

    /** The file's faults and the given problems of its model, each with its line, in the file's order. */
    public List<String> messages(List<Problem> compiled) {
        Set<List<Object>> reported = faults().stream().map(Reading::subject).collect(Collectors.toSet());
        return Stream.concat(
                        faults().stream(),
                        compiled.stream()
                                .filter(problem -> problem.key().isEmpty() || !reported.contains(subject(problem))))
                .sorted(Comparator.comparingInt(places::lineOf))
                .map(problem ->
                        (places.lineOf(problem) > 0 ? "line " + places.lineOf(problem) + ": " : "") + problem.message())
                .toList();
    }

    private static List<Object> subject(Problem problem) {
        return List.of(problem.element(), problem.key());
    }
}
