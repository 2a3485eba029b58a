package queuewright.solve.steps;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Resource;
import queuewright.model.words.Keyword;
import queuewright.solve.steps.Term.Symbol;

/** Whose symbols the steps are in. Solvers write Lazowska's, and any others are put in their place afterwards. */
public enum Textbook implements Keyword {
    LAZOWSKA("Lazowska: R, Q, X"),
    GROSS_HARRIS("Gross and Harris: W, L, λ");

    private static final Map<String, String> LETTERS = Map.of(
            "R", "W", "Q", "L", "X", "λ", "X′", "λ′", "U", "ρ", "m", "c", "m′", "c′", "a", "r", "c", "C", "c²", "C²");

    /** The symbols that stand in sentences and in the limits of sums. */
    private static final Pattern IN_PROSE = Pattern.compile("(?<![A-Za-z0-9'_])[RQXm](?![A-Za-z0-9'_])");

    private final String title;

    Textbook(String title) {
        this.title = title;
    }

    @Override
    public String title() {
        return title;
    }

    /** The names in the model stay as they are, also where one is spelled like a symbol. */
    public List<Step> rewrite(List<Step> steps, Model model) {
        if (this == LAZOWSKA) {
            return steps;
        }
        GrossHarris notation = new GrossHarris(Stream.of(
                        model.nodes().stream().map(Node::name),
                        model.classes().stream().map(JobClass::name),
                        model.resources().stream().map(Resource::name))
                .flatMap(names -> names)
                .flatMap(name -> IN_PROSE.matcher(name).results().map(found -> found.group()))
                .collect(Collectors.toSet()));
        return steps.stream().map(notation::step).toList();
    }

    private record GrossHarris(Set<String> inNames) {
        Step step(Step step) {
            return new Step(
                    prose(step.title()),
                    prose(step.text()),
                    step.headings().stream().map(this::heading).toList(),
                    step.lines().stream()
                            .map(line -> new Step.Line(
                                    heading(line.heading()),
                                    line.cells().stream().map(this::cell).toList()))
                            .toList(),
                    prose(step.note()),
                    step.digits());
        }

        private StepCell cell(StepCell cell) {
            Term formula = cell.formula();
            return new StepCell(
                    symbol(cell.symbol()), formula == null ? null : term(formula), prose(cell.note()), cell.element());
        }

        private Term term(Term term) {
            if (term instanceof Term.Operation both) {
                return new Term.Operation(term(both.left()), both.operator(), term(both.right()));
            } else if (term instanceof Term.Factorial factorial) {
                return term(factorial.term()).factorial();
            } else if (term instanceof Term.Series series) {
                return new Term.Series(
                        series.kind(),
                        series.below(),
                        series.above().replace("m", "c"),
                        term(series.general()),
                        series.terms().stream().map(this::term).toList());
            }
            return term instanceof Symbol symbol ? symbol(symbol) : term;
        }

        /** A wait gets the subscript q. W₀, the residual work, is theirs too. */
        private Symbol symbol(Symbol symbol) {
            String below = symbol.subscript();
            String subscript = switch (symbol.letter()) {
                case "W" -> below.equals("0") ? below : below.isEmpty() ? "q" : "q," + below;
                case "Q" -> below.equals("w") ? "q" : below;
                case "c" -> below.isEmpty() ? "s" : below;
                default -> below;
            };
            return new Symbol(
                    LETTERS.getOrDefault(symbol.letter(), symbol.letter()),
                    subscript,
                    symbol.argument(),
                    symbol.value());
        }

        private MathBox heading(MathBox type) {
            if (type instanceof MathBox.Row row) {
                return new MathBox.Row(row.parts().stream().map(this::heading).toList());
            } else if (type instanceof MathBox.Subscript scripted && scripted.base() instanceof MathBox.Run letter) {
                return Typesetter.symbols(symbol(Symbol.of(letter.text(), PlainMath.of(scripted.script()))));
            }
            return type instanceof MathBox.Run run && run.face() == MathBox.Face.VARIABLE
                    ? Typesetter.symbols(symbol(Symbol.of(run.text())))
                    : type;
        }

        private String prose(String text) {
            return IN_PROSE.matcher(text)
                    .replaceAll(found -> inNames.contains(found.group())
                            ? found.group()
                            : LETTERS.getOrDefault(found.group(), found.group()));
        }
    }
}
