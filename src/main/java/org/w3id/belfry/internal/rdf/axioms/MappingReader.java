package org.w3id.belfry.internal.rdf.axioms;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.rdf.alignment.Cell;
import org.w3id.belfry.internal.rdf.alignment.Mapping;
import org.w3id.belfry.internal.rdf.labels.CoinReader;
import org.w3id.belfry.internal.rdf.labels.Label;
import org.w3id.belfry.internal.rdf.owl.Entities;
import org.w3id.belfry.internal.rdf.owl.EntityKinds;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Gives each cell its axiom: of classes, properties or individuals, as the ontologies have its entities. */
public final class MappingReader {
    /** In the order in which they win for a name that is of several kinds. */
    private enum Kind {
        CLASS("a class"),
        OBJECT_PROPERTY("an object property"),
        DATA_PROPERTY("a data property"),
        INDIVIDUAL("an individual"),
        ANNOTATION_PROPERTY("an annotation property");

        private final String title;

        Kind(String title) {
            this.title = title;
        }
    }

    private static final Map<String, Kind> STATED = Map.of(
            "class", Kind.CLASS,
            "objectproperty", Kind.OBJECT_PROPERTY,
            "dataproperty", Kind.DATA_PROPERTY,
            "datatypeproperty", Kind.DATA_PROPERTY,
            "namedindividual", Kind.INDIVIDUAL,
            "annotationproperty", Kind.ANNOTATION_PROPERTY);

    private final Reading reading;
    private final Entities entities;
    private final EntityKinds kinds;

    /** The kinds of each mapped name before any mapping is read; none for a name that the ontologies lack. */
    private final Map<String, Set<Kind>> known = new HashMap<>();

    MappingReader(Reading reading, Entities entities, EntityKinds kinds) {
        this.reading = reading;
        this.entities = entities;
        this.kinds = kinds;
    }

    /** The mappings with their axioms. Each that gives none is reported. */
    List<Mapping> read(List<Mapping> cells) {
        List<Mapping> mappings = new ArrayList<>(cells.size());
        for (List<Mapping> linked : Partition.bySharedKeys(cells, mapping -> strangers(mapping.cell()))) {
            // A name that the ontologies lack takes the kind of what it is mapped to, through any number of steps.
            Set<Kind> around = EnumSet.noneOf(Kind.class);
            linked.stream()
                    .map(Mapping::cell)
                    .filter(MappingReader::isLogical)
                    .forEach(cell -> ends(cell).forEach(name -> around.addAll(kindsOf(name))));
            linked.forEach(mapping -> mappings.add(read(mapping, around)));
        }
        return mappings;
    }

    /** Puts each axiom in force by the coin and the contexts of its cell. */
    public static void addTo(AxiomCollector axioms, List<Mapping> mappings, CoinReader coins) {
        for (Mapping mapping : mappings) {
            OWLAxiom axiom = mapping.axiom();
            if (axiom != null) {
                Supplier<String> place = () -> "the mapping " + mapping.cell();
                axioms.addMapped(axiom, new Label(mapping.contexts(), coin(mapping, coins), mapping.node(), place));
            }
        }
    }

    private static int coin(Mapping mapping, CoinReader coins) {
        BigDecimal confidence = mapping.cell().confidence();
        if (confidence.compareTo(BigDecimal.ONE) == 0) {
            return Label.NO_COIN;
        }
        List<Statement> stated = coins.confidences(mapping.node());
        List<Node> parameters = stated.stream()
                .map(Statement::object)
                .filter(Node::isURI)
                .limit(1)
                .toList();
        CoinReader.Chances probability = parameters.isEmpty()
                ? new CoinReader.Chances(new TreeSet<>(List.of(confidence)), new TreeMap<>())
                : coins.probabilities(parameters);
        int coin = mapping.node().isURI()
                ? coins.named(mapping.node(), probability)
                : coins.generated(mapping.identity(), probability);
        coins.noteSource(coin, stated, () -> "the mapping " + mapping.cell());
        return coin;
    }

    private Mapping read(Mapping mapping, Set<Kind> around) {
        reading.budget().checkTime();
        Cell cell = mapping.cell();
        try {
            if (cell.isNegated()) {
                throw Unreadable.outsideOwl("it is negated");
            } else if (ends(cell).anyMatch(Cell::isNoTerm)) {
                throw Unreadable.outsideOwl("sssom:NoTermFound is no entity");
            } else if (cell.subject().equals(cell.object())) {
                throw Unreadable.outsideOwl("it maps a name to itself");
            } else if (mapping.node().isURI()
                    && reading.index().about(mapping.node()).isA(Term.VARIABLE)) {
                throw new Unreadable("its cell is a bel:Variable too");
            }
            Cell.Sense sense =
                    cell.sense().orElseThrow(() -> Unreadable.outsideOwl("its relation has no logical reading"));
            Node subject = NodeFactory.createURI(cell.subject());
            Node object = NodeFactory.createURI(cell.object());
            return mapping.with(
                    sense == Cell.Sense.BROADER
                            ? axiom(kind(mapping, around), object, subject, false)
                            : axiom(kind(mapping, around), subject, object, sense == Cell.Sense.EQUIVALENT));
        } catch (Unreadable fault) {
            String message = "The mapping " + cell + " gives no axiom: " + fault.reason() + ".";
            if (fault.isError()) {
                reading.problems().error(mapping.node(), message);
            } else {
                reading.problems().warning(mapping.node(), message);
            }
            return mapping;
        }
    }

