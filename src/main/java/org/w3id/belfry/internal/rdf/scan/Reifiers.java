package org.w3id.belfry.internal.rdf.scan;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Finds the reifiers, whether or not they have their types. */
public final class Reifiers {
    private static final List<Term> OWL_STYLE =
            List.of(Term.ANNOTATED_SOURCE, Term.ANNOTATED_PROPERTY, Term.ANNOTATED_TARGET);
    private static final List<Term> RDF_STYLE = List.of(Term.SUBJECT, Term.PREDICATE, Term.OBJECT);

    private final Reading reading;

    private final List<Reifier> found = new ArrayList<>();

    private Reifiers(Reading reading) {
        this.reading = reading;
    }

    /** Takes the reifiers and their annotations out of the ontology. */
    public static List<Reifier> claim(Reading reading) {
        Reifiers reifiers = new Reifiers(reading);
        reading.index().forEach(reifiers::visit);
        return reifiers.found;
    }

    public static boolean isReifier(ResourceDescription description) {
        for (Statement statement : description.statements()) {
            if (OwlGrammar.makesReifier(statement)) {
                return true;
            }
        }
        return false;
    }

    private void visit(ResourceDescription description) {
        if (isReifier(description)) {
            reading.claims().addWithLabel(description.subject());
            description.byGraph().forEach(this::read);
        }
    }

    private void read(ResourceDescription description) {
        Node node = description.subject();
        int graph = description.statements().get(0).graph();
        try {
            List<List<Statement>> subjects = new ArrayList<>(1);
            addCopies(description, OWL_STYLE, graph, subjects);
            addCopies(description, RDF_STYLE, graph, subjects);
            description.objects(Term.REIFIES).forEach(term -> subjects.add(List.of(statement(term, graph))));
            if (subjects.isEmpty()) {
                description.statements().stream()
                        .filter(OwlGrammar::isAxiomPart)
                        .findAny()
                        .ifPresent(part -> subjects.add(List.of(part)));
            }
            if (!subjects.isEmpty()) {
                found.add(new Reifier(description, subjects));
            } else if (Reifier.isLabelled(description)) {
                throw new Unreadable("its graph does not say which triple it reifies");
            }
        } catch (Unreadable fault) {
            String shown = reading.index().show(node);
            if (!Reifier.isLabelled(description)) {
                reading.problems().warning(node, "The reification " + shown + " is ignored: " + fault.reason() + ".");
            } else if (!reading.problems().blames(node)) {
                reading.problems().error(node, "The label of " + shown + " is on no axiom: " + fault.reason() + ".");
            }
        }
    }

    private Statement statement(Node term, int graph) {
        if (!term.isTripleTerm()) {
            throw new Unreadable(
                    "rdf:reifies needs a triple term, not " + reading.index().show(term));
        }
        Triple triple = term.getTriple();
        return new Statement(triple.getSubject(), triple.getPredicate(), triple.getObject(), graph);
    }

    private static void addCopies(
            ResourceDescription description, List<Term> style, int graph, List<List<Statement>> subjects) {
        if (!description.has(style.get(0)) && !description.has(style.get(1)) && !description.has(style.get(2))) {
            return;
        }
        List<Node> sources = required(description, style.get(0));
        Node predicate = description.only(style.get(1));
        List<Node> targets = required(description, style.get(2));
        List<Statement> copies = new ArrayList<>(1);
        sources.forEach(source -> copies.add(new Statement(source, predicate, targets.get(0), graph)));
        targets.subList(1, targets.size())
                .forEach(target -> copies.add(new Statement(sources.get(0), predicate, target, graph)));
        subjects.add(copies);
    }

    private static List<Node> required(ResourceDescription description, Term part) {
        List<Node> objects = description.objects(part);
        if (objects.isEmpty()) {
            throw new Unreadable(part + " is missing");
        }
        return objects;
    }
}
