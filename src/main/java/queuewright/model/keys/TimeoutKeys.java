package queuewright.model.keys;

import java.util.List;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Timeout;
import queuewright.model.Typed;
import queuewright.model.keys.Key.Kind;
import queuewright.model.keys.Key.Trait;

/** The keys of a timeout. */
public final class TimeoutKeys {
    public static final KeyTable<Timeout> TABLE = new KeyTable<>(
            Element.Kind.TIMEOUT, "timeouts", Timeout.of("", List.of()), Model::timeouts, Model::withTimeouts);

    public static final Key<Timeout> NAME = TABLE.addName(Timeout::name, Timeout::withName);

    public static final Key<Timeout> AFTER = TABLE.add(
            TABLE.key(Kind.OPTIONAL_BY_CLASS, "after", "Time limit", Timeout::after, Timeout::withAfter)
                    .with(Trait.CONSTANT)
                    .withDimension(Typed.Kind.TIME)
                    .withLabel("Gives up after")
                    .withBlank("Never")
                    .withHelp(
                            "How long one attempt may take, with its waits for resources. Type 2 s, or a distribution such as exponential(2 s)."));

    public static final Key<Timeout> WORK =
            TABLE.add(TABLE.key(Kind.WORD, "work", "The work", Timeout::work, Timeout::withWork)
                    .among(Timeout.Work.values())
                    .with(Trait.ALWAYS_REPORTED)
                    .withHelp("Whether the centers drop a job whose time is up, or go on serving it in vain."));

    public static final Key<Timeout> RETRIES = TABLE.add(TABLE.key(
                    Kind.OPTIONAL_BY_CLASS, "retries", "Retries", Timeout::retries, Timeout::withRetries)
            .withDomain(Domain.WHOLE)
            .usually(0)
            .withHelp("The attempts after the first. One fails when its time is up, or when its job is lost inside."));

    public static final Key<Timeout> BACKOFF = TABLE.add(
            TABLE.key(Kind.OPTIONAL_BY_CLASS, "backoff", "Backoff", Timeout::backoff, Timeout::withBackoff)
                    .with(Trait.CONSTANT)
                    .withDimension(Typed.Kind.TIME)
                    .withBlank("None")
                    .withHelp(
                            "The time before each retry. It may use attempt, the attempts that have failed: 0.1 * 2^(attempt-1)."));

    public static final Key<Timeout> COVERS = TABLE.add(TABLE.key(
                    Kind.NAMES, "covers", "Covers", Timeout::covers, Timeout::withCovers)
            .with(Trait.ALWAYS_SAVED)
            .namingNodes((timeout, type) -> type.isCenter() || type == NodeType.FORK)
            .withBlank("no center")
            .withHelp("The centers at which an attempt's clock runs. With a fork, one clock runs for all its copies."));

    private TimeoutKeys() {}
}
