package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.formats.text.Xml;
import org.w3id.belfry.internal.formats.text.XmlElement;

/** Reads XMLBIF 0.3. */
public final class XmlBifReader {
    private static final Pattern IRI = Pattern.compile(ChanceNode.IRI_PROPERTY + "\\s*=\\s*(.*)");

    private XmlBifReader() {}

    /** The network of an XMLBIF file. */
    public static BayesNet read(Source source) {
        XmlElement network = Xml.tree(source).child("network");
        NetBuilder net = new NetBuilder(source.report(), source.budget());
        for (XmlElement element : network.children()) {
            switch (element.name()) {
                case "variable" -> variable(element, net);
                case "definition", "probability" -> definition(element, net);
                default -> {
                    // The network's name and properties say nothing of its distribution.
                }
            }
        }
        return net.build();
    }

    private static void variable(XmlElement variable, NetBuilder net) {
        String name = variable.child("name").text();
        String type = variable.attribute("type").orElse("nature");
        if (type.equalsIgnoreCase("decision") || type.equalsIgnoreCase("utility")) {
            throw variable.invalid(
                    name + " is a " + type + " node, so the file is an influence diagram and no Bayesian network.");
        }
        String iri = variable.children("property").stream()
                .map(property -> IRI.matcher(property.text()))
                .filter(Matcher::matches)
                .map(found -> found.group(1))
                .findFirst()
                .orElse(null);
        net.variable(variable.line(), name, iri, texts(variable.children("outcome")));
    }

    private static void definition(XmlElement definition, NetBuilder net) {
        XmlElement table = definition.child("table");
        List<BigDecimal> numbers = Numbers.of(table);
        net.table(
                table.line(),
                definition.child("for").text(),
                texts(definition.children("given")),
                (rows, states) -> numbers);
    }

    private static List<String> texts(List<XmlElement> elements) {
        return elements.stream().map(XmlElement::text).toList();
    }
}
