package org.w3id.belfry.internal.rdf.axioms;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.kb.Assertion;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.rdf.alignment.Mapping;
import org.w3id.belfry.internal.rdf.facts.AnnotationCollector;
import org.w3id.belfry.internal.rdf.facts.StoredFacts;
import org.w3id.belfry.internal.rdf.owl.AxiomMapper;
import org.w3id.belfry.internal.rdf.owl.Entities;
import org.w3id.belfry.internal.rdf.owl.EntityKinds;
import org.w3id.belfry.internal.rdf.owl.KindInference;
import org.w3id.belfry.internal.rdf.scan.BlankNames;
import org.w3id.belfry.internal.rdf.scan.ClaimedNodes;
import org.w3id.belfry.internal.rdf.scan.OwlGrammar;
import org.w3id.belfry.internal.rdf.scan.Problems;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Reifier;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** The statements that no other reader claims, read as OWL axioms. Whatever is left out of them is reported. */
public final class OntologyReader {
    private static final String NO_INDIVIDUALS =
            "variables, contexts, reifiers and ontology headers are no individuals of the ontology";

    private final Reading reading;
    private final StatementIndex index;
    private final ClaimedNodes claims;
    private final Problems problems;
    private final List<Reifier> reifiers;
    private final List<Statement> statements = new ArrayList<>();
    /** Assertions about claimed nodes, which are annotations of those nodes. */
    private final List<Statement> aside = new ArrayList<>();

    private final List<Statement> ofHeaders = new ArrayList<>();

    private final EntityKinds kinds;
    private final BlankNames blankNames;
    private final Entities entities;
    private final AxiomMapper mapper;

    /** Sorts the statements and infers the kinds of their names. The claims must be closed. */
    public OntologyReader(Reading reading, List<Reifier> reifiers) {
        this.reading = reading;
        this.index = reading.index();
        this.claims = reading.claims();
        this.problems = reading.problems();
        this.reifiers = reifiers;
        index.forEach(this::sort);
        List<Statement> evidence = new ArrayList<>(statements);
        for (Reifier reifier : reifiers) {
            if (reifier.isLabelled() || reifier.asserts()) {
                reifier.subjects().forEach(evidence::addAll);
            }
        }
        evidence.subList(statements.size(), evidence.size()).removeIf(statement -> !isOfOntology(statement));
        evidence.addAll(index.plain().evidence(claims));
        kinds = KindInference.infer(evidence, reading);
        blankNames = new BlankNames(index, reading.budget());
        entities = new Entities(kinds, blankNames, reading);
        mapper = new AxiomMapper(entities, kinds, reading);
    }

    /** Takes the ontology headers out of the ontology: all that is said of them is annotation. */
    public static void claimHeaders(Reading reading) {
        reading.index().forEach(description -> {
            if (isHeader(description)) {
                reading.claims().add(description.subject());
            }
        });
    }

    private static boolean isHeader(ResourceDescription description) {
        return description.isA(Term.ONTOLOGY) || description.has(Term.IMPORTS);
    }

    public Entities entities() {
        return entities;
    }

    public BlankNames blankNames() {
        return blankNames;
    }

    boolean isAnnotationProperty(Node property) {
        return kinds.of(property) == EntityKinds.Property.ANNOTATION;
    }

    private void sort(ResourceDescription description) {
        boolean claimed = claims.contains(description.subject());
        for (Statement statement : description.statements()) {
            if (isOfOntology(statement, claimed)) {
                statements.add(statement);
            } else {
                setAside(statement);
            }
        }
    }

    private void setAside(Statement statement) {
        if (isAssertion(statement)) {
            aside.add(statement);
        }
        boolean annotates = AnnotationReader.isAnnotation(statement) || AnnotationReader.isDeclaration(statement);
        if (annotates && isFreeOrHeader(statement.subject()) && isFreeOrHeader(statement.object())) {
            ofHeaders.add(statement);
        }
    }

