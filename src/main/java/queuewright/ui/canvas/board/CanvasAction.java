package queuewright.ui.canvas.board;

import java.util.List;
import javafx.scene.input.KeyCombination;
import org.jspecify.annotations.Nullable;

/** The canvas's commands, for menus and keys. */
public enum CanvasAction {
    CUT("Cut", "Shortcut+X"),
    COPY("Copy", "Shortcut+C"),
    PASTE("Paste", "Shortcut+V"),
    DUPLICATE("Duplicate", "Shortcut+D"),
    PARALLEL_COPIES("Make parallel copies…", ""),
    DELETE("Delete", ""),
    SELECT_ALL("Select all", "Shortcut+A"),
    FIND("Find…", "Shortcut+F"),
    RENAME("Type on the drawing", ""),
    CONNECT("Connect to…", ""),
    CONNECT_LOSS("Lead jobs that fail to…", ""),
    DRAW_ROUTE("Draw a route", ""),
    LABEL("Label the arc", ""),
    COVER("Cover with a resource", ""),
    TIME_LIMIT("Cover with a timeout", ""),
    UNCOVER("Take out of its resources and timeouts", ""),
    GROUP("Group", "Shortcut+G"),
    UNGROUP("Ungroup", "Shortcut+Shift+G"),
    FOLD("Open or fold the group", ""),
    FOLD_ALL("Fold all groups", ""),
    OPEN_ALL("Open all groups", ""),
    NORTON("Replace by flow-equivalent server", ""),
    COPY_PICTURE("Copy as picture", "Shortcut+Shift+C"),
    ALIGN_LEFT("Align left", ""),
    ALIGN_CENTER("Align centers", ""),
    ALIGN_RIGHT("Align right", ""),
    ALIGN_TOP("Align top", ""),
    ALIGN_MIDDLE("Align middles", ""),
    ALIGN_BOTTOM("Align bottom", ""),
    DISTRIBUTE_ACROSS("Distribute across", ""),
    DISTRIBUTE_DOWN("Distribute down", ""),
    FLIP("Flip", ""),
    STRAIGHTEN("Straighten arcs", ""),
    TIDY("Tidy", "Shortcut+L"),
    ZOOM_IN("Zoom in", "Shortcut+Equals"),
    ZOOM_OUT("Zoom out", "Shortcut+Minus"),
    ACTUAL_SIZE("Actual size", "Shortcut+Shift+0"),
    FIT("Fit", "Shortcut+0"),
    TO_ROUTED_FORM("Turn visits into arcs", ""),
    TO_DEMAND_FORM("Turn arcs into visits", "");

    public static final List<CanvasAction> ALIGNMENTS =
            List.of(ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT, ALIGN_TOP, ALIGN_MIDDLE, ALIGN_BOTTOM);

    private final String title;
    private final String keys;

    CanvasAction(String title, String keys) {
        this.title = title;
        this.keys = keys;
    }

    public String title() {
        return title;
    }

    /** Plain keys are no shortcuts: they act only while the canvas has the focus, and {@code CanvasKeys} lists them. */
    public @Nullable KeyCombination shortcut() {
        return keys.isEmpty() ? null : KeyCombination.keyCombination(keys);
    }
}
