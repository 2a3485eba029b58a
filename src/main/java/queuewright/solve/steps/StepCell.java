package queuewright.solve.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;

/**
 * One number in a worked step's table, with its symbol and the formula that gives it.
 *
 * @param formula null if the number was given
 * @param note a sentence that says what it is
 * @param element the part of the model that it speaks of
 */
public record StepCell(Term.Symbol symbol, @Nullable Term formula, String note, Element element) {
    public static final StepCell BLANK = Term.Symbol.of("").given("");

    public double value() {
        return symbol.value();
    }

    public boolean isBlank() {
        return Double.isNaN(value());
    }

    public StepCell about(Element other) {
        return new StepCell(symbol, formula, note, other);
    }

    /** The sides of its equation: the symbol, the formula, that with the numbers put in, and the value. */
    public List<MathBox> equation(Digits digits) {
        List<MathBox> sides = new ArrayList<>(List.of(Typesetter.symbols(symbol)));
        if (formula != null) {
            sides.add(Typesetter.symbols(formula));
            if (!Double.isNaN(formula.value())) {
                sides.add(Typesetter.numbers(formula, digits));
            }
        }
        sides.add(Typesetter.numbers(symbol, digits));
        return sides.stream().distinct().toList();
    }

    /** The symbols that its formula reads. */
    public Set<Term.Symbol> inputs() {
        return formula == null ? Set.of() : symbolsIn(formula).collect(Collectors.toSet());
    }

    private static Stream<Term.Symbol> symbolsIn(Term term) {
        if (term instanceof Term.Operation operation) {
            return Stream.concat(symbolsIn(operation.left()), symbolsIn(operation.right()));
        }
        if (term instanceof Term.Series series) {
            return series.terms().stream().flatMap(StepCell::symbolsIn);
        }
        return term instanceof Term.Symbol symbol ? Stream.of(symbol) : Stream.empty();
    }
}
