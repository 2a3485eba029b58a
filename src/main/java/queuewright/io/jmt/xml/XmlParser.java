package queuewright.io.jmt.xml;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import queuewright.model.words.Words;

/** Reads XML with the JDK's parser. It opens nothing else, expands no entity and leaves out saved results. */
public final class XmlParser extends DefaultHandler2 {
    private static final int MOST_DEPTH = 64;
    private static final int MOST_ELEMENTS = 500_000;
    private static final Set<String> RESULTS = Set.of("results", "solutions");

    private final Deque<Open> open = new ArrayDeque<>();
    private final Map<String, String> seen = new HashMap<>();
    private @Nullable Locator locator;
    private @Nullable Xml root;
    private int elements;
    private int skipped;

    private record Open(String tag, Map<String, String> attributes, List<Xml> children, StringBuilder text, int line) {}

    private XmlParser() {}

    public static Xml parse(String text) {
        XmlParser handler = new XmlParser();
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            XMLReader reader = factory.newSAXParser().getXMLReader();
            reader.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            reader.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
            reader.setContentHandler(handler);
            reader.setErrorHandler(handler);
            reader.parse(new InputSource(new StringReader(text)));
        } catch (SAXException | IOException fault) {
            throw new Malformed(
                    fault instanceof SAXParseException placed ? placed.getLineNumber() : handler.line(),
                    "The file is not well-formed XML. " + fault.getMessage());
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
        return Objects.requireNonNull(handler.root);
    }

    @Override
    public void setDocumentLocator(Locator given) {
        locator = given;
    }

    @Override
    public void startElement(String uri, String local, String name, Attributes given) {
        if (open.size() + skipped >= MOST_DEPTH) {
            throw new Malformed(line(), "The file's elements are nested more than " + MOST_DEPTH + " deep.");
        }
        if (skipped > 0 || (!open.isEmpty() && RESULTS.contains(open.element().tag()))) {
            skipped++;
            return;
        }
        if (++elements > MOST_ELEMENTS) {
            throw new Malformed(line(), "The file has more than " + Words.counted(MOST_ELEMENTS, "element") + ".");
        }
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < given.getLength(); i++) {
            attributes.put(given.getQName(i), shared(given.getValue(i)));
        }
        String tag = name.substring(name.indexOf(':') + 1);
        open.push(new Open(tag, Map.copyOf(attributes), new ArrayList<>(), new StringBuilder(), line()));
    }

    @Override
    public void characters(char[] letters, int start, int length) {
        if (skipped == 0) {
            open.element().text().append(letters, start, length);
        }
    }

    @Override
    public void endElement(String uri, String local, String name) {
        if (skipped > 0) {
            skipped--;
            return;
        }
        Open ended = open.pop();
        String text = ended.children().isEmpty() ? shared(ended.text().toString()) : "";
        root = new Xml(ended.tag(), ended.attributes(), List.copyOf(ended.children()), text, ended.line());
        if (!open.isEmpty()) {
            open.element().children().add(root);
        }
    }

    @Override
    public void internalEntityDecl(String name, String value) {
        skippedEntity(name);
    }

    @Override
    public void externalEntityDecl(String name, String publicId, String systemId) {
        skippedEntity(name);
    }

    /** A default would be copied into every element, which multiplies the file's size as an entity does. */
    @Override
    public void attributeDecl(String element, String name, String type, String mode, String value) {
        throw new Malformed(line(), "The file declares attributes in a DTD. JMT writes none, and none is applied.");
    }

    @Override
    public void skippedEntity(String name) {
        throw new Malformed(
                line(), "The file has the XML entity `" + name + "`. JMT writes none, and none is expanded.");
    }

    /** Class paths and names recur thousands of times. */
    private String shared(String text) {
        return seen.computeIfAbsent(text, absent -> text);
    }

    private int line() {
        return locator == null ? 0 : locator.getLineNumber();
    }
}
