package queuewright.io;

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

/** What reading a model file gave. */
public final class Reading {
    private final @Nullable Model model;
    private final Places places;

    Reading(@Nullable Model model, Places places) {
        this.model = model;
        this.places = places;
    }

    static Reading failed(String message) {
        Places places = new Places();
        places.fault(new Problem(Problem.Severity.ERROR, Element.MODEL, "", message), 0);
        return new Reading(null, places);
    }

    /** As much as could be read; empty if nothing could. With {@link #faults()}, it lacks part of the file. */
    public Optional<Model> model() {
        return Optional.ofNullable(model);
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
