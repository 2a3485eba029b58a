package queuewright.ui.inspector.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.WhenFull;
import queuewright.model.keys.ClassWords;
import queuewright.model.keys.Key;
import queuewright.model.words.Keyword;

/** The fields of a keyword that is the same for all classes or given class by class. */
record RuleFields(Model model, Key<?> key, Field.Setter<ClassWords<Keyword>> setter) {
    private static final String APART = "Class by class";

    List<Field> fields(ClassWords<?> words) {
        Field all = Field.choice(
                key,
                key.words(),
                Keyword::title,
                words.shared(),
                (current, word) -> setter.set(current, new ClassWords<>(word, Map.of())));
        if (model.classes().size() < 2 && words.byClass().isEmpty()) {
            return List.of(all);
        }
        Map<String, Keyword> apart = new LinkedHashMap<>();
        model.classes()
                .forEach(each -> apart.put(
                        each.name(), Objects.<Keyword>requireNonNullElse(words.of(each.name()), whenFull(each))));
        List<Field> fields = new ArrayList<>();
        fields.add(all.withOptions(
                        Stream.concat(all.options().stream(), Stream.of(APART)).toList())
                .withValue(words.byClass().isEmpty() ? all.value() : APART)
                .withWriter((current, text) -> text.equals(APART)
                        ? setter.set(current, new ClassWords<>(null, apart))
                        : all.writer().apply(current, text)));
        if (!words.byClass().isEmpty()) {
            apart.forEach((name, word) -> fields.add(Field.choice(
                            key.name() + "/of/" + name, name, key.words(), Keyword::title, word, (current, chosen) -> {
                                Map<String, Keyword> changed = new LinkedHashMap<>(apart);
                                changed.put(name, chosen);
                                return setter.set(current, new ClassWords<>(null, changed));
                            })
                    .withHelp(key.help())));
        }
        return fields;
    }

    /** The one default that depends on the class. One that jobs only switch into is taken to be open if all others are. */
    private WhenFull whenFull(JobClass jobClass) {
        return jobClass.isOpen() || model.classes().stream().noneMatch(JobClass::isClosed)
                ? WhenFull.DROP
                : WhenFull.HOLD;
    }
}
