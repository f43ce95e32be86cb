package org.w3id.belfry.internal.rdf.owl;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLProperty;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.BlankNodes;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.rdf.owl.EntityKinds.Property;
import org.w3id.belfry.internal.rdf.scan.BlankNames;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Makes the entity for a name, once, after checking that the name may stand there. Those made are the signature. */
public final class Entities {
    private final EntityKinds kinds;
    private final BlankNames blankNames;
    private final Reading reading;
    private final StatementIndex index;
    private final Iris iris = new Iris();
    private final Map<Node, OWLClass> classes = new HashMap<>();
    private final Map<Node, OWLObjectProperty> objectProperties = new HashMap<>();
    private final Map<Node, OWLDataProperty> dataProperties = new HashMap<>();
    private final Map<Node, OWLNamedIndividual> individuals = new HashMap<>();
    private final Map<Node, OWLNamedIndividual> blanks = new HashMap<>();
    private final Set<OWLProperty> secondKinds = new HashSet<>();

    public Entities(EntityKinds kinds, BlankNames blankNames, Reading reading) {
        this.kinds = kinds;
        this.blankNames = blankNames;
        this.reading = reading;
        this.index = reading.index();
    }

    Iris iris() {
        return iris;
    }

    public boolean hasClass(Node name) {
        return classes.containsKey(name);
    }

    public boolean hasIndividual(Node name) {
        return individuals.containsKey(name);
    }

    public OWLClass owlClass(Node name) {
        return classes.computeIfAbsent(name, unused -> switch (Term.of(name)) {
            case THING, RESOURCE -> OWL.getOWLThing();
            case NOTHING -> OWL.getOWLNothing();
            default -> {
                if (kinds.isDatatype(name)) {
                    throw Unreadable.outsideOwl("the datatype " + index.show(name) + " is used as a class");
                }
                yield OWL.getOWLClass(iri(name, "a class"));
            }
        });
    }

    OWLDatatype datatype(Node name) {
        if (name.isURI() && kinds.isDatatype(name)) {
            return OWL.getOWLDatatype(iris.of(name.getURI()));
        } else if (kinds.isClass(name)) {
            throw Unreadable.outsideOwl("the class " + index.show(name) + " is used as a datatype");
        }
        return OWL.getOWLDatatype(iri(name, "a datatype"));
    }

    public OWLObjectProperty objectProperty(Node name) {
        return objectProperties.computeIfAbsent(
                name, unused -> OWL.getOWLObjectProperty(property(name, Property.OBJECT)));
    }

    /** A property or a blank inverse. A blank node that is the inverse of several stands for that of the first. */
    OWLObjectPropertyExpression objectPropertyExpression(Node node) {
        Set<Node> inverses = new HashSet<>();
        Node name = node;
        while (name.isBlank() && index.about(name).has(Term.INVERSE_OF)) {
            reading.budget().check(Limit.NESTING, inverses.size() + 1L, "An expression");
            if (!inverses.add(name)) {
                throw new Unreadable("an expression contains itself, in a cycle");
            }
            name = Collections.min(
                    index.about(name).objects(Term.INVERSE_OF),
                    Comparator.comparing(Node::isBlank).thenComparing(Object::toString));
        }
        OWLObjectProperty property = objectProperty(name);
        return inverses.size() % 2 == 0 ? property : property.getInverseProperty();
    }

    public OWLDataProperty dataProperty(Node name) {
        return dataProperties.computeIfAbsent(name, unused -> OWL.getOWLDataProperty(property(name, Property.DATA)));
    }

    /**
     * The property that has literals as values, or the one that has individuals. A name that is known as the other of
     * the two gets this one as its second kind (see {@link MixedProperties}).
     */
    public OWLProperty propertyFor(Node name, boolean literals) {
        Property wanted = literals ? Property.DATA : Property.OBJECT;
        if (kinds.of(name) == wanted || kinds.of(name) == Property.ANNOTATION || Namespace.isReserved(name)) {
            return literals ? dataProperty(name) : objectProperty(name);
        }
        IRI iri = iri(name, wanted.toString());
        OWLProperty second = literals ? OWL.getOWLDataProperty(iri) : OWL.getOWLObjectProperty(iri);
        if (secondKinds.add(second) && kinds.declared().contains(name)) {
            reading.problems()
                    .warning(
                            name,
                            index.show(name) + " is " + kinds.of(name) + ", but is used as " + wanted
                                    + " too, which OWL 2 DL forbids. It is read as both, with the same domains and"
                                    + " superproperties.");
        }
        return second;
    }

    Set<OWLProperty> secondKinds() {
        return secondKinds;
    }

    private IRI property(Node name, Property wanted) {
        IRI iri = Term.of(name).isBuiltInProperty() ? iris.of(name.getURI()) : iri(name, wanted.toString());
        if (kinds.of(name) != wanted) {
            throw Unreadable.outsideOwl(index.show(name) + " is " + kinds.of(name) + ", but is used as " + wanted);
        }
        return iri;
    }

    public OWLNamedIndividual individual(Node node) {
        if (node.isBlank()) {
            return blanks.computeIfAbsent(node, this::blank);
        }
        return individuals.computeIfAbsent(node, unused -> {
            requireName(node, "an individual");
            requireUnclaimed(node);
            return OWL.getOWLNamedIndividual(Owl.iri(node.getURI()));
        });
    }

    private OWLNamedIndividual blank(Node blank) {
        if (index.about(blank).has(Term.FIRST)) {
            throw Unreadable.outsideOwl("a list is used as an individual");
        }
        requireUnclaimed(blank);
        return OWL.getOWLNamedIndividual(IRI.create(BlankNodes.NAMESPACE, "b" + blankNames.of(blank)));
    }

