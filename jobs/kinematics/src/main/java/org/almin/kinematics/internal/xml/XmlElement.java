package org.almin.kinematics.internal.xml;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of an XML card that knows its line. No external entity or document type is ever loaded. */
record XmlElement(
        String file,
        int line,
        String tag,
        Map<String, String> attributes,
        List<XmlElement> children,
        StringBuilder text) {
    private static final int DEEPEST = 100;

    static XmlElement parse(String file, String text) {
        Builder builder = new Builder(file);
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.newSAXParser().parse(new InputSource(new StringReader(text)), builder);
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new IllegalArgumentException(
                    file + ":" + (e instanceof SAXParseException located ? located.getLineNumber() : 1)
                            + ": not valid XML: " + e.getMessage(),
                    e);
        }
        return builder.open.getFirst().children.get(0);
    }

    List<XmlElement> all(String wanted) {
        return children.stream().filter(child -> child.tag.equals(wanted)).toList();
    }

    /** Returns the first child with a tag, or an empty element on this one's line. */
    XmlElement first(String wanted) {
        return all(wanted).stream()
                .findFirst()
                .orElseGet(() -> new XmlElement(file, line, wanted, Map.of(), List.of(), new StringBuilder()));
    }

    String attribute(String name, String otherwise) {
        return attributes.getOrDefault(name, otherwise);
    }

    /** Runs an action, and blames its {@link IllegalArgumentException} on this element's line. */
    <T> T at(Supplier<T> action) {
        try {
            return action.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    IllegalArgumentException error(String cause) {
        return new IllegalArgumentException(file + ":" + line + ": " + cause);
    }

    private static final class Builder extends DefaultHandler {
        private final String file;
        private final Deque<XmlElement> open = new ArrayDeque<>();
        private @Nullable Locator locator;

        Builder(String file) {
            this.file = file;
            open.push(new XmlElement(file, 1, "", Map.of(), new ArrayList<>(), new StringBuilder()));
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String localName, String tag, Attributes given) throws SAXException {
            if (open.size() > DEEPEST) {
                throw new SAXParseException("nested more than " + DEEPEST + " deep", locator);
            }
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                attributes.put(given.getQName(i), given.getValue(i));
            }
            XmlElement element = new XmlElement(
                    file,
                    locator == null ? 1 : locator.getLineNumber(),
                    tag,
                    attributes,
                    new ArrayList<>(),
                    new StringBuilder());
            open.getFirst().children.add(element);
            open.push(element);
        }

        @Override
        public void endElement(String uri, String localName, String tag) {
            open.pop();
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            open.getFirst().text.append(characters, start, length);
        }

        @Override
        public void skippedEntity(String name) throws SAXException {
            throw new SAXParseException(
                    "the entity '" + name + "' is external, and a card may not load other files", locator);
        }
    }
}
