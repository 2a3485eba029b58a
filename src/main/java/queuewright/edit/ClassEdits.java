package queuewright.edit;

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

    private static Model add(Model model, JobClass template) {
        String name = FreshNames.like(template.name(), FreshNames.taken(model, Element.Kind.CLASS));
        return model.withClasses(Lists.plus(model.classes(), template.withName(name)));
    }
}
