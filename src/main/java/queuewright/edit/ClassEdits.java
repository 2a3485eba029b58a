package queuewright.edit;

import java.util.function.UnaryOperator;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;

/** Adds and changes classes. */
public final class ClassEdits {
    private ClassEdits() {}

    public static Model addClosed(Model model) {
        return add(model, DefaultClasses.CLOSED);
    }

    public static Model addOpen(Model model) {
        return add(model, DefaultClasses.OPEN);
    }

    /** For anything but the name. */
    public static Model update(Model model, int index, UnaryOperator<JobClass> change) {
        return model.withClasses(Lists.updated(model.classes(), index, change));
    }

    private static Model add(Model model, JobClass template) {
        String name = FreshNames.like(template.name(), FreshNames.taken(model, Element.Kind.CLASS));
        return model.withClasses(Lists.plus(model.classes(), template.withName(name)));
    }
}
