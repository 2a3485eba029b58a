package queuewright.io.jmt.export;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import queuewright.io.jmt.xml.Remarks;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Keyword;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;

/**
 * A model as a file of JMT's, or the reasons why it cannot be one.
 *
 * @param content empty if there are refusals
 * @param warnings what JMT will show or compute differently
 */
public record JmtExport(byte[] content, List<String> warnings, List<String> refusals) {
    /** The kinds of file that can be written; the word is the extension. */
    public enum Format implements Keyword {
        /** For JMT's simulator and its editor. */
        JSIMG,
        /** For JMT's analytic solver. */
        JMVA;

        public static Optional<Format> of(String fileName) {
            return Arrays.stream(values())
                    .filter(format -> fileName.toLowerCase(Locale.ROOT).endsWith("." + format.word()))
                    .findFirst();
        }
    }

    public static JmtExport of(Model model, Format format) {
        Compilation compilation = Compilation.of(model);
        Network network = compilation.network();
        if (network == null) {
            return refused(compilation.problems().stream()
                    .filter(Problem::preventsSolving)
                    .map(Problem::message)
                    .toList());
        }
        if (model.isChain()) {
            return refused(List.of("JMT has no states, so it cannot hold a Markov chain that is drawn directly."));
        }
        boolean simulated = format == Format.JSIMG;
        Set<Feature> accepted = simulated ? JsimWriter.ACCEPTED : JmvaWriter.ACCEPTED;
        Remarks remarks = new Remarks();
        JsimRetrials written = simulated ? JsimRetrials.of(network, remarks) : new JsimRetrials(network, Map.of());
        List<String> beyond = written.network().uses().stream()
                .filter(use -> !accepted.contains(use.feature()))
                .map(use -> use.sentence().replaceFirst("\\.$", "") + ", which ." + format.word() + " cannot express.")
                .distinct()
                .toList();
        if (!beyond.isEmpty()) {
            return refused(beyond);
        }
        byte[] content = simulated
                ? new JsimWriter(written, remarks).archive().bytes("ISO-8859-1")
                : new JmvaWriter(network, remarks).model().bytes("UTF-8");
        warnOfLosses(model, remarks);
        return remarks.isRefused()
                ? refused(remarks.refusals())
                : new JmtExport(content, remarks.warnings(), List.of());
    }

    private static JmtExport refused(List<String> refusals) {
        return new JmtExport(new byte[0], List.of(), refusals);
    }

    private static void warnOfLosses(Model model, Remarks remarks) {
        Map<String, Collection<?>> lost = new LinkedHashMap<>();
        lost.put("Notes", model.notes());
        lost.put("Studies", model.studies());
        lost.put("Scenarios", model.scenarios());
        lost.forEach((title, items) -> {
            if (!items.isEmpty()) {
                remarks.warn(title, "left out.");
            }
        });
        if (!model.parameters().isEmpty()) {
            remarks.warn("Parameters", "replaced by their values.");
        }
        if (model.timeUnit() != TimeUnit.S) {
            remarks.warn("Times", "they stay in " + model.timeUnit().symbol() + ", though JMT calls its unit seconds.");
        }
    }
}
