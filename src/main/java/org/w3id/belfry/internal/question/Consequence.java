package org.w3id.belfry.internal.question;

import java.util.Iterator;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Var;

/** One row of a materialisation: a triple, with its terms as N-Triples writes them, and its probability. */
public record Consequence(String subject, String predicate, String object, double probability) {
    private static final Var SUBJECT = Var.alloc("subject");
    private static final Var OBJECT = Var.alloc("object");

    /** The triples with a predicate that have a positive probability, and reach the inquiry's threshold. */
    public static Iterator<Consequence> all(Inquiry inquiry, Node predicate) {
        String verb = NodeFmtLib.strNT(predicate);
        return Iter.map(
                inquiry.entailed(new Subject.Triples(List.of(Triple.create(SUBJECT, predicate, OBJECT)))),
                row -> new Consequence(
                        NodeFmtLib.strNT(row.binding().get(SUBJECT)),
                        verb,
                        NodeFmtLib.strNT(row.binding().get(OBJECT)),
                        row.probability()));
    }

    /** The row as SPARQL's TSV has it, without the end of the line. */
    public String tabSeparated() {
        return subject + "\t" + predicate + "\t" + object + "\t" + Probabilities.print(probability);
    }
}
