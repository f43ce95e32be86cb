package org.w3id.belfry.internal.logic.dl.normalform;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.logic.dl.normalform.DlStatement.Holds;

/**
 * One test for the tableau: whether the target follows, or with no target a contradiction. Probes that differ only in
 * subject and target can share a tableau, and those with one subject its models.
 *
 * @param assumptions statements that are added to the knowledge base
 * @param subject a class that {@link FreshNames#ROOT} is assumed to be in
 * @param about the individuals that must be present
 */
public record EntailmentCheck(
        List<DlStatement> assumptions,
        OWLClass subject,
        List<OWLIndividual> about,
        @Nullable Target target) {
    /** A ground atom. The predicate is a class, an object property, or an individual as its nominal. */
    public record Target(
            OWLObject predicate,
            OWLIndividual first,
            @Nullable OWLIndividual second) {}

    /** The probes that must all succeed for the axiom to be entailed. */
    public static List<EntailmentCheck> of(OWLAxiom axiom, Roles roles) {
        List<DlStatement> statements = AxiomTranslator.of(axiom);
        List<DlStatement> builtIns = AxiomTranslator.builtIns(statements);
        return statements.stream()
                .flatMap(statement -> of(statement, roles))
                .map(probe -> probe.assuming(builtIns))
                .toList();
    }

    /** Whether these individuals, and all that they are linked with, contradict the axioms. */
    public static EntailmentCheck consistency(List<OWLIndividual> individuals) {
        return new EntailmentCheck(List.of(), OWL.getOWLThing(), individuals, null);
    }

    public EntailmentCheck assuming(List<DlStatement> more) {
        return more.isEmpty()
                ? this
                : new EntailmentCheck(
                        Stream.concat(assumptions.stream(), more.stream()).toList(), subject, about, target);
    }

    private EntailmentCheck seeking(OWLObject predicate, OWLIndividual first, @Nullable OWLIndividual second) {
        return new EntailmentCheck(assumptions, subject, about, new Target(predicate, first, second));
    }

    private static Stream<EntailmentCheck> of(DlStatement goal, Roles roles) {
        if (goal instanceof Holds holds) {
            return holds.concept().conjuncts().stream().map(EntailmentCheck::holds);
        } else if (goal instanceof DlStatement.Disjoint disjoint) {
            return AxiomTranslator.pairs(disjoint.concepts(), (first, second) -> new Holds(first.implies(second.not())))
                    .stream()
                    .flatMap(pair -> of(pair, roles));
        } else if (goal instanceof DlStatement.Link link) {
            EntailmentCheck both = consistency(List.of(link.from(), link.to()));
            return Stream.of(
                    roles.isSimple(link.role()) && !link.role().isTopEntity()
                            ? both.seeking(link.role(), link.from(), link.to())
                            : both.assuming(marking(link.from(), link.role()))
                                    .seeking(FreshNames.WANTED, link.to(), null));
        } else if (goal instanceof DlStatement.Same same) {
            return Stream.of(
                    consistency(List.of(same.first(), same.second())).seeking(same.second(), same.first(), null));
        } else if (goal instanceof DlStatement.Inclusion inclusion) {
            return Stream.of(inclusion(inclusion));
        } else if (goal instanceof DlStatement.DisjointRoles disjoint) {
            OWLPropertyExpression both = freshRole(disjoint.first(), "both");
            return Stream.of(holds(DlConcept.only(both, DlConcept.bottom()))
                    .assuming(List.of(under(both, disjoint.first()), under(both, disjoint.second()))));
        } else if (goal instanceof DlStatement.Definition definition) {
            OWLDataProperty value = OWL.getOWLDataProperty(FreshNames.iri("value"));
            DlConcept datatype = ConceptTranslator.of(definition.datatype());
            return Stream.of(
                            datatype.implies(definition.range()),
                            definition.range().implies(datatype))
                    .map(half -> holds(DlConcept.only(value, half)));
        } else if (goal instanceof DlStatement.Key key) {
            return Stream.of(key(key));
        }
        throw Refusals.invalid("A SWRL rule is outside OWL 2 DL, so it cannot be asked about.");
    }

    /** Puts all that the individual has the role to in {@link FreshNames#WANTED}. */
    public static List<DlStatement> marking(OWLIndividual individual, OWLPropertyExpression role) {
        return List.of(
                new Holds(DlConcept.name(individual).implies(DlConcept.only(role, DlConcept.name(FreshNames.WANTED)))));
    }

    /** Puts all members of the concept in {@link FreshNames#WANTED}. */
    public static List<DlStatement> recognising(DlConcept concept) {
        return List.of(new Holds(concept.implies(DlConcept.name(FreshNames.WANTED))));
    }

    /** Whether everything is in the concept: whether an element outside it is impossible. */
    public static EntailmentCheck holds(DlConcept concept) {
        if (concept instanceof DlConcept.Self self && self.positive()) {
            // Reflexivity, in a form that suits non-simple roles too.
            DlConcept marked = DlConcept.name(FreshNames.WANTED);
            return holds(marked.implies(DlConcept.some(self.role(), marked)));
        }
        List<DlConcept> rest = new ArrayList<>(concept.disjuncts());
        OWLObject nominal = take(rest, 0, name -> name.isNominal() && !name.positive());
        if (nominal instanceof OWLIndividual individual) {
            return instance(individual, DlConcept.or(rest));
        }
        OWLObject wanted = take(rest, rest.size() - 1, name -> name.symbol() instanceof OWLClass && name.positive());
        DlConcept premise = DlConcept.or(rest).not();
        EntailmentCheck probe = consistency(List.of());
        if (premise instanceof DlConcept.Name name && name.positive() && name.symbol() instanceof OWLClass subject) {
            probe = new EntailmentCheck(List.of(), subject, List.of(), null);
        } else if (!premise.equals(DlConcept.top())) {
            probe = probe.assuming(
                    List.of(new Holds(DlConcept.name(FreshNames.ROOT).implies(premise))));
        }
        return wanted == null ? probe : probe.seeking(wanted, FreshNames.ROOT, null);
    }

    private static @Nullable OWLObject take(List<DlConcept> concepts, int index, Predicate<DlConcept.Name> wanted) {
        if (!concepts.isEmpty() && concepts.get(index) instanceof DlConcept.Name name && wanted.test(name)) {
            concepts.remove(index);
            return name.symbol();
        }
        return null;
    }

    private static EntailmentCheck instance(OWLIndividual individual, DlConcept concept) {
        EntailmentCheck probe = consistency(List.of(individual));
        if (concept instanceof DlConcept.Name name && name.positive() && name.symbol() instanceof OWLClass) {
            return probe.seeking(name.symbol(), individual, null);
        } else if (concept.equals(DlConcept.bottom())) {
            return probe;
        }
        // Where the members can be recognised without a choice, one tableau serves all individuals.
        return concept.not().isConstraint()
                ? probe.assuming(recognising(concept)).seeking(FreshNames.WANTED, individual, null)
                : probe.assuming(List.of(new Holds(DlConcept.name(individual).implies(concept.not()))));
    }

    private static EntailmentCheck inclusion(DlStatement.Inclusion inclusion) {
        if (inclusion.role().isDataPropertyExpression()) {
            OWLPropertyExpression outside = freshRole(inclusion.role(), "outside");
            return holds(DlConcept.only(outside, DlConcept.bottom()))
                    .assuming(List.of(
                            under(outside, inclusion.chain().get(0)),
                            new DlStatement.DisjointRoles(outside, inclusion.role())));
        }
        DlConcept path = DlConcept.name(FreshNames.WANTED);
        for (int i = inclusion.chain().size() - 1; i >= 0; i--) {
            path = DlConcept.some(inclusion.chain().get(i), path);
        }
        return holds(path.implies(DlConcept.some(inclusion.role(), DlConcept.name(FreshNames.WANTED))));
    }

    private static EntailmentCheck key(DlStatement.Key key) {
        OWLIndividual first = OWL.getOWLNamedIndividual(FreshNames.iri("first"));
        OWLIndividual second = OWL.getOWLNamedIndividual(FreshNames.iri("second"));
        List<DlStatement> twins = new ArrayList<>();
        for (OWLIndividual twin : List.of(first, second)) {
            twins.add(new Holds(DlConcept.name(twin).implies(key.concept())));
            for (OWLPropertyExpression role : key.roles()) {
                OWLIndividual value = OWL.getOWLNamedIndividual(FreshNames.iri("value " + role));
                twins.add(
                        role.isNamed()
                                ? new DlStatement.Link(role, twin, value)
                                : new DlStatement.Link(Roles.named(role), value, twin));
            }
        }
        return consistency(List.of(first, second)).assuming(twins).seeking(second, first, null);
    }

    private static OWLPropertyExpression freshRole(OWLPropertyExpression like, String name) {
        return like.isDataPropertyExpression()
                ? OWL.getOWLDataProperty(FreshNames.iri(name))
                : OWL.getOWLObjectProperty(FreshNames.iri(name));
    }

    private static DlStatement under(OWLPropertyExpression sub, OWLPropertyExpression role) {
        return new DlStatement.Inclusion(List.of(sub), role);
    }

    /** Visits the symbols that the probe gives members (positive), or whose members it looks for (negative). */
    public void symbols(boolean positive, Consumer<OWLObject> visitor) {
        assumptions.forEach(statement -> statement.symbols(positive, visitor));
        if (positive) {
            visitor.accept(subject);
            about.forEach(visitor);
        } else if (target != null) {
            visitor.accept(target.predicate());
        }
    }
}
