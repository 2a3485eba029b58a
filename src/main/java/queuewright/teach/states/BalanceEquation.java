package queuewright.teach.states;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import queuewright.solve.steps.Digits;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Term;
import queuewright.solve.steps.Typesetter;

/** A state's global balance equation. Its probabilities are NaN if the chain is not solved. */
public record BalanceEquation(Term flowOut, Term flowIn) {
    public static BalanceEquation of(StateChain chain, int state) {
        List<Term> inward = new ArrayList<>();
        for (int from = 0; from < chain.states().size(); from++) {
            SymbolicRate rate = chain.states().get(from).rates().get(state);
            if (rate != null) {
                inward.add(rate.term().times(probability(chain, from)));
            }
        }
        return new BalanceEquation(
                chain.states().get(state).rateOut().term().times(probability(chain, state)), Term.total(inward));
    }

    public List<MathBox> inSymbols() {
        return List.of(Typesetter.symbols(flowOut), Typesetter.symbols(flowIn));
    }

    /** Both sides with the numbers put in, and what they come to. */
    public List<MathBox> inNumbers() {
        return Stream.of(flowOut, flowIn, Term.of(flowOut.value()))
                .map(side -> Typesetter.numbers(side, Digits.ALIGNED))
                .toList();
    }

    private static Term probability(StateChain chain, int state) {
        return Term.Symbol.of("π")
                .at(chain.states().get(state).name())
                .is(chain.isSolved() ? chain.probabilities()[state] : Double.NaN);
    }
}
