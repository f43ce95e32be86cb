package org.w3id.belfry.internal.formats.mapping;

import java.util.List;
import org.apache.jena.vocabulary.RDF;
import org.apache.jena.vocabulary.XSD;
import org.w3id.belfry.internal.rdf.alignment.Cell;
import org.w3id.belfry.internal.rdf.vocabulary.Align;

/** Writes cells in the fixed layout that the Alignment API's own parser, which is no RDF parser, expects. */
public final class AlignmentXmlWriter {
    private static final String HEAD = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
            + "<rdf:RDF xmlns=\"" + Align.NS + "\"\n"
            + "         xmlns:rdf=\"" + RDF.uri + "\"\n"
            + "         xmlns:sssom=\"" + Align.SSSOM + "\">\n"
            + "<Alignment>\n  <xml>yes</xml>\n  <level>0</level>\n  <type>**</type>\n";

    private AlignmentXmlWriter() {}

    /** The text of the file. */
    public static String text(List<Cell> cells) {
        StringBuilder xml = new StringBuilder(HEAD);
        for (Cell cell : cells) {
            String relation = cell.sense().map(Cell.Sense::symbol).orElse(cell.relation());
            xml.append("  <map>\n    <Cell>\n");
            xml.append("      <entity1 rdf:resource=\"" + escape(cell.subject()) + "\"/>\n");
            xml.append("      <entity2 rdf:resource=\"" + escape(cell.object()) + "\"/>\n");
            xml.append("      <relation>" + escape(relation) + "</relation>\n");
            xml.append("      <measure rdf:datatype=\"" + XSD.xfloat.getURI() + "\">");
            xml.append(cell.confidence().stripTrailingZeros().toPlainString() + "</measure>\n");
            cell.columns().forEach((name, value) -> {
                String element = "sssom:" + name.replaceAll("\\W|^(?=\\d|$)", "_");
                xml.append("      <" + element + ">" + escape(value) + "</" + element + ">\n");
            });
            xml.append("    </Cell>\n  </map>\n");
        }
        return xml.append("</Alignment>\n</rdf:RDF>\n").toString();
    }

    /** XML has no way to write most control characters. */
    private static String escape(String text) {
        return AlignmentXml.escape(text).replaceAll("\\p{Cntrl}", " ");
    }
}
