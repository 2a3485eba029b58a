package queuewright.network.compile;

import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.model.Model;
import queuewright.model.expr.Expression;
import queuewright.model.expr.ExpressionException;
import queuewright.model.expr.Signal;
import queuewright.model.keys.Keys;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;

/** A model with its clock stopped, so that one moment lasts for ever. */
public final class FrozenModel {
    private FrozenModel() {}

    /** The time is within the period, if the model repeats. */
    public static Model at(Model model, double time) {
        Parameters parameters = Parameters.of(model);
        Map<String, Quantity> values = new LinkedHashMap<>(model.parameters());
        values.replaceAll((name, value) -> at(value, time, parameters));
        return Keys.withQuantities(model, (key, value) -> at(value, time, parameters))
                .withParameters(values)
                .withHorizon(null)
                .withRepeats(false)
                .withSpan(null);
    }

    private static Quantity at(Quantity quantity, double time, Parameters parameters) {
        String text = quantity.text();
        try {
            // The first that is found lies in no other, as parents come first.
            Expression part = Expression.parse(text)
                    .parts()
                    .filter(each -> each instanceof Expression.Call call
                            ? call.isSchedule()
                            : each instanceof Expression.Name name
                                    && name.name().equals("t")
                                    && !parameters.defines("t"))
                    .findFirst()
                    .orElse(null);
            if (part == null || !(parameters.bind(part) instanceof Signal signal)) {
                return quantity;
            }
            int end = part instanceof Expression.Call call ? call.endIn(text) : part.position() + 1;
            return at(
                    new Quantity(text.substring(0, part.position()) + "(" + Numbers.exact(signal.at(time)) + ")"
                            + text.substring(end)),
                    time,
                    parameters);
        } catch (ExpressionException invalid) {
            return quantity;
        }
    }
}
