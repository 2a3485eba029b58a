package queuewright.ui.canvas.board;

import javafx.scene.input.KeyCode;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.words.Keyword;

/** The tools of the palette. The chosen one decides what a press on the canvas does. */
public enum Tool implements Keyword {
    SELECT(null, KeyCode.V, "Select, move and connect", "M4 1 L4 15 L7.5 11.8 L10 17 L12.2 16 L9.8 11 L14.5 11 Z"),
    QUEUE(
            NodeType.QUEUE,
            KeyCode.Q,
            "Jobs wait here for a server",
            "M0 4 H10 V14 H0 M6 4 V14 M10 9 a4.5 4.5 0 1 0 9 0 a4.5 4.5 0 1 0 -9 0"),
    DELAY(
            NodeType.DELAY,
            KeyCode.D,
            "Every job is served at once, as at terminals",
            "M6 3 a2.6 2.6 0 1 0 5.2 0 a2.6 2.6 0 1 0 -5.2 0 M6 9 a2.6 2.6 0 1 0 5.2 0 a2.6 2.6 0 1 0 -5.2 0 M6 15 a2.6 2.6 0 1 0 5.2 0 a2.6 2.6 0 1 0 -5.2 0"),
    SOURCE(NodeType.SOURCE, KeyCode.S, "Jobs arrive from outside", "M1 3.5 H10 L16 9 L10 14.5 H1 Z"),
    SINK(
            NodeType.SINK,
            KeyCode.K,
            "Jobs leave the network",
            "M2 9 a7 7 0 1 0 14 0 a7 7 0 1 0 -14 0 M6.4 9 a2.6 2.6 0 1 0 5.2 0 a2.6 2.6 0 1 0 -5.2 0 M7.5 9 a1.5 1.5 0 1 0 3 0 a1.5 1.5 0 1 0 -3 0 M8.4 9 H9.6"),
    ROUTER(NodeType.ROUTER, KeyCode.R, "Jobs choose their way, in no time", "M1 9 L9 1 L17 9 L9 17 Z"),
    FORK(NodeType.FORK, KeyCode.F, "A copy of the job goes down every arc", "M1 9 L15 2 V16 Z"),
    JOIN(NodeType.JOIN, KeyCode.J, "The copies wait for each other", "M15 9 L1 2 V16 Z"),
    STATE(NodeType.STATE, KeyCode.S, "A state of the Markov chain", "M2 9 a7 7 0 1 0 14 0 a7 7 0 1 0 -14 0"),
    RESOURCE(
            null,
            KeyCode.G,
            "Drag around centers to limit the jobs at them, as memory does",
            "M4 2.5 H14 Q17 2.5 17 5.5 V12.5 Q17 15.5 14 15.5 H4 Q1 15.5 1 12.5 V5.5 Q1 2.5 4 2.5 Z"),
    TIMEOUT(
            null,
            KeyCode.T,
            "Drag around centers to limit the time that a client waits for them, and to retry",
            "M2.5 10.5 a6.5 6.5 0 1 0 13 0 a6.5 6.5 0 1 0 -13 0 M9 7 V10.5 L11.5 12 M6.5 1.5 H11.5 M9 1.5 V4"),
    GROUP(
            null,
            KeyCode.B,
            "Drag around nodes to fold them into one box",
            "M1.5 3.5 H16.5 V14.5 H1.5 Z M6 9 H12 M9 6 V12"),
    NOTE(null, KeyCode.N, "Text on the drawing", "M1 4.5 H15 M1 9 H15 M1 13.5 H10"),
    /** It has no button: the hint offers it when a class is picked. */
    ROUTE(null, KeyCode.W, "Click the nodes of a route in order", "");

    public final @Nullable NodeType type;
    public final KeyCode key;
    public final String purpose;

    /** An SVG path. */
    public final String icon;

    Tool(@Nullable NodeType type, KeyCode key, String purpose, String icon) {
        this.type = type;
        this.key = key;
        this.purpose = purpose;
        this.icon = icon;
    }

    /** A Markov chain has tools of its own. */
    public boolean suits(Model model) {
        return this == SELECT || this == GROUP || this == NOTE || (this == STATE) == model.isChain();
    }

    /** Whether it makes something around nodes that are there. */
    public boolean encloses() {
        return this == RESOURCE || this == TIMEOUT || this == GROUP;
    }
}
