package queuewright.ui.canvas;

import java.awt.geom.Rectangle2D;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.embed.swing.SwingFXUtils;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import queuewright.edit.Placement;
import queuewright.edit.drawing.Fragments;
import queuewright.edit.groups.Nesting;
import queuewright.io.ModelFiles;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.Note;
import queuewright.model.Point;
import queuewright.model.words.Words;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.layout.AutoLayout;
import queuewright.render.diagram.route.Grid;
import queuewright.render.export.Picture;
import queuewright.ui.canvas.board.DrawingView;
import queuewright.ui.canvas.board.Selections;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;
import queuewright.ui.files.FileActions;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;

/** Copy and paste. What is copied is the text of a model file, so it passes between windows and into any editor. */
record CopyPaste(DrawingView board, Supplier<Optional<Point>> pointer) {
    private static final DataFormat SVG = Exporter.dataFormat(Picture.Format.SVG);
    private static final DataFormat PDF = Exporter.dataFormat(Picture.Format.PDF);

    void copy(List<Element> selection) {
        Controls.copy(ModelFiles.toText(Fragments.extract(board.session().model(), selection)));
    }

    /** At the pointer if that is over the canvas, else in the middle of the view. */
    void paste() {
        String text = Clipboard.getSystemClipboard().getString();
        Model fragment =
                text == null ? Model.EMPTY : ModelFiles.parse(text).model().orElse(Model.EMPTY);
        Session session = board.session();
        if (fragment.nodes().isEmpty() && fragment.notes().isEmpty()) {
            if (text != null && ModelFiles.isTable(text)) {
                session.bringUp(FileActions.PASTED_TABLE);
            } else {
                session.say("The clipboard holds no part of a model.");
            }
            return;
        }
        Point at = pointer.get()
                .orElseGet(() ->
                        board.viewport().toDrawing(Boxes.middle(board.viewport().screen())));
        if (AutoLayout.isComplete(fragment)) {
            insert("Paste", fragment, at);
        } else {
            Background.run(
                    () -> AutoLayout.complete(fragment),
                    placed -> insert("Paste", placed, at),
                    failure -> session.say("Nothing was pasted: " + Background.cause(failure)));
        }
    }

    void duplicate(List<Element> selection) {
        Model model = board.session().model();
        Model fragment = Fragments.extract(model, selection);
        insert("Duplicate " + Selections.title(model, selection), fragment, Boxes.middle(span(fragment)));
    }

    /** As a bitmap, SVG and PDF at once; whatever it is pasted into takes the one that it knows. */
    void copyPicture() {
        Session session = board.session();
        Supplier<Picture> drawing = Exporter.drawing(session);
        Background.run(
                () -> {
                    Picture picture = drawing.get();
                    return Map.<DataFormat, Object>of(
                            DataFormat.IMAGE,
                            SwingFXUtils.toFXImage(picture.image(2), null),
                            SVG,
                            ByteBuffer.wrap(picture.bytes(Picture.Format.SVG)),
                            PDF,
                            ByteBuffer.wrap(picture.bytes(Picture.Format.PDF)));
                },
                content -> {
                    Clipboard.getSystemClipboard().setContent(content);
                    session.say("The drawing is on the clipboard.");
                },
                failure -> session.say("The drawing was not copied: " + Background.cause(failure)));
    }

    /** Centered on a point, or as far below it as keeps it off the nodes that are there. */
    private void insert(String name, Model fragment, Point at) {
        Model model = board.session().model();
        Point middle = Boxes.middle(span(fragment));
        Point shift = Grid.snap(new Point(at.x() - middle.x(), at.y() - middle.y()));
        List<Element> all = Selections.inOrder(fragment);
        Model moved = Placement.move(fragment, all, shift.x(), shift.y());
        while (collides(model, moved)) {
            moved = Placement.move(moved, all, 0, Placement.ROW);
        }
        Model placed = moved;
        board.reveal(board.add(name, old -> Fragments.paste(old, placed)));
        List<String> clashes = Fragments.clashes(model, fragment);
        if (!clashes.isEmpty()) {
            board.session()
                    .say("What was pasted takes this model's own " + Words.list(clashes)
                            + ", which differs from the original's.");
        }
    }

    private static boolean collides(Model model, Model part) {
        Model drawn = new Nesting(model).asDrawn().withGroups(List.of());
        return new Nesting(part)
                        .asDrawn().nodes().stream()
                                .map(Node::position)
                                .distinct()
                                .anyMatch(at -> at != null
                                        && !Placement.freeSpot(drawn, at).equals(at))
                || part.notes().stream()
                        .anyMatch(note -> model.notes().stream()
                                .anyMatch(other -> Boxes.distance(note.position(), other.position()) < 2 * Grid.STEP));
    }

    private static Rectangle2D span(Model fragment) {
        return Boxes.union(Stream.concat(
                        fragment.nodes().stream().flatMap(node -> Stream.ofNullable(node.position())),
                        fragment.notes().stream().map(Note::position))
                .map(at -> Boxes.between(at, at)));
    }
}
