package queuewright.ui.manual;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.io.SampleModels;
import queuewright.ui.field.Controls;

/** The manual's window: the contents or the search results on one side, and a page on the other. */
public final class ManualPane extends BorderPane {
    private static final String SAMPLES = "../samples/";

    private record Place(Page.Section section, Query query, double scroll) {}

    private final Manual manual = new Manual();
    private final Consumer<String> sampleOpener;
    private final PageView view = new PageView();
    private final TreeView<Page.Section> contents =
            Controls.named(new TreeView<>(new TreeItem<>()), "manual-contents", "Contents");
    private final ListView<Page.Section> found = Controls.named(new ListView<>(), "manual-found", "Sections found");
    private final TextField search = Controls.named(new TextField(), "manual-search", "Search the manual");
    private final Button back = Controls.button("manual-back", "Back", "Back", this::back);
    private final Deque<Place> history = new ArrayDeque<>();
    private @Nullable Place current;
    private boolean following;

    /** {@code sampleOpener} gets the name of a sample whose link is clicked. */
    public ManualPane(Consumer<String> sampleOpener) {
        this.sampleOpener = sampleOpener;
        setId("manual");
        getStylesheets().add(Controls.resource("manual.css"));
        fillContents();
        prepareSearch();
        HBox.setHgrow(search, Priority.ALWAYS);
        StackPane lists = new StackPane(contents, found);
        VBox.setVgrow(lists, Priority.ALWAYS);
        setLeft(Controls.styled(new VBox(8, Controls.row(back, search), lists), "manual-side"));
        setCenter(view);
        addEventFilter(KeyEvent.KEY_PRESSED, this::press);
    }

    /** Shows the first page. The pane must be in a window, so that it has a size. */
    public void begin() {
        go(manual.pages().get(0).sections().get(0), Query.NONE);
        search.requestFocus();
    }

    private void fillContents() {
        for (Page page : manual.pages()) {
            TreeItem<Page.Section> item = new TreeItem<>(page.sections().get(0));
            page.sections().stream()
                    .filter(section -> section.level() == 2)
                    .forEach(section -> item.getChildren().add(new TreeItem<>(section)));
            contents.getRoot().getChildren().add(item);
        }
        contents.setShowRoot(false);
        contents.setCellFactory(tree -> new TreeCell<>() {
            {
                // So that a long heading is cut, and needs no scroll bar.
                setPrefWidth(0);
            }

            @Override
            protected void updateItem(Page.@Nullable Section section, boolean empty) {
                super.updateItem(section, empty);
                setText(section == null ? null : section.title());
            }
        });
        contents.getSelectionModel().selectedItemProperty().addListener((unused, before, now) -> {
            if (now != null && !following) {
                go(now.getValue(), Query.NONE);
            }
        });
    }

    private void prepareSearch() {
        search.setPromptText("Search");
        search.textProperty().addListener((unused, before, now) -> {
            found.getSelectionModel().clearSelection();
            found.getItems().setAll(now.isBlank() ? List.of() : manual.search(Query.of(now)));
            found.scrollTo(0);
        });
        search.setOnAction(event -> {
            int next = (found.getSelectionModel().getSelectedIndex() + 1)
                    % Math.max(1, found.getItems().size());
            found.getSelectionModel().select(next);
            found.scrollTo(Math.max(0, next - 2));
        });
        found.visibleProperty().bind(search.textProperty().map(text -> !text.isBlank()));
        contents.visibleProperty().bind(found.visibleProperty().not());
        found.setPlaceholder(Controls.label("No section has all these words.", "muted"));
        found.setCellFactory(list -> new Finding());
        found.getSelectionModel().selectedItemProperty().addListener((unused, before, now) -> {
            if (now != null) {
                go(now, Query.of(search.getText()));
            }
        });
    }

    private void press(KeyEvent key) {
        if (key.isShortcutDown() && key.getCode() == KeyCode.F) {
            search.requestFocus();
            search.selectAll();
        } else if (key.isAltDown() && key.getCode() == KeyCode.LEFT) {
            back.fire();
        } else if (key.getCode() == KeyCode.ESCAPE && !search.getText().isEmpty()) {
            search.clear();
        } else {
            return;
        }
        key.consume();
    }

    private void go(Page.Section section, Query query) {
        if (current != null) {
            history.push(new Place(current.section(), current.query(), view.getVvalue()));
        }
        show(new Place(section, query, 0));
    }

    private void back() {
        Place place = history.pop();
        show(place);
        view.setVvalue(place.scroll());
    }

    private void show(Place place) {
        current = place;
        back.setDisable(history.isEmpty());
        Page page = manual.page(place.section().file());
        view.show(page, place.section(), new InlineRenderer(place.query(), link -> action(page, link)));
        TreeItem<Page.Section> item =
                contents.getRoot().getChildren().get(manual.pages().indexOf(page));
        following = true;
        item.setExpanded(true);
        contents.getSelectionModel()
                .select(item.getChildren().stream()
                        .filter(each -> each.getValue().equals(place.section()))
                        .findFirst()
                        .orElse(item));
        following = false;
    }

    private Optional<Runnable> action(Page page, String link) {
        return SampleModels.namesWithExercises().stream()
                .filter(name -> link.equals(SAMPLES + name + ".json"))
                .findFirst()
                .<Runnable>map(name -> () -> sampleOpener.accept(name))
                .or(() -> manual.follow(page.file(), link).map(section -> () -> {
                    go(section, Query.NONE);
                    view.requestFocus();
                }));
    }

    private final class Finding extends ListCell<Page.Section> {
        Finding() {
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(Page.@Nullable Section section, boolean empty) {
            super.updateItem(section, empty);
            if (section == null) {
                setGraphic(null);
                return;
            }
            String page = manual.page(section.file()).sections().get(0).title();
            String title = section.level() == 1 ? page : section.title() + " · " + page;
            Label excerpt = Controls.label(
                    Query.of(search.getText())
                            .excerpt(section.text().substring(section.title().length())),
                    "muted",
                    "fine");
            excerpt.setWrapText(true);
            excerpt.setMaxHeight(32);
            setGraphic(new VBox(1, Controls.label(title, "value"), excerpt));
            setAccessibleText(title);
        }
    }
}
