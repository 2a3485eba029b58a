package queuewright.ui.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.junit.jupiter.api.Test;
import queuewright.io.SampleModels;

class ManualTest {
    private final Manual manual = new Manual();

    private static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md")).toList();
        }
    }

    private static Page read(Path file) throws IOException {
        return Page.parse(file.toString(), Files.readString(file));
    }

    @Test
    void everyPageIsInTheContents() throws IOException {
        assertThat(manual.pages())
                .as("the pages that docs/README.md lists")
                .extracting(Page::file)
                .containsExactlyInAnyOrderElementsOf(files().stream()
                        .map(file -> file.getFileName().toString())
                        .toList());
    }

    @Test
    void everyLinkAnchorAndPictureResolves() throws IOException {
        List<String> broken = new ArrayList<>();
        int checked = 0;
        for (Path file :
                Stream.concat(files().stream(), Stream.of(Path.of("README.md"))).toList()) {
            Page page = read(file);
            for (String link : Stream.concat(
                            page.all(Link.class).map(Link::getDestination),
                            page.all(Image.class).map(Image::getDestination))
                    .filter(each -> !each.contains("://"))
                    .toList()) {
                String[] parts = (link + "#").split("#", -1);
                Path target = parts[0].isEmpty() ? file : file.resolveSibling(parts[0]);
                if (!Files.exists(target)
                        || (!parts[1].isEmpty()
                                && read(target).section(parts[1]).isEmpty())) {
                    broken.add(file + ": " + link);
                }
                checked++;
            }
        }
        assertThat(broken).isEmpty();
        assertThat(checked).isGreaterThan(100);
    }

    @Test
    void theSyllabusHasEverySample() {
        assertThat(manual.page("course.md").all(Link.class).map(Link::getDestination))
                .containsAll(SampleModels.names().stream()
                        .map(name -> "../samples/" + name + ".json")
                        .toList());
    }

    @Test
    void anchorsAreGitHubs() {
        Page page = Page.parse(
                "a.md",
                "# What's `new`?\n## Mean value analysis (`mva`), exact\n## Cost\n```\n# no heading\n```\n## Cost");
        assertThat(page.sections())
                .extracting(Page.Section::anchor)
                .containsExactly("whats-new", "mean-value-analysis-mva-exact", "cost", "cost-1");
    }

    @Test
    void aSearchWantsAllWordsAndPutsHeadingsFirst() {
        assertThat(manual.search(Query.of(" notation  KENDALL")).get(0).title()).isEqualTo("Kendall notation");
        assertThat(manual.search(Query.of("Kendall xylophone"))).isEmpty();
        assertThat(manual.search(Query.of("n('Disk')")))
                .extracting(Page.Section::file)
                .contains("file-format.md");
    }
}
