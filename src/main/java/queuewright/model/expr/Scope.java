package queuewright.model.expr;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives meaning to the names of an expression, and so turns it into a {@link Formula}. */
public interface Scope {
    /** A parameter, or {@code n}. */
    Formula name(Expression.Name name) throws ExpressionException;

    /** The formula for {@code n('Center')}, or {@code n('Center', 'class')}. */
    Formula jobsAt(Expression.Quoted center, Expression.@Nullable Quoted jobClass) throws ExpressionException;

    /** Parts that need no state are folded into a {@link Formula.Constant}, or with the clock into a {@link Signal}. */
    default Formula bind(Expression expression) throws ExpressionException {
        if (expression instanceof Expression.Literal literal) {
            return new Formula.Constant(literal.value());
        }
        if (expression instanceof Expression.Name name) {
            return name(name);
        }
        if (expression instanceof Expression.Operation operation) {
            return Arithmetic.apply(operation.operator(), bind(operation.left()), bind(operation.right()));
        }
        if (expression instanceof Expression.Items) {
            throw new ExpressionException("a list stands where a number should");
        }
        if (!(expression instanceof Expression.Call call)) {
            throw new ExpressionException("a name in quotes belongs inside n('…')");
        }
        if (call.name().equals("n")) {
            List<Expression> names = call.arguments();
            if (names.size() == 1 && names.get(0) instanceof Expression.Quoted center) {
                return jobsAt(center, null);
            }
            if (names.size() == 2
                    && names.get(0) instanceof Expression.Quoted center
                    && names.get(1) instanceof Expression.Quoted jobClass) {
                return jobsAt(center, jobClass);
            }
            throw new ExpressionException(
                    "n(…) takes a center's name in single quotes, and may take a class's after it");
        }
        if (call.isSchedule()) {
            return Schedules.bind(call, this);
        }
        List<Formula> arguments = new ArrayList<>();
        for (Expression argument : call.arguments()) {
            arguments.add(bind(argument));
        }
        return Arithmetic.call(call, arguments);
    }
}
