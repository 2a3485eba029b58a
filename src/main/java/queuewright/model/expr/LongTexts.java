package queuewright.model.expr;

import java.util.LinkedHashMap;
import java.util.Map;

/** Keeps the trees of the last few long texts, as a trace is read again for every picture and field that shows it. */
final class LongTexts {
    private static final int LONG = 10_000;
    private static final int MOST_KEPT = 4;
    private static final Map<String, Expression> KEPT = new LinkedHashMap<>(16, 0.75f, true);

    private LongTexts() {}

    static Expression parse(String text) throws ExpressionException {
        if (text.length() < LONG) {
            return new Parser(text).whole();
        }
        synchronized (KEPT) {
            Expression tree = KEPT.get(text);
            if (tree == null) {
                tree = new Parser(text).whole();
                KEPT.put(text, tree);
            }
            if (KEPT.size() > MOST_KEPT) {
                KEPT.remove(KEPT.keySet().iterator().next());
            }
            return tree;
        }
    }
}
