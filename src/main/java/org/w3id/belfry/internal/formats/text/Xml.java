package org.w3id.belfry.internal.formats.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** Parses XML without ever opening another file or address. */
public final class Xml {
    private static final int LOOK_AHEAD = 64;

    /**
     * The start tag of a document.
     *
     * @param name its local name
     */
    public record Root(String name, boolean hasRdfAttribute) {}

    private Xml() {}

    /** Reads no further than the first start tag. */
    public static Root root(Source source) {
        List<Root> found = new ArrayList<>();
        parse(source, new Handler() {
            @Override
            public void startElement(String namespace, String name, String qualified, Attributes attributes)
                    throws SAXException {
                boolean rdf = IntStream.range(0, attributes.getLength())
                        .mapToObj(attributes::getURI)
                        .anyMatch(RDF.uri::equals);
                found.add(new Root(name, rdf));
                throw new Enough();
            }
        });
        return found.get(0);
    }

    /** The whole document, as its root element. */
    public static XmlElement tree(Source source) {
        Deque<XmlElement> open = new ArrayDeque<>();
        open.push(new XmlElement(source, "document", 1));
        parse(source, new Handler() {
            @Override
            public void startElement(String namespace, String name, String qualified, Attributes attributes) {
                open.push(open.element().addChild(name, attributes, line()));
            }

            @Override
            public void characters(char[] text, int start, int length) {
                open.element().addText(text, start, length);
            }

            @Override
            public void endElement(String namespace, String name, String qualified) {
                open.pop();
            }
        });
        return open.element().children().get(0);
    }

    /** Gives the local name and the line of each element to the action. */
    public static void forEachElement(Source source, ObjIntConsumer<String> action) {
        parse(source, new Handler() {
            @Override
            public void startElement(String namespace, String name, String qualified, Attributes attributes) {
                action.accept(name, line());
            }
        });
    }

    /** Shows the elements and the text of the document to a handler. */
    public static void visit(Source source, ContentHandler content) {
        parse(source, source.reader(), new Handler(), content);
    }

    /** Parses up to the first start tag, at which the handler must stop. */
    static void parseProlog(Source source, Handler handler) {
        // The JDK's parser prints a stack trace if the text ends inside a DTD, so the reader refuses first. The spaces
        // are for the parser's look-ahead.
        Reader text = new StringReader(source.text() + " ".repeat(LOOK_AHEAD)) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                if (count < 0) {
                    throw source.invalid(handler.line(), "The XML ends before its first element.");
                }
                return count;
            }
        };
        parse(source, text, handler);
    }

    private static void parse(Source source, Handler handler) {
        parse(source, source.reader(), handler);
    }

    private static void parse(Source source, Reader text, Handler handler) {
        parse(source, text, handler, handler);
    }

    private static void parse(Source source, Reader text, Handler handler, ContentHandler content) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setNamespaceAware(true);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            XMLReader reader = factory.newSAXParser().getXMLReader();
            reader.setContentHandler(content);
            reader.setErrorHandler(handler);
            reader.setEntityResolver(handler);
            reader.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
            reader.parse(new InputSource(text));
        } catch (SAXParseException e) {
            throw source.report().invalid(e.getLineNumber(), "The XML cannot be read: " + e.getMessage(), e);
        } catch (Enough e) {
            return;
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw source.report().invalid(handler.line(), "The XML cannot be read: " + e.getMessage(), e);
        }
    }

    /** Thrown by a handler that has seen all it needs. */
    static final class Enough extends SAXException {
        private static final long serialVersionUID = 1L;
    }

    /** Knows the current line, and takes everything external to be empty. */
    static class Handler extends DefaultHandler2 {
        private @Nullable Locator locator;

        @Override
        public final void setDocumentLocator(Locator locator) {
            this.locator = locator;
        }

        @Override
        public final InputSource resolveEntity(String name, String publicId, String base, String systemId) {
            return new InputSource(new StringReader(""));
        }

        final int line() {
            return locator == null ? 0 : locator.getLineNumber();
        }
    }
}