    private boolean isFreeOrHeader(Node node) {
        return !claims.contains(node) || (node.isURI() && isHeader(index.about(node)));
    }

    private boolean isOfOntology(Statement statement) {
        return isOfOntology(statement, claims.contains(statement.subject()));
    }

    /** A name may be a class or a property as well as a variable, but no individual. */
    private boolean isOfOntology(Statement statement, boolean subjectClaimed) {
        if (index.isOwnLabel(statement.subject())) {
            return false;
        } else if (subjectClaimed) {
            return (OwlGrammar.isSchema(statement)
                            || OwlGrammar.isAxiomPart(statement)
                            || statement.type() == Term.CLASS)
                    && !ClaimedNodes.isVocabulary(statement.subject());
        }
        return statement.term() == Term.TYPE || !isAssertion(statement) || !claims.contains(statement.object());
    }

    private static boolean isAssertion(Statement statement) {
        return switch (statement.term()) {
            case OTHER, SAME_AS, DIFFERENT_FROM -> true;
            case TYPE -> !Namespace.isReserved(statement.object());
            default -> false;
        };
    }

    /** Adds the axiom of each main triple, and of each reification that states one without a label. */
    public void addStated(AxiomCollector axioms) {
        statements.forEach(statement -> addStated(List.of(statement), axioms));
        for (Reifier reifier : reifiers) {
            if (reifier.asserts()) {
                reifier.subjects().stream()
                        .filter(copies -> copies.stream().allMatch(this::isOfOntology))
                        .forEach(copies -> addStated(copies, axioms));
            }
        }
        ofHeaders.stream()
                .filter(statement -> !looksLogical(statement) || !isAssertion(statement))
                .forEach(statement -> annotate(statement, axioms));
        aside.stream()
                .filter(this::looksLogical)
                .forEach(statement -> report(statement, Unreadable.outsideOwl(NO_INDIVIDUALS)));
    }

    /** Adds a main triple that the index does not show. To be called before {@link #addStated(Axioms)}. */
    void addMainTriple(Statement statement, AxiomCollector axioms) {
        if (isOfOntology(statement)) {
            addStated(List.of(statement), axioms);
        } else {
            setAside(statement);
        }
    }

    private static void annotate(Statement statement, AxiomCollector axioms) {
        axioms.annotations().add(statement, axioms.sources().stated(statement.graph()));
    }

    private void addStated(List<Statement> copies, AxiomCollector axioms) {
        try {
            OWLAxiom axiom = axiom(copies, mapper);
            if (axiom != null) {
                axioms.addStated(axiom, copies.get(0));
            } else if (AnnotationReader.isAnnotation(copies.get(0)) || AnnotationReader.isDeclaration(copies.get(0))) {
                annotate(copies.get(0), axioms);
            }
        } catch (Unreadable fault) {
            report(first(copies), fault);
        }
    }

    /** Reads the probabilistic concepts and roles of Prob-EL. */
    public ProbabilisticNames probabilisticNames(AxiomCollector axioms) {
        return new ProbabilisticReader(reading, entities, kinds, axioms).read(reifiers);
    }

    /** Gives the cells their axioms. To be called when all other axioms are read, which tell the kinds of names. */
    public List<Mapping> mappings(List<Mapping> cells) {
        return new MappingReader(reading, entities, kinds).read(cells);
    }

    private boolean looksLogical(Statement statement) {
        return !problems.blames(statement.subject())
                && !ClaimedNodes.isVocabulary(statement.subject())
                && switch (statement.term()) {
                    case OTHER -> kinds.isLogical(statement.predicate());
                    case TYPE ->
                        statement.object().isBlank()
                                || kinds.isClass(statement.object())
                                || index.about(statement.subject()).isA(Term.VARIABLE);
                    default -> true;
                };
    }

