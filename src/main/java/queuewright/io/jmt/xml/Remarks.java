package queuewright.io.jmt.xml;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import queuewright.model.words.Words;

/** Collects the warnings and refusals of a JMT import or export. Elements with the same remark share a sentence. */
public final class Remarks {
    private final Map<String, Set<String>> warnings = new LinkedHashMap<>();
    private final Map<String, Set<String>> refusals = new LinkedHashMap<>();

    /** {@code cause} follows the subject and a colon. */
    public void warn(String subject, String cause) {
        warnings.computeIfAbsent(cause, absent -> new LinkedHashSet<>()).add(subject);
    }

    public void refuse(String subject, String cause) {
        refusals.computeIfAbsent(cause, absent -> new LinkedHashSet<>()).add(subject);
    }

    /** Refuses something of JMT's that has no counterpart here. */
    public void lack(String subject, String what) {
        refuse(subject, "Queuewright has no " + what + ".");
    }

    /** Warns of unknown children of an element that is no part of the network. */
    public void others(Xml parent, String... known) {
        unknown(parent, known).forEach(tag -> warn(tag, "not known in <" + parent.tag() + ">, and left out."));
    }

    /** Refuses unknown children of a part of the network, as they may change its results. */
    public void refuseOthers(Xml parent, String... known) {
        unknown(parent, known)
                .forEach(tag -> refuse(tag, "not known in <" + parent.tag() + ">, where it may change the results."));
    }

    private static Stream<String> unknown(Xml parent, String... known) {
        return parent.children().stream()
                .map(Xml::tag)
                .filter(tag -> !List.of(known).contains(tag))
                .map(tag -> "<" + tag + ">");
    }

    public boolean isRefused() {
        return !refusals.isEmpty();
    }

    public List<String> warnings() {
        return sentences(warnings);
    }

    public List<String> refusals() {
        return sentences(refusals);
    }

    private static List<String> sentences(Map<String, Set<String>> remarks) {
        return remarks.entrySet().stream()
                .map(each -> Words.list(each.getValue()) + ": " + each.getKey())
                .toList();
    }
}
