package queuewright.edit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.expr.Names;
import queuewright.model.keys.Keys;
import queuewright.model.plan.Plan;
import queuewright.model.values.Quantity;

/** Rewrites the names inside a model's expressions. It goes by the text, so that half-typed ones keep up too. */
public final class Expressions {
    private static final String QUOTED = "'(?:[^']|'')*+'";
    private static final Pattern JOBS_AT =
            Pattern.compile("n\\s*\\(\\s*(" + QUOTED + ")\\s*(?:,\\s*(" + QUOTED + ")\\s*)?\\)");

    /** Quoted names and numbers are matched so that nothing inside them is taken for a name, such as the e of 1e3. */
    private static final Pattern TOKEN = Pattern.compile(
            QUOTED
                    + "|[\\d.]+(?:[eE][+-]?\\d+)?|([\\p{javaUnicodeIdentifierStart}_]\\p{javaUnicodeIdentifierPart}*+)(\\s*\\()?");

    private Expressions() {}

    /** Puts {@code text} wherever a parameter is used. */
    static Model replaceParameter(Model model, String name, String text) {
        return map(
                model,
                quantity -> new Quantity(TOKEN.matcher(quantity.text())
                        .replaceAll(token -> Matcher.quoteReplacement(
                                name.equals(token.group(1)) && token.group(2) == null ? text : token.group()))));
    }

    /** Puts a parameter's value wherever it is used, in brackets where it needs them. */
    static Model inline(Model model, String name, Quantity value) {
        Model whole = map(model, quantity -> quantity.text().strip().equals(name) ? value : quantity);
        return replaceParameter(whole, name, operand(value));
    }

    /** Renames a center wherever {@code n('center')} counts its jobs. Without a name, such counts become 0. */
    public static Model renameCenter(Model model, String old, @Nullable String name) {
        return renameCounted(model, 1, old, name);
    }

    /** Likewise for the class in {@code n('center', 'class')}. */
    static Model renameClass(Model model, String old, @Nullable String name) {
        return renameCounted(model, 2, old, name);
    }

    private static Model renameCounted(Model model, int argument, String old, @Nullable String name) {
        return map(
                model,
                quantity -> new Quantity(JOBS_AT.matcher(quantity.text())
                        .replaceAll(call -> Matcher.quoteReplacement(
                                Names.quoted(old).equals(call.group(argument))
                                        ? renamed(call, argument, name)
                                        : call.group()))));
    }

    private static String renamed(MatchResult call, int argument, @Nullable String name) {
        if (name == null) {
            return "0";
        }
        String jobClass = argument == 2 ? Names.quoted(name) : call.group(2);
        return "n(" + (argument == 1 ? Names.quoted(name) : call.group(1)) + (jobClass == null ? "" : ", " + jobClass)
                + ")";
    }

    /** The parameters and other bare names that the model's expressions use. */
    public static Set<String> namesUsed(Model model) {
        Set<String> names = new HashSet<>();
        map(model, quantity -> {
            TOKEN.matcher(quantity.text())
                    .results()
                    .filter(token -> token.group(1) != null && token.group(2) == null)
                    .forEach(token -> names.add(token.group(1)));
            return quantity;
        });
        return names;
    }

    /** The names that the model's elements use, directly or through parameters. */
    public static Set<String> namesReached(Model model) {
        Set<String> used = namesUsed(model.essence().withParameters(Map.of()).withPlan(Plan.NONE));
        for (boolean grown = true; grown; ) {
            Map<String, Quantity> definitions = new HashMap<>(model.parameters());
            definitions.keySet().retainAll(used);
            grown = used.addAll(namesUsed(Model.EMPTY.withParameters(definitions)));
        }
        return used;
    }

    /** The quantity's text, fit to stand beside any operator. */
    public static String operand(Quantity value) {
        String text = value.text().strip();
        return (value.isNumber() && !text.startsWith("-")) || Names.isName(text) ? text : "(" + text + ")";
    }

    private static Model map(Model model, UnaryOperator<Quantity> change) {
        return Keys.withQuantities(
                        StudyPaths.withSettings(model, set -> map(set, change)), (key, value) -> change.apply(value))
                .withParameters(map(model.parameters(), change))
                .withPlan(model.plan()
                        .withMeasures(map(model.plan().measures(), change))
                        .withLimits((path, limit) -> Typed.kindOf(limit) == Typed.Kind.NUMBER
                                ? change.apply(new Quantity(limit)).text()
                                : limit));
    }

    private static Map<String, Quantity> map(Map<String, Quantity> values, UnaryOperator<Quantity> change) {
        Map<String, Quantity> changed = new LinkedHashMap<>(values);
        changed.replaceAll((name, value) -> change.apply(value));
        return changed;
    }
}
