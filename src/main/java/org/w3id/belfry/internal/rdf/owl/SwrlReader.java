package org.w3id.belfry.internal.rdf.owl;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.eclipse.rdf4j.model.Value;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.w3id.belfry.internal.rdf.owl.RioBridge.Part;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Checks one SWRL rule and has the OWL API translate it. */
final class SwrlReader {
    private static final Set<Term> ATOMS = EnumSet.range(Term.CLASS_ATOM, Term.BUILTIN_ATOM);

    private final Entities entities;
    private final StatementIndex index;
    private final ExpressionReader shapes;
    private final RioBridge rio;

    private SwrlReader(Entities entities, EntityKinds kinds, Reading reading) {
        this.entities = entities;
        this.index = reading.index();
        this.shapes = new ExpressionReader(entities, kinds, reading);
        this.rio = shapes.rio();
    }

    static OWLAxiom read(ResourceDescription rule, Entities entities, EntityKinds kinds, Reading reading) {
        return new SwrlReader(entities, kinds, reading).read(rule);
    }

    private OWLAxiom read(ResourceDescription rule) {
        List<Part> parts = new ArrayList<>(List.of(rio.part(Term.TYPE, rio.term(Term.IMP))));
        for (Term side : List.of(Term.BODY, Term.HEAD)) {
            parts.add(
                    rule.has(side)
                            ? part(rule, side, list -> list(list, this::atom))
                            : rio.part(side, rio.term(Term.NIL)));
        }
        rio.blank(parts);
        return rio.rule();
    }

    private Value atom(Node node) {
        ResourceDescription atom = index.about(node);
        List<Term> types = ATOMS.stream().filter(atom::isA).toList();
        if (types.size() != 1) {
            throw new Unreadable(index.show(node) + " needs exactly one of SWRL's types of atom");
        }
        Term type = types.get(0);
        boolean data = type == Term.DATA_RANGE_ATOM || type == Term.DATAVALUED_PROPERTY_ATOM;
        List<Part> parts = new ArrayList<>(List.of(rio.part(Term.TYPE, rio.term(type))));
        switch (type) {
            case BUILTIN_ATOM -> {
                parts.add(part(atom, Term.BUILTIN, name -> RioBridge.iri(iri(name))));
                parts.add(part(atom, Term.ARGUMENTS, list -> list(list, argument -> argument(argument, true))));
            }
            case CLASS_ATOM, DATA_RANGE_ATOM -> {
                parts.add(part(
                        atom, data ? Term.RANGE_PREDICATE : Term.CLASS_PREDICATE, range -> shapes.of(range, data)));
                parts.add(part(atom, Term.ARGUMENT1, argument -> argument(argument, data)));
            }
            default -> {
                if (data || type == Term.INDIVIDUAL_PROPERTY_ATOM) {
                    parts.add(part(atom, Term.PROPERTY_PREDICATE, property -> shapes.property(property, data)));
                }
                parts.add(part(atom, Term.ARGUMENT1, argument -> argument(argument, false)));
                parts.add(part(atom, Term.ARGUMENT2, argument -> argument(argument, data)));
            }
        }
        return rio.blank(parts);
    }

    private Value argument(Node node, boolean data) {
        if (index.about(node).isA(Term.RULE_VARIABLE) || (data && node.isURI())) {
            return rio.name(iri(node), Term.RULE_VARIABLE);
        }
        return data ? RioBridge.literal(entities.literal(node)) : rio.individual(entities.individual(node));
    }

    private IRI iri(Node node) {
        if (!node.isURI()) {
            throw new Unreadable("an IRI is expected in place of " + index.show(node));
        }
        return IRI.create(node.getURI());
    }

    private Value list(Node list, Function<Node, Value> reader) {
        return rio.list(index.list(list).stream().map(reader).toList());
    }

    private Part part(ResourceDescription description, Term predicate, Function<Node, Value> reader) {
        return rio.part(predicate, description.only(predicate, reader));
    }
}
