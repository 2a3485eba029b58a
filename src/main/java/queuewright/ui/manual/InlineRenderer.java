package queuewright.ui.manual;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Link;
import org.commonmark.node.StrongEmphasis;
import queuewright.ui.field.Controls;

/**
 * Renders the text inside a Markdown block as JavaFX nodes, and marks the words that are searched for.
 *
 * @param links what a link does; empty for one that leads outside the program
 */
record InlineRenderer(Query query, Function<String, Optional<Runnable>> links) {
    static final String MATCH = "match";

    TextFlow flow(org.commonmark.node.Node parent, String... styles) {
        TextFlow flow = Controls.styled(new TextFlow(), styles);
        Page.children(parent).forEach(child -> add(child, "plain", flow.getChildren()));
        return flow;
    }

    void write(String text, String style, List<Node> into) {
        int done = 0;
        for (MatchResult match : query.matches(text)) {
            into.add(Controls.styled(new Text(text.substring(done, match.start())), "run", style));
            into.add(Controls.styled(new Text(match.group()), "run", style, MATCH));
            done = match.end();
        }
        into.add(Controls.styled(new Text(text.substring(done)), "run", style));
    }

    private void add(org.commonmark.node.Node node, String style, List<Node> into) {
        if (node instanceof Link link) {
            link(link, style, into);
        } else if (node instanceof StrongEmphasis || node instanceof Emphasis) {
            // The bundled font has no italics.
            Page.children(node).forEach(child -> add(child, "strong", into));
        } else if (node instanceof HtmlInline html) {
            write(html.getLiteral(), style, into);
        } else {
            write(Page.textOf(node), node instanceof Code ? "code" : style, into);
        }
    }

    private void link(Link link, String style, List<Node> into) {
        String text = Page.textOf(link);
        Optional<Runnable> action = links.apply(link.getDestination());
        if (action.isEmpty()) {
            write(text.equals(link.getDestination()) ? text : text + " (" + link.getDestination() + ")", style, into);
            return;
        }
        Hyperlink control = new Hyperlink(text);
        control.setMnemonicParsing(false);
        control.setOnAction(event -> action.get().run());
        into.add(control);
    }
}
