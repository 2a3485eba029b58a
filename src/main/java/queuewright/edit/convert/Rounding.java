package queuewright.edit.convert;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.edit.Lists;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.keys.Keys;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Numbers;

/** Shortens the numbers that an edit has worked out, such as each class's part of a total rate, so that people can read them. */
public final class Rounding {
    private static final int DIGITS = 4;

    /** A number with no more digits than this is taken to be as someone wanted it. */
    private static final int TYPED_DIGITS = 6;

    private Rounding() {}

    /** Whatever is the same {@code before} stays as it is. */
    public static Model ofChanges(Model before, Model after) {
        Set<Quantity> old = new HashSet<>();
        Keys.withQuantities(before, (key, value) -> {
            old.addAll(TimeForm.of(value).arguments());
            return value;
        });
        return Keys.withQuantities(withRoundedRates(after, old), (key, value) -> {
            TimeForm form = TimeForm.of(value);
            List<Quantity> brief = Lists.mapped(form.arguments(), each -> old.contains(each) ? each : asInverse(each));
            return key.dimension() != Typed.Kind.TIME || brief.equals(form.arguments())
                    ? value
                    : new TimeForm(form.distribution(), brief).toQuantity();
        });
    }

    /** The largest rate takes up what the others lose, so that their total stays. */
    private static Model withRoundedRates(Model model, Set<Quantity> old) {
        List<JobClass> classes = new ArrayList<>(model.classes());
        List<Integer> changed = IntStream.range(0, classes.size())
                .filter(i -> classes.get(i).arrivalRate() != null
                        && rate(classes.get(i)).isNumber()
                        && !old.contains(rate(classes.get(i))))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> rate(classes.get(i)).number()))
                .toList();
        BigDecimal left = BigDecimal.ZERO;
        for (int i : changed.size() < 2 ? List.<Integer>of() : changed) {
            BigDecimal exact = new BigDecimal(rate(classes.get(i)).text());
            BigDecimal brief = exact.precision() <= TYPED_DIGITS
                    ? exact
                    : exact.setScale(exact.scale() - exact.precision() + DIGITS, RoundingMode.HALF_EVEN);
            Quantity rate =
                    Quantity.rounded((i == changed.get(changed.size() - 1) ? exact.add(left) : brief).doubleValue());
            classes.set(i, classes.get(i).withArrivalRate(rate));
            left = left.add(exact.subtract(brief));
        }
        return model.withClasses(classes);
    }

    private static Quantity rate(JobClass jobClass) {
        return Objects.requireNonNull(jobClass.arrivalRate());
    }

    /** The time of a rate of 409 is 1/409. */
    private static Quantity asInverse(Quantity time) {
        if (!time.isNumber() || isBrief(time.number()) || !isBrief(1 / time.number())) {
            return time;
        }
        return new Quantity("1/" + Numbers.rounded(1 / time.number(), TYPED_DIGITS));
    }

    private static boolean isBrief(double value) {
        return Numbers.rounded(value, 13).equals(Numbers.rounded(value, TYPED_DIGITS));
    }
}
