package queuewright.model;

import org.jspecify.annotations.Nullable;

/** A change that would remove a problem, which the editor offers as one click. Nodes are given by name. */
public sealed interface Remedy {
    /** What the button says. */
    String label();

    /** Scales a node's arcs of one class (null: those without a class) so that their probabilities add up to 1. */
    record ScaleProbabilities(String node, @Nullable String jobClass) implements Remedy {
        @Override
        public String label() {
            return "Scale these probabilities to 1";
        }
    }

    /** Adds a sink, and an arc to it from this node. */
    record AddSink(String from) implements Remedy {
        @Override
        public String label() {
            return "Add a sink";
        }
    }

    /** Adds a source, and an arc from it to this node. */
    record AddSource(String to) implements Remedy {
        @Override
        public String label() {
            return "Add a source";
        }
    }

    /** Adds a parameter that an expression uses, with the value 1. */
    record AddParameter(String name) implements Remedy {
        @Override
        public String label() {
            return "Add parameter " + name;
        }
    }

    /** Adds an arc. */
    record Connect(String from, String to) implements Remedy {
        @Override
        public String label() {
            return "Lead them to " + to;
        }
    }

    /** Turns a center's patience into a timeout around it, which also counts the wait for resources. */
    record PatienceToTimeout(String center) implements Remedy {
        @Override
        public String label() {
            return "Make it a timeout";
        }
    }

    /** Sets the quantity at a path such as {@code classes/web/arrivalRate}. */
    record SetValue(String label, String path, double value) implements Remedy {}
}
