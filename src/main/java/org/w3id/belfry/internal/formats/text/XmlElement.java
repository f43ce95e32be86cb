package org.w3id.belfry.internal.formats.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.w3id.belfry.BelfryException;
import org.xml.sax.Attributes;

/** An XML element that knows its line. Names are local and in lower case, since network tools differ in that. */
public final class XmlElement {
    private final Source source;
    private final String name;
    private final int line;
    private final Map<String, String> attributes = new HashMap<>();
    private final List<XmlElement> children = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    XmlElement(Source source, String name, int line) {
        this.source = source;
        this.name = name.toLowerCase(Locale.ROOT);
        this.line = line;
    }

    XmlElement addChild(String childName, Attributes given, int childLine) {
        XmlElement child = new XmlElement(source, childName, childLine);
        for (int i = 0; i < given.getLength(); i++) {
            child.attributes.put(given.getLocalName(i).toLowerCase(Locale.ROOT), given.getValue(i));
        }
        children.add(child);
        return child;
    }

    void addText(char[] characters, int start, int length) {
        text.append(characters, start, length);
    }

    /** Its local name, in lower case. */
    public String name() {
        return name;
    }

    /** The line of its start tag. */
    public int line() {
        return line;
    }

    /** The text directly inside it, without the white space around. */
    public String text() {
        return text.toString().strip();
    }

    /** The value of an attribute. */
    public Optional<String> attribute(String key) {
        return Optional.ofNullable(attributes.get(key));
    }

    /** The elements directly inside it. */
    public List<XmlElement> children() {
        return Collections.unmodifiableList(children);
    }

    /** The elements directly inside it that have one of the names. */
    public List<XmlElement> children(String... names) {
        List<String> wanted = List.of(names);
        return children.stream().filter(child -> wanted.contains(child.name)).toList();
    }

    /** The one element of that name inside it. */
    public XmlElement child(String childName) {
        List<XmlElement> found = children(childName);
        if (found.size() != 1) {
            throw invalid("The element <" + name + "> needs one <" + childName + ">, but has " + found.size() + ".");
        }
        return found.get(0);
    }

    /** A refusal at its line. */
    public BelfryException invalid(String cause) {
        return source.invalid(line, cause);
    }
}