    /**
     * The axiom or annotation that a label on a triple is for; empty if the axiom is broken, which is reported here.
     *
     * @throws Unreadable if the triple is sound but gives neither
     */
    Optional<LabelReader.Target> labelled(List<Statement> copies) {
        for (Statement copy : copies) {
            if (!isOfOntology(copy)) {
                throw new Unreadable(NO_INDIVIDUALS);
            }
        }
        OWLAxiom axiom;
        try {
            axiom = axiom(copies, mapper);
        } catch (Unreadable fault) {
            if (!fault.isError()) {
                throw fault;
            }
            report(first(copies), fault);
            return Optional.empty();
        }
        if (axiom == null && !AnnotationReader.isAnnotation(copies.get(0))) {
            throw new Unreadable("the triple is a declaration or only a part of an expression");
        }
        return Optional.of(new LabelReader.Target(copies.get(0), axiom));
    }

    /** Warns of each axiom that is merely quoted, since whoever wrote it may have meant to state it. */
    public void warnOfQuoted(AxiomCollector axioms, StoredFacts facts) {
        Predicate<OWLAxiom> stated =
                axiom -> Facts.isFact(axiom) ? facts.findFact(Assertion.of(axiom)) >= 0 : axioms.isInSchema(axiom);
        // A mapper of its own keeps the names in quoted triples out of the signature.
        AxiomMapper quoting = new AxiomMapper(new Entities(kinds, blankNames, reading), kinds, reading);
        for (Reifier reifier : reifiers) {
            for (List<Statement> copies : reifier.subjects()) {
                if (reifier.quotes() && !problems.blames(reifier.node()) && isUnstated(copies, quoting, stated)) {
                    String triple = index.showAxiom(first(copies));
                    problems.repeatedWarning(
                            "quoted",
                            reifier.node(),
                            "The triple " + triple + " is no axiom: it is only reified, and without a label.");
                }
            }
        }
    }

    private boolean isUnstated(List<Statement> copies, AxiomMapper quoting, Predicate<OWLAxiom> stated) {
        try {
            OWLAxiom axiom = axiom(copies, quoting);
            return axiom != null && !stated.test(axiom);
        } catch (Unreadable fault) {
            return copies.stream()
                    .noneMatch(copy -> index.about(copy.subject()).statements().contains(copy));
        }
    }

    /** The one axiom that the copies of a triple agree on. */
    private @Nullable OWLAxiom axiom(List<Statement> copies, AxiomMapper chosen) {
        reading.budget().checkTime();
        try {
            OWLAxiom axiom = chosen.axiom(copies.get(0));
            for (int copy = 1; copy < copies.size(); copy++) {
                if (!Objects.equals(axiom, chosen.axiom(copies.get(copy)))) {
                    throw Unreadable.outsideOwl("its reification has several sources or targets that differ");
                }
            }
            return axiom;
        } catch (BelfryException refusal) {
            throw Reading.placed(refusal, "the axiom " + index.showAxiom(first(copies)));
        } catch (OWLRuntimeException | IllegalArgumentException refusal) {
            throw new Unreadable("the OWL API refuses it (" + refusal.getMessage() + ")");
        }
    }

    private void report(Statement statement, Unreadable fault) {
        Node node = statement.subject();
        String shown = index.showAxiom(statement);
        if (fault.isError()) {
            problems.error(node, "The axiom " + shown + " cannot be read: " + fault.reason() + ".");
        } else {
            problems.repeatedWarning(
                    fault.reason(), node, "The triple " + shown + " is not read as an axiom: " + fault.reason() + ".");
        }
    }

    /** The copy to name in a message, whatever order the store has them in. */
    Statement first(List<Statement> copies) {
        return Collections.min(copies, Comparator.comparing(index::showAxiom));
    }

    public AnnotationCollector.Properties properties() {
        return new AnnotationCollector.Properties(kinds.annotationProperties(), kinds.metadata());
    }
}