    /** The kind that the cell states, as SSSOM's subject_type does, or else the one that the ontologies show. */
    private Kind kind(Mapping mapping, Set<Kind> around) {
        Cell cell = mapping.cell();
        List<Kind> stated = Cell.TYPES.stream()
                .map(column -> cell.columns().getOrDefault(column, "").toLowerCase(Locale.ROOT))
                .map(type -> STATED.get(type.replaceAll("^http.*#|^(?:owl|rdfs)|\\W", "")))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (stated.isEmpty()) {
            return kind(cell, around);
        } else if (stated.size() > 1) {
            throw Unreadable.outsideOwl("it maps " + stated.get(0).title + " to " + stated.get(1).title);
        }
        Kind kind = stated.get(0);
        if (ends(cell).map(this::kindsOf).anyMatch(some -> !some.isEmpty() && !some.contains(kind))) {
            String cause = "says that it maps " + kind.title + ", and is read so, but the ontologies have another kind";
            reading.problems().repeatedWarning(cause, mapping.node(), "The mapping " + cell + " " + cause + ".");
        }
        return kind;
    }

    private Kind kind(Cell cell, Set<Kind> around) {
        Set<Kind> first = kindsOf(cell.subject());
        Set<Kind> second = kindsOf(cell.object());
        Kind named = namedBy(cell.relation());
        Set<Kind> shared = EnumSet.allOf(Kind.class);
        Stream.of(first, second).filter(some -> !some.isEmpty()).forEach(shared::retainAll);
        if (shared.isEmpty()) {
            throw Unreadable.outsideOwl("it maps " + first.iterator().next().title + " to "
                    + second.iterator().next().title);
        } else if (first.isEmpty() && second.isEmpty() && around.size() == 1) {
            return around.iterator().next();
        }
        return shared.contains(named) ? named : shared.iterator().next();
    }

    private static Kind namedBy(String relation) {
        if (relation.endsWith("sameAs")) {
            return Kind.INDIVIDUAL;
        }
        return relation.contains("Property") ? Kind.OBJECT_PROPERTY : Kind.CLASS;
    }

    private OWLAxiom axiom(Kind kind, Node sub, Node sup, boolean equivalent) {
        return switch (kind) {
            case CLASS ->
                equivalent
                        ? OWL.getOWLEquivalentClassesAxiom(entities.owlClass(sub), entities.owlClass(sup))
                        : OWL.getOWLSubClassOfAxiom(entities.owlClass(sub), entities.owlClass(sup));
            case OBJECT_PROPERTY -> {
                OWLObjectProperty first = entities.objectProperty(sub);
                OWLObjectProperty second = entities.objectProperty(sup);
                yield equivalent
                        ? OWL.getOWLEquivalentObjectPropertiesAxiom(first, second)
                        : OWL.getOWLSubObjectPropertyOfAxiom(first, second);
            }
            case DATA_PROPERTY ->
                equivalent
                        ? OWL.getOWLEquivalentDataPropertiesAxiom(dataProperty(sub), dataProperty(sup))
                        : OWL.getOWLSubDataPropertyOfAxiom(dataProperty(sub), dataProperty(sup));
            case INDIVIDUAL -> {
                if (!equivalent) {
                    throw Unreadable.outsideOwl("one individual cannot subsume another");
                }
                yield OWL.getOWLSameIndividualAxiom(entities.individual(sub), entities.individual(sup));
            }
            case ANNOTATION_PROPERTY -> throw Unreadable.outsideOwl("annotation properties have no logical meaning");
        };
    }

    private OWLDataProperty dataProperty(Node name) {
        kinds.properties().putIfAbsent(name, EntityKinds.Property.DATA);
        return entities.dataProperty(name);
    }

    private static boolean isLogical(Cell cell) {
        return !cell.isNegated() && cell.sense().isPresent();
    }

    private static Stream<String> ends(Cell cell) {
        return Stream.of(cell.subject(), cell.object());
    }

    private List<String> strangers(Cell cell) {
        List<String> names = ends(cell).filter(name -> kindsOf(name).isEmpty()).toList();
        return isLogical(cell) ? names : List.of();
    }

    private Set<Kind> kindsOf(String iri) {
        return known.computeIfAbsent(iri, unused -> {
            Node name = NodeFactory.createURI(iri);
            Set<Kind> found = EnumSet.noneOf(Kind.class);
            if (entities.hasClass(name) || Term.of(name) == Term.THING || Term.of(name) == Term.NOTHING) {
                found.add(Kind.CLASS);
            }
            if (kinds.isLogical(name)) {
                found.add(kinds.of(name) == EntityKinds.Property.DATA ? Kind.DATA_PROPERTY : Kind.OBJECT_PROPERTY);
            } else if (kinds.of(name) == EntityKinds.Property.ANNOTATION) {
                found.add(Kind.ANNOTATION_PROPERTY);
            }
            if (entities.hasIndividual(name)) {
                found.add(Kind.INDIVIDUAL);
            }
            return found;
        });
    }
}
