package queuewright.io.jmt;

import static org.assertj.core.api.Assertions.assertThat;
import static queuewright.io.jmt.Jsim.*;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import queuewright.io.ModelFiles;
import queuewright.io.jmt.export.JmtExport;
import queuewright.io.jmt.xml.RoundTripTest;
import queuewright.io.reading.Reading;
import queuewright.model.Model;

class JmtFilesTest {
    private static final int MUTANTS = Integer.getInteger("mutants", 1200);
    private static final String PLAIN = single(section("Server", times("a", rate(2))));
    private static final Pattern VALUE =
            Pattern.compile("(?<=[\"'])[^\"'<>=]+(?=[\"'][ />])|(?<=>)[^<>\\s][^<>]*(?=</)");
    private static final List<String> VALUES = List.of(
            "",
            "0",
            "-1",
            "0.5",
            "3",
            "1e-320",
            "1e308",
            "2147483647",
            "1e19",
            "NaN",
            "Infinity",
            "null",
            "true",
            "false",
            "n",
            "1/0");

    @TempDir
    Path folder;

    private Reading opened(String name, byte[] bytes) throws IOException {
        return ModelFiles.read(Files.write(folder.resolve(name), bytes));
    }

    @Test
    void theRootDecidesAndTheDeclaredEncodingIsObeyed() throws IOException {
        String text = "<?xml version='1.0' encoding='%s'?>" + PLAIN.replace("'Q'", "'Gerät '");
        for (Reading reading : List.of(
                opened("a.jmva", text.formatted("ISO-8859-1").getBytes(StandardCharsets.ISO_8859_1)),
                opened("a.json", text.formatted("UTF-16").getBytes(StandardCharsets.UTF_16)),
                opened("a.txt", ("\ufeff\r\n" + text.formatted("ISO-8859-1")).getBytes(StandardCharsets.UTF_8)))) {
            assertThat(reading.isForeign()).isTrue();
            assertThat(reading.model().orElseThrow().name()).isEqualTo("a");
            assertThat(reading.model().orElseThrow().indexOfNode("Gerät ")).isEqualTo(2);
        }
        assertThat(refusal("<solutions><measure/></solutions>")).contains("only the results");
        assertThat(refusal("<html/>")).contains("<html>");
        assertThat(refusal("<sim>\n<node></sim>")).startsWith("line 2:").contains("not well-formed");
    }

    @Test
    void noEntityIsResolvedOrExpanded() throws IOException {
        String own =
                Files.writeString(folder.resolve("own.txt"), "marker").toUri().toString();
        assertThat(refusal("<!DOCTYPE model [<!ENTITY x SYSTEM '" + own
                        + "'>]><model><description>&x;</description></model>"))
                .contains("entity `x`")
                .doesNotContain("marker");
        assertThat(refusal("<!DOCTYPE sim [<!ENTITY % x SYSTEM '" + own + "'>%x;]>" + PLAIN))
                .contains("entity");
        assertThat(refusal("<!DOCTYPE sim [<!ENTITY x 'aa'><!ENTITY y '&x;&x;'>]><sim>&y;</sim>"))
                .contains("entity `x`");
        // The file is no DTD, so loading it would fail.
        assertThat(imported("<!DOCTYPE sim SYSTEM '" + own + "'>" + PLAIN)).isEqualTo(imported(PLAIN));
        assertThat(refusal("<sim>" + "<a>".repeat(100_000))).contains("nested");
    }

    @Test
    void mutantsGiveAModelOrAMessage() {
        List<String> originals = new ArrayList<>(JsimReaderTest.unusualFiles());
        originals.add(JmvaReaderTest.file(
                "<closedclass name='a' population='2'/><closedclass name='b' population='1'/>",
                "<whatIf type='Service Demands' className='a' stationName='D' values='1;2'/>",
                JmvaReaderTest.node("ldstation", "Q", "1;0.5", "2;1", 1, 2),
                JmvaReaderTest.node("delaystation", "D", 1, 1, 1, 1)));
        for (int seed = 0; seed < 6; seed++) {
            originals.add(new String(
                    JmtExport.of(RoundTripTest.expressible(seed), JmtExport.Format.JSIMG)
                            .content(),
                    StandardCharsets.US_ASCII));
        }
        int valid = 0;
        for (int seed = 0; seed < MUTANTS; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            String text = originals.get(random.nextInt(originals.size()));
            for (int left = 1 + random.nextInt(2); left > 0; left--) {
                text = random.nextInt(4) == 0 ? withPartMoved(text, random) : withValueChanged(text, random);
            }
            try {
                valid += isValid(read(text)) ? 1 : 0;
            } catch (RuntimeException | StackOverflowError | AssertionError crash) {
                throw new AssertionError("Seed " + seed + " fails on:\n" + text, crash);
            }
        }
        assertThat(valid).isBetween(MUTANTS / 10, MUTANTS * 9 / 10);
    }

    /** A run of whole lines, or now and then of letters, is removed or copied to another place. */
    private static String withPartMoved(String text, Random random) {
        String unit = random.nextInt(5) == 0 ? "" : "\n";
        List<String> parts = new ArrayList<>(List.of(text.split(unit, -1)));
        int from = random.nextInt(parts.size());
        List<String> run = parts.subList(from, Math.min(parts.size(), from + 1 + random.nextInt(3)));
        if (random.nextBoolean()) {
            run.clear();
        } else {
            parts.addAll(random.nextInt(parts.size()), List.copyOf(run));
        }
        return String.join(unit, parts);
    }

    /** The XML stays well-formed, and an attribute or a text gets an awkward value or that of another. */
    private static String withValueChanged(String text, Random random) {
        List<MatchResult> values = VALUE.matcher(text).results().toList();
        if (values.isEmpty()) {
            return text;
        }
        MatchResult old = values.get(random.nextInt(values.size()));
        String value = random.nextBoolean()
                ? VALUES.get(random.nextInt(VALUES.size()))
                : values.get(random.nextInt(values.size())).group();
        return text.substring(0, old.start()) + value + text.substring(old.end());
    }

    private static boolean isValid(Reading reading) {
        Model model = reading.model().orElse(null);
        if (model == null) {
            assertThat(reading.messages(List.of())).isNotEmpty();
            return false;
        }
        assertThat(ModelFiles.parse(ModelFiles.toText(model)).messages(List.of()))
                .isEmpty();
        return JmtExport.of(model, JmtExport.Format.JSIMG).refusals().isEmpty();
    }
}
