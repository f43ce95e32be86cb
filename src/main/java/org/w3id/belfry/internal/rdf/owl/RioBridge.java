package org.w3id.belfry.internal.rdf.owl;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.formats.RioTurtleDocumentFormat;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.SWRLRule;
import org.semanticweb.owlapi.rio.RioOWLRDFConsumerAdapter;
import org.semanticweb.owlapi.util.AnonymousNodeChecker;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Term;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyManagerImpl;
import uk.ac.manchester.cs.owl.owlapi.concurrent.NoOpReadWriteLock;

/**
 * Hands well-formed, fully declared triples to the OWL API's RDF consumer through Rio, and takes expressions and rules
 * back one at a time. The consumer so never meets a label, an import or anything that it would have to guess at.
 */
final class RioBridge {
    private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
    /** What the consumer puts before the label of a blank node. */
    private static final String BLANK = "_:genid-nodeid-";

    /** Structure goes under names that no data has and the consumer takes for blank, since {@link Iris} makes them fast. */
    private static final String STRUCTURE = "urn:uuid:" + UUID.randomUUID() + "#";

    private final Map<Object, Resource> nodes = new HashMap<>();
    private final Map<Term, org.eclipse.rdf4j.model.IRI> terms = new EnumMap<>(Term.class);
    private final Iris iris;
    private final Translator translator;

    /** A predicate and an object. */
    record Part(Value predicate, Value object) {}

    RioBridge(Iris iris) {
        this.iris = iris;
        this.translator = new Translator(iris);
    }

    Value term(Term term) {
        return terms.computeIfAbsent(
                term, unused -> VALUES.createIRI(term.node().getURI()));
    }

    Part part(Term predicate, Value object) {
        return new Part(term(predicate), object);
    }

    /** A name, declared as having the type. */
    Resource name(IRI iri, Term type) {
        return nodes.computeIfAbsent(List.of(iri, type), unused -> {
            Resource name = iri(iri);
            send(name, part(Term.TYPE, term(type)));
            return name;
        });
    }

    static Resource iri(IRI iri) {
        return VALUES.createIRI(iri.toString());
    }

    Resource individual(OWLNamedIndividual individual) {
        return name(individual.getIRI(), Term.NAMED_INDIVIDUAL);
    }

    static Value literal(OWLLiteral literal) {
        return literal.hasLang()
                ? VALUES.createLiteral(literal.getLiteral(), literal.getLang())
                : VALUES.createLiteral(
                        literal.getLiteral(),
                        VALUES.createIRI(literal.getDatatype().toStringID()));
    }

    /** A blank node with these parts. Equal parts give the same node, so that each structure is translated once. */
    Resource blank(List<Part> parts) {
        return nodes.computeIfAbsent(parts, unused -> {
            Resource node = VALUES.createIRI(STRUCTURE + "n" + nodes.size());
            parts.forEach(part -> send(node, part));
            return node;
        });
    }

    Value list(List<Value> members) {
        Value rest = term(Term.NIL);
        for (int position = members.size() - 1; position >= 0; position--) {
            rest = blank(List.of(part(Term.FIRST, members.get(position)), part(Term.REST, rest)));
        }
        return rest;
    }

    private void send(Resource subject, Part part) {
        translator.handleStatement(
                VALUES.createStatement(subject, (org.eclipse.rdf4j.model.IRI) part.predicate(), part.object()));
    }

    OWLClassExpression classExpression(Value node) {
        return translator.translateClassExpression(iris.of(node.stringValue()));
    }

    OWLDataRange dataRange(Value node) {
        return translator.translateDataRange(iris.of(node.stringValue()));
    }

    /** The one rule that was sent. The consumer translates rules only at the end, so nothing can follow. */
    OWLAxiom rule() {
        translator.endRDF();
        if (translator.rules.size() != 1) {
            throw new Unreadable("the OWL API leaves the rule unparsed");
        }
        return translator.rules.get(0);
    }

    /** The consumer, kept from filling an ontology and from making up names. */
    private static final class Translator extends RioOWLRDFConsumerAdapter {
        private final List<OWLAxiom> rules = new ArrayList<>();

        Translator(Iris iris) {
            super(emptyOntology(), new BlankNodes(), new OWLOntologyLoaderConfiguration());
            setOntologyFormat(new RioTurtleDocumentFormat());
            setIRIProvider(iris::of);
        }

        /** {@code OWLManager} would load every parser and renderer first. */
        private static OWLOntology emptyOntology() {
            OWLOntologyManager manager = new OWLOntologyManagerImpl(OWL, new NoOpReadWriteLock());
            manager.getOntologyFactories().add(new OWLOntologyFactoryImpl(OWLOntologyImpl::new));
            try {
                return manager.createOntology();
            } catch (OWLOntologyCreationException e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        protected void addAxiom(OWLAxiom axiom) {
            if (axiom instanceof SWRLRule) {
                rules.add(axiom);
            }
        }

        /** An expression is asked for only when all of it was sent. */
        @Override
        public boolean isParsedAllTriples() {
            return true;
        }

        @Override
        protected IRI getSynonym(IRI name) {
            return name;
        }

        // The consumer deletes each triple that it has read, which would break every later use of a shared node.

        @Override
        protected @Nullable IRI getResourceObject(IRI subject, IRI predicate, boolean consume) {
            return super.getResourceObject(subject, predicate, false);
        }

        @Override
        protected @Nullable OWLLiteral getLiteralObject(IRI subject, IRI predicate, boolean consume) {
            return super.getLiteralObject(subject, predicate, false);
        }

        @Override
        protected @Nullable IRI getFirstResource(IRI cell, boolean consume) {
            return super.getFirstResource(cell, false);
        }

        @Override
        protected @Nullable IRI getRest(IRI cell, boolean consume) {
            return super.getRest(cell, false);
        }

        @Override
        public <E extends OWLEntity> E generateAndLogParseError(EntityType<E> type, IRI node) {
            throw new Unreadable("the OWL API leaves a part of it unparsed");
        }
    }

    private static final class BlankNodes implements AnonymousNodeChecker {
        @Override
        public boolean isAnonymousNode(IRI iri) {
            return isAnonymousNode(iri.getNamespace());
        }

        @Override
        public boolean isAnonymousNode(String iri) {
            return iri.startsWith(STRUCTURE) || iri.startsWith(BLANK);
        }

        @Override
        public boolean isAnonymousSharedNode(String iri) {
            return false;
        }
    }
}
