package queuewright.model;

import java.util.List;

/** A part of a model, by its place in the model's list of that kind. */
public record Element(Kind kind, int index) {
    public static final Element MODEL = new Element(Kind.MODEL, 0);

    /** The model's lists. */
    public enum Kind {
        MODEL,
        PARAMETER,
        CLASS,
        NODE,
        ARC,
        RESOURCE,
        TIMEOUT,
        GROUP,
        NOTE
    }

    public static Element parameter(int index) {
        return new Element(Kind.PARAMETER, index);
    }

    public static Element jobClass(int index) {
        return new Element(Kind.CLASS, index);
    }

    public static Element node(int index) {
        return new Element(Kind.NODE, index);
    }

    public static Element arc(int index) {
        return new Element(Kind.ARC, index);
    }

    public static Element resource(int index) {
        return new Element(Kind.RESOURCE, index);
    }

    public static Element group(int index) {
        return new Element(Kind.GROUP, index);
    }

    public static Element timeout(int index) {
        return new Element(Kind.TIMEOUT, index);
    }

    public static Element note(int index) {
        return new Element(Kind.NOTE, index);
    }

    /** How a message starts that speaks of this element: "Queue CPU", "Arc CPU → Disk". */
    public String titleIn(Model model) {
        return switch (kind) {
            case MODEL -> "Model";
            case PARAMETER ->
                "Parameter " + List.copyOf(model.parameters().keySet()).get(index);
            case CLASS -> "Class " + model.classes().get(index).name();
            case NODE ->
                titled(
                        model.nodes().get(index).type().title(),
                        model.nodes().get(index).name());
            case ARC ->
                "Arc " + model.arcs().get(index).from() + " → "
                        + model.arcs().get(index).to();
            case RESOURCE -> titled("Resource", model.resources().get(index).name());
            case TIMEOUT -> titled("Timeout", model.timeouts().get(index).name());
            case GROUP -> titled("Group", model.groups().get(index).name());
            case NOTE -> "Note " + (index + 1);
        };
    }

    /** A new element is named for its kind, which is then not said twice. */
    private static String titled(String kind, String name) {
        return name.matches(kind + "( \\d+)?") ? name : kind + " " + name;
    }
}
