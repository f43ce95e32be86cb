package org.w3id.belfry.internal.formats.table;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.Reader;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.formats.text.TableDefaults;

/**
 * Sends a table of facts on as RDF, row by row. In one graph a label would take hold of a triple's certain copy too, so
 * a fact that has both a certain and a labelled row also gets the context {@code true}.
 */
public final class FactTableReader {
    private static final Node ALWAYS = NodeFactory.createLiteralString("true");
    private static final int HASH_MASK = (1 << 26) - 1;

    private final StreamRDF out;
    private final String scope = UUID.randomUUID().toString();
    private final Set<Triple> certain = new HashSet<>();

    /** The hashes of the labelled facts. A false match costs two triples, and changes no answer. */
    private final BitSet labelled = new BitSet();

    private long reifiers;

    private FactTableReader(StreamRDF out) {
        this.out = out;
    }

    /** Reads a text, whose start the source holds. */
    public static void read(Source head, Reader text, StreamRDF out) {
        new FactTableReader(out).read(head, text);
    }

    private void read(Source head, Reader text) {
        FactTable table = new FactTable(head.text(), head.surroundings(), scope, head.report());
        if (head.surroundings().namespace().equals(TableDefaults.NAMES)
                && !head.surroundings().prefixes().containsKey("name")) {
            out.prefix("name", TableDefaults.NAMES);
        }
        table.prefixes().forEach(out::prefix);
        TableRows rows = new TableRows(text, table::cells, head.report());
        rows.skip(table.headLines());
        Supplier<Node> reifier = () -> NodeFactory.createBlankNode(scope + "-" + reifiers++);
        for (TableRows.Row row = rows.next(); row != null; row = rows.next()) {
            TableFact fact = table.fact(row.cells(), row.line());
            if (fact != null) {
                fact.sendTo(out, reifier);
                if (table.hasLabels() && isBothCertainAndLabelled(fact)) {
                    new TableFact(fact.triple(), null, ALWAYS).sendTo(out, reifier);
                }
            }
        }
    }

    private boolean isBothCertainAndLabelled(TableFact fact) {
        Triple triple = fact.triple();
        int ends = HashCommon.murmurHash3(triple.getSubject().hashCode())
                + triple.getObject().hashCode();
        int hash = (HashCommon.murmurHash3(ends) + triple.getPredicate().hashCode()) & HASH_MASK;
        if (fact.isCertain()) {
            certain.add(triple);
            return labelled.get(hash);
        }
        labelled.set(hash);
        return certain.remove(triple);
    }
}
