package queuewright.network.compile;

import java.util.List;
import queuewright.model.expr.Expression;
import queuewright.model.expr.ExpressionException;
import queuewright.model.values.Distribution;
import queuewright.model.words.Numbers;

/** Evaluates the arguments of a distribution as the numbers, lists and matrices that it takes. */
record TimeArguments(Distribution distribution, List<Expression> written, Parameters parameters) {
    double number(int index) throws ExpressionException {
        return parameters.number(written.get(index));
    }

    /** 1 if it is left out. */
    double scale() throws ExpressionException {
        double scale = written.size() < distribution.parameters().size() ? 1 : number(written.size() - 1);
        Times.require(scale >= 0, "its scale cannot be negative, and this is " + Numbers.brief(scale));
        return scale;
    }

    double[] list(int index) throws ExpressionException {
        return parameters.numbers(items(written.get(index)));
    }

    double[][] matrix(int index) throws ExpressionException {
        List<Expression> rows = items(written.get(index));
        double[][] matrix = new double[rows.size()][];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = parameters.numbers(items(rows.get(i)));
        }
        return matrix;
    }

    private List<Expression> items(Expression list) throws ExpressionException {
        if (list instanceof Expression.Items listed) {
            return listed.items();
        }
        throw new ExpressionException("write it as " + distribution.usage());
    }
}
