package org.w3id.belfry.internal.spark;

import java.util.Iterator;
import java.util.List;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.vocabulary.RDF;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.BlankNodes;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.Symbols;
import scala.Tuple2;

/** Writes down the instances of clauses that one part finds, for the parts of their heads. For one task. */
final class PartInferences {
    private static final byte[] ALWAYS =
            LabelCodec.write(Formula.Constant.TRUE, new PacketWriter()).toBytes();

    private final PartDatabase part;
    private final LocalClauses clauses;
    private final Budget budget;
    private final LineageStore found;

    private PartInferences(PartDatabase part, Budget budget) {
        this.part = part;
        this.clauses = part.clauses;
        this.budget = budget;
        found = new LineageStore(budget);
    }

    /** Packets for {@link LineageStore}s. */
    static Iterator<Tuple2<Integer, byte[]>> of(PartDatabase part, int parts, Budget budget) {
        PartInferences inferences = new PartInferences(part, budget);
        inferences.findAll();
        return inferences.found.toHomes(parts);
    }

    private void findAll() {
        for (StatedAtom fact : part.facts) {
            Tuple atom = part.atom(fact);
            if (!isSettled(atom)) {
                found.add(id(atom), List.of(), fact.label());
            }
        }
        for (Clause clause : clauses.rules.clauses()) {
            byte[] label = LabelCodec.write(clause.origin().label(), new PacketWriter())
                    .toBytes();
            part.database.instances(clause, binding -> add(clause, label, binding), budget);
        }
        // Another part may have been told of an atom, and not that it is certain.
        clauses.routes.keySet().forEach(this::addSettled);
        clauses.ground.stream().mapToInt(Tuple::predicate).distinct().forEach(this::addSettled);
        clauses.listed.forEach((predicate, name) -> part.forEach(predicate, (atom, certain) -> {
            if (atom.terms().allMatch(clauses.symbols::isHerbrand)) {
                addRow(atom, certain, row(name, atom));
            }
        }));
        part.forEach(Symbols.NOTHING, (atom, certain) -> {
            if (clauses.symbols.isIndividual(atom.term(0))) {
                addRow(
                        atom,
                        certain,
                        List.of(clauses.symbols.isHerbrand(atom.term(0)) ? term(atom, 0) : "any individual"));
            }
        });
    }

    private boolean add(Clause clause, byte[] label, int[] binding) {
        Tuple head = clause.head().get(0).under(binding);
        List<Tuple> body =
                clause.body().stream().map(atom -> atom.under(binding)).toList();
        if (!isSettled(head) && !body.contains(head)) {
            found.add(
                    id(head),
                    body.stream().filter(atom -> !isSettled(atom)).map(this::id).toList(),
                    label);
        }
        return true;
    }

    private void addSettled(int predicate) {
        part.forEach(predicate, (atom, certain) -> {
            if (certain) {
                found.add(id(atom), List.of(), ALWAYS);
            }
        });
    }

    private void addRow(Tuple atom, boolean certain, List<String> row) {
        if (certain) {
            found.add(id(atom), List.of(), ALWAYS);
        }
        found.name(id(atom), row);
    }

    /** Whether the atom holds in every world, and so is no premise. */
    private boolean isSettled(Tuple atom) {
        AtomTable table = part.database.table(atom, budget);
        int row = table.find(atom);
        return clauses.program.structural().contains(atom.predicate())
                || (row != AtomTable.ABSENT && table.isCertain(row));
    }

    private AtomId id(Tuple atom) {
        return AtomId.of(atom, part::hash);
    }

    private List<String> row(OWLEntity name, Tuple atom) {
        String iri = NodeFmtLib.strNT(NodeFactory.createURI(name.toStringID()));
        return atom.arity() == 1
                ? List.of(term(atom, 0), NodeFmtLib.strNT(RDF.Nodes.type), iri)
                : List.of(term(atom, 0), iri, term(atom, 1));
    }

    private String term(Tuple atom, int place) {
        Object name = clauses.symbols.name(atom.term(place));
        if (name instanceof OWLLiteral literal) {
            return NodeFmtLib.strNT(Owl.node(literal));
        }
        String iri = ((OWLEntity) name).toStringID();
        return iri.startsWith(FactRouting.BLANK) || iri.startsWith(BlankNodes.NAMESPACE)
                ? "_:b" + Long.toHexString(Outbox.hash(iri))
                : NodeFmtLib.strNT(NodeFactory.createURI(iri));
    }
}
