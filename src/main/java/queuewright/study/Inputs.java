package queuewright.study;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.Typed;
import queuewright.model.keys.Key;
import queuewright.model.keys.KeyTable;
import queuewright.model.keys.Keys;
import queuewright.model.keys.ModelKeys;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Numbers;

/** Everything of a model that results depend on, as titled texts. */
public final class Inputs {
    private final Model model;
    private final Map<String, String> given = new LinkedHashMap<>();
    private final Map<String, String> defaults = new HashMap<>();

    Inputs(Model model) {
        this.model =
                Keys.withQuantities(model, (key, value) -> new Quantity(Typed.shown(value, key.dimension(), model)));
        given.put(ModelKeys.TIME_UNIT.title(), model.timeUnit().symbol());
        model.parameters().forEach((name, value) -> given.put(name, value.text()));
        Keys.ALL.forEach(this::add);
    }

    /** For reading, not for solving: plain times and rates have their units, and all times of one key the same. */
    public static Model withUnits(Model model) {
        Map<Key<?>, DoubleStream.Builder> times = new HashMap<>();
        Keys.withQuantities(model, (key, value) -> {
            Quantity first = TimeForm.of(value).arguments().get(0);
            times.computeIfAbsent(key, unused -> DoubleStream.builder()).add(first.isNumber() ? first.number() : 0);
            return value;
        });
        Map<Key<?>, TimeUnit> units = new HashMap<>();
        times.forEach((key, all) -> units.put(key, Readout.of(model).unitFor(all.build())));
        return Keys.withQuantities(
                model,
                (key, value) -> new Quantity(Typed.withUnit(
                        value, key.dimension(), model, any -> units.getOrDefault(key, model.timeUnit()))));
    }

    /** Of what the model has, and of what it does not leave at its default. */
    Set<String> titles() {
        return given.keySet();
    }

    Optional<String> text(String title) {
        return Optional.ofNullable(given.getOrDefault(title, defaults.get(title)))
                .filter(text -> !text.isEmpty());
    }

    private <E extends Record> void add(KeyTable<E> table) {
        List<Key<E>> keys = table.keys().stream()
                .filter(key -> !key.is(Key.Trait.COSMETIC)
                        && !key.is(Key.Trait.IDENTIFYING)
                        && !key.equals(ModelKeys.TIME_UNIT))
                .toList();
        for (int i = 0; !keys.isEmpty() && i < table.in(model).size(); i++) {
            E element = table.in(model).get(i);
            String owner = owner(new Element(table.kind(), i), element);
            for (Key<E> key : keys) {
                String title = owner + ": " + StringUtils.uncapitalize(key.title());
                if (key.isSet(element)) {
                    given.put(title, key.textIn(element));
                } else if (key.appliesTo(element)) {
                    defaults.put(title, Double.isNaN(key.usual()) ? key.textIn(element) : Numbers.exact(key.usual()));
                }
            }
        }
    }

    private String owner(Element element, Record written) {
        String title = element.titleIn(model);
        if (written instanceof Arc arc) {
            title += (arc.isLoss() ? " on loss" : "")
                    + (arc.jobClass() == null ? "" : " for " + arc.jobClass())
                    + (arc.becomes() == null ? "" : " becoming " + arc.becomes());
        }
        String owner = title;
        for (int number = 2; given.containsKey(owner); number++) {
            owner = title + " (" + number + ")";
        }
        given.put(owner, "present");
        return owner;
    }
}
