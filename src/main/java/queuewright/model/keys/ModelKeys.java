package queuewright.model.keys;

import java.util.List;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Typed;
import queuewright.model.keys.Key.Kind;
import queuewright.model.keys.Key.Trait;
import queuewright.model.units.TimeUnit;

/** The plain keys at the top of a file. The model stands as the one element of a list. */
public final class ModelKeys {
    public static final KeyTable<Model> TABLE =
            new KeyTable<>(Element.Kind.MODEL, "", Model.EMPTY, List::of, (old, one) -> one.get(0));

    public static final Key<Model> NAME = TABLE.add(TABLE.key(Kind.TEXT, "name", "Name", Model::name, Model::withName)
            .with(Trait.COSMETIC)
            .withBlank("untitled")
            .withHelp("The model's title, for the window and for reports."));

    public static final Key<Model> DESCRIPTION = TABLE.add(
            TABLE.key(Kind.PARAGRAPH, "description", "Description", Model::description, Model::withDescription)
                    .with(Trait.COSMETIC)
                    .withBlank("Description")
                    .withHelp("What the model stands for; it is saved with it and printed in reports."));

    public static final Key<Model> TIME_UNIT = TABLE.add(
            TABLE.key(Kind.WORD, "timeUnit", "Time unit", Model::timeUnit, Model::withTimeUnit)
                    .among(TimeUnit.values())
                    .withHelp(
                            "The unit of every time and rate that is written without one. Changing it converts them, so that the system stays the same."));

    /** It is picked on the card itself. */
    public static final Key<Model> CARD = TABLE.add(TABLE.key(Kind.NAMES, "card", "Card", Model::card, Model::withCard)
            .with(Trait.COSMETIC)
            .withHelp("The paths of the measures that the card on the drawing shows."));

    public static final Key<Model> HORIZON = TABLE.add(
            TABLE.key(Kind.QUANTITY, "horizon", "Horizon", Model::horizon, Model::withHorizon)
                    .withDimension(Typed.Kind.TIME)
                    .withDomain(Domain.POSITIVE)
                    .withLabel("Runs for")
                    .withBlank("The long run")
                    .withHelp(
                            "The model runs from its start to this time, and its results are those of that stretch. Type 24 h for a day."));

    public static final Key<Model> REPEATS = TABLE.add(
            TABLE.key(Kind.FLAG, "repeats", "Repeats", Model::repeats, Model::withRepeats)
                    .withNeeds(model -> model.horizon() != null)
                    .withLabel("And then")
                    .withStates(List.of("Ends", "Repeats"))
                    .withHelp(
                            "Whether the clock starts again at the horizon, like a day. Results are then those after many periods."));

    private ModelKeys() {}
}