    private void requireUnclaimed(Node node) {
        if (reading.claims().contains(node)) {
            throw Unreadable.outsideOwl(
                    index.show(node) + " is a variable, a label or an ontology header, and so no individual");
        }
    }

    public OWLLiteral literal(Node node) {
        if (!node.isLiteral()) {
            throw new Unreadable("a literal is expected in place of " + index.show(node));
        } else if (!node.getLiteralLanguage().isEmpty()) {
            return OWL.getOWLLiteral(node.getLiteralLexicalForm(), node.getLiteralLanguage());
        }
        String text = Literals.canonical(node).getLiteralLexicalForm();
        if (node.getLiteralDatatype().equals(XSDDatatype.XSDboolean) && !Variable.BOOLEAN.contains(text)) {
            // The OWL API would take it for false.
            throw new Unreadable(index.show(node) + " is no Boolean");
        }
        return OWL.getOWLLiteral(text, OWL.getOWLDatatype(iris.of(node.getLiteralDatatypeURI())));
    }

    private IRI iri(Node name, String expected) {
        requireName(name, expected);
        return iris.of(name.getURI());
    }

    private void requireName(Node name, String expected) {
        if (name.isTripleTerm()) {
            throw Unreadable.outsideOwl("a triple term is used as " + expected);
        } else if (!name.isURI()) {
            throw new Unreadable(expected + " is expected in place of " + index.show(name));
        } else if (Namespace.isReserved(name)) {
            throw Unreadable.outsideOwl("the reserved name " + index.show(name) + " is used as " + expected);
        }
    }

    /** Adds a declared name to the signature. */
    public void declare(Node name, Term type) {
        if (!name.isURI() || Namespace.isReserved(name) || kinds.isDatatype(name)) {
            return;
        }
        switch (type) {
            case CLASS, RDFS_CLASS, DEPRECATED_CLASS -> owlClass(name);
            case NAMED_INDIVIDUAL -> individual(name);
            case OBJECT_PROPERTY, DATATYPE_PROPERTY, PROPERTY -> {
                if (kinds.of(name) == Property.OBJECT) {
                    objectProperty(name);
                } else if (kinds.of(name) == Property.DATA) {
                    dataProperty(name);
                }
            }
            default -> {}
        }
    }

    /** The individuals that were declared, or used in the axioms read so far: by IRI, and the blank ones last. */
    public List<OWLNamedIndividual> individuals() {
        List<OWLNamedIndividual> all = sorted(individuals);
        blanks.values().stream().distinct().sorted().forEach(all::add);
        return all;
    }

    /** The entities that were declared, or used in the axioms read so far, given a view of the individuals. */
    public Signature signature(Set<OWLNamedIndividual> allIndividuals) {
        Map<OWLNamedIndividual, Node> shown = new HashMap<>();
        blanks.forEach((node, individual) -> shown.put(individual, blankNames.shown(node)));
        return new Signature(
                Collections.unmodifiableSet(new LinkedHashSet<>(sorted(classes))),
                withSecondKinds(objectProperties, OWLObjectProperty.class),
                withSecondKinds(dataProperties, OWLDataProperty.class),
                allIndividuals,
                labels(),
                new BlankNodes(Map.copyOf(blanks), shown));
    }

    private <T extends OWLProperty> Set<T> withSecondKinds(Map<Node, T> properties, Class<T> kind) {
        Set<T> all = new LinkedHashSet<>(sorted(properties));
        secondKinds.stream().filter(kind::isInstance).sorted().map(kind::cast).forEach(all::add);
        return Collections.unmodifiableSet(all);
    }

    private <T extends OWLEntity> List<T> sorted(Map<Node, T> entities) {
        reading.budget().checkTime();
        List<Map.Entry<Node, T>> entries = new ArrayList<>(entities.entrySet());
        entries.removeIf(entry -> entry.getValue().isBuiltIn());
        entries.sort(Comparator.comparing(entry -> entry.getKey().getURI()));
        List<T> sorted = new ArrayList<>(entries.size());
        entries.forEach(entry -> sorted.add(entry.getValue()));
        return sorted;
    }

    private Map<IRI, List<String>> labels() {
        Map<IRI, List<Node>> found = new HashMap<>();
        List<Map<Node, ? extends OWLEntity>> all = List.of(classes, objectProperties, dataProperties, individuals);
        index.forEachTriple(Term.LABEL, (name, label) -> {
            for (Map<Node, ? extends OWLEntity> entities : all) {
                OWLEntity entity = entities.get(name);
                if (entity != null && label.isLiteral() && !entity.isBuiltIn()) {
                    found.computeIfAbsent(entity.getIRI(), unused -> new ArrayList<>(1))
                            .add(label);
                    return;
                }
            }
        });
        Map<IRI, List<String>> labels = new HashMap<>();
        found.forEach((iri, literals) -> labels.put(iri, texts(literals)));
        return Collections.unmodifiableMap(labels);
    }

    private static List<String> texts(List<Node> labels) {
        if (labels.size() == 1) {
            return List.of(labels.get(0).getLiteralLexicalForm());
        }
        return labels.stream()
                .sorted(Comparator.comparing(Entities::isForeign).thenComparing(Node::getLiteralLexicalForm))
                .map(Node::getLiteralLexicalForm)
                .distinct()
                .toList();
    }

    private static boolean isForeign(Node label) {
        String language = label.getLiteralLanguage().toLowerCase(Locale.ROOT);
        return !language.isEmpty() && !language.equals("en") && !language.startsWith("en-");
    }
}
