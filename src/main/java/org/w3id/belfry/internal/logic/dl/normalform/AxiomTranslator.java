package org.w3id.belfry.internal.logic.dl.normalform;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAsymmetricObjectPropertyAxiom;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDatatypeDefinitionAxiom;
import org.semanticweb.owlapi.model.OWLDifferentIndividualsAxiom;
import org.semanticweb.owlapi.model.OWLDisjointClassesAxiom;
import org.semanticweb.owlapi.model.OWLDisjointUnionAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLEquivalentClassesAxiom;
import org.semanticweb.owlapi.model.OWLHasKeyAxiom;
import org.semanticweb.owlapi.model.OWLIndividualAxiom;
import org.semanticweb.owlapi.model.OWLInverseObjectPropertiesAxiom;
import org.semanticweb.owlapi.model.OWLNaryPropertyAxiom;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLObjectPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLProperty;
import org.semanticweb.owlapi.model.OWLPropertyAxiom;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiomShortCut;
import org.semanticweb.owlapi.model.OWLSubPropertyAxiom;
import org.semanticweb.owlapi.model.OWLSubPropertyChainOfAxiom;
import org.semanticweb.owlapi.model.OWLSymmetricObjectPropertyAxiom;
import org.semanticweb.owlapi.model.OWLTransitiveObjectPropertyAxiom;
import org.semanticweb.owlapi.model.SWRLAtom;
import org.semanticweb.owlapi.model.SWRLRule;
import org.w3id.belfry.internal.logic.dl.normalform.DlStatement.Holds;
import org.w3id.belfry.internal.logic.dl.normalform.DlStatement.Inclusion;

/** Translates an axiom into statements that together say the same. */
public final class AxiomTranslator {
    private AxiomTranslator() {}

    public static List<DlStatement> of(OWLAxiom axiom) {
        if (!axiom.isLogicalAxiom()) {
            return List.of();
        } else if (axiom instanceof SWRLRule rule) {
            List<OWLObject> body = rule.body()
                    .map(SWRLAtom::getPredicate)
                    .filter(name -> name instanceof OWLClass || name instanceof OWLProperty)
                    .map(OWLObject.class::cast)
                    .filter(name -> !name.isTopEntity())
                    .toList();
            List<OWLObject> head = rule.head()
                    .map(SWRLAtom::getPredicate)
                    .filter(name -> name instanceof OWLClass || name instanceof OWLObjectProperty)
                    .map(OWLEntity.class::cast)
                    .filter(name -> !name.getIRI().isReservedVocabulary())
                    .map(OWLObject.class::cast)
                    .toList();
            return List.of(new DlStatement.SwrlRule(
                    body,
                    head.size() == rule.headList().size() ? head : List.of(),
                    rule.signature().map(OWLObject.class::cast).toList()));
        } else if (axiom instanceof OWLDatatypeDefinitionAxiom definition) {
            return List.of(new DlStatement.Definition(
                    definition.getDatatype(), ConceptTranslator.of(definition.getDataRange())));
        } else if (axiom instanceof OWLHasKeyAxiom key) {
            return List.of(new DlStatement.Key(
                    ConceptTranslator.of(key.getClassExpression()),
                    key.propertyExpressions().toList()));
        } else if (axiom instanceof OWLIndividualAxiom assertion) {
            return aboutIndividuals(assertion);
        }
        return axiom instanceof OWLPropertyAxiom ? aboutRoles(axiom) : aboutClasses(axiom);
    }

    /** What gives the built-in properties in these statements their meaning. */
    public static List<DlStatement> builtIns(List<DlStatement> statements) {
        Set<OWLObject> used = new HashSet<>(2);
        Consumer<OWLObject> note = symbol -> {
            if (symbol instanceof OWLProperty property && (property.isTopEntity() || property.isBottomEntity())) {
                used.add(property);
            }
        };
        for (DlStatement statement : statements) {
            statement.symbols(true, note);
            statement.symbols(false, note);
        }
        List<DlStatement> meaning = new ArrayList<>();
        for (OWLObject property : used) {
            if (property.isBottomEntity()) {
                meaning.add(new Holds(DlConcept.only((OWLProperty) property, DlConcept.bottom())));
            } else if (property instanceof OWLObjectProperty universal) {
                meaning.add(new Holds(DlConcept.some(FreshNames.TO_HUB, DlConcept.name(FreshNames.HUB))));
                meaning.add(
                        new Inclusion(List.of(FreshNames.TO_HUB, FreshNames.TO_HUB.getInverseProperty()), universal));
            }
        }
        return meaning;
    }

    /** Split as far as is cheap, since each statement joins a module on its own. */
    private static List<DlStatement> include(DlConcept sub, DlConcept sup) {
        List<DlConcept> cases = sup.conjuncts().size() == 1 ? sub.disjuncts() : List.of(sub);
        List<DlStatement> statements = new ArrayList<>(1);
        for (DlConcept condition : cases) {
            sup.conjuncts().forEach(conclusion -> statements.add(new Holds(condition.implies(conclusion))));
        }
        return statements;
    }

    private static List<DlStatement> aboutClasses(OWLAxiom axiom) {
        if (axiom instanceof OWLEquivalentClassesAxiom equivalent) {
            return cycle(ConceptTranslator.all(equivalent.getOperandsAsList()), AxiomTranslator::include);
        } else if (axiom instanceof OWLDisjointClassesAxiom disjoint) {
            return List.of(new DlStatement.Disjoint(ConceptTranslator.all(disjoint.getOperandsAsList())));
        } else if (axiom instanceof OWLDisjointUnionAxiom union) {
            List<DlConcept> parts = ConceptTranslator.all(union.getOperandsAsList());
            List<DlStatement> statements = cycle(
                    List.of(ConceptTranslator.of(union.getOWLClass()), DlConcept.or(parts)), AxiomTranslator::include);
            statements.add(new DlStatement.Disjoint(parts));
            return statements;
        }
        OWLSubClassOfAxiom inclusion = axiom instanceof OWLSubClassOfAxiomShortCut shortCut
                ? shortCut.asOWLSubClassOfAxiom()
                : (OWLSubClassOfAxiom) axiom;
        return include(ConceptTranslator.of(inclusion.getSubClass()), ConceptTranslator.of(inclusion.getSuperClass()));
    }

    private static List<DlStatement> aboutIndividuals(OWLIndividualAxiom axiom) {
        if (axiom instanceof OWLObjectPropertyAssertionAxiom assertion) {
            OWLObjectPropertyAssertionAxiom plain = assertion.getSimplified();
            return List.of(new DlStatement.Link(plain.getProperty(), plain.getSubject(), plain.getObject()));
        } else if (axiom instanceof OWLSameIndividualAxiom same) {
            return cycle(same.getOperandsAsList(), (first, second) -> List.of(new DlStatement.Same(first, second)));
        } else if (axiom instanceof OWLDifferentIndividualsAxiom different) {
            return List.of(new DlStatement.Disjoint(
                    different.individuals().<DlConcept>map(DlConcept::name).toList()));
        }
        return aboutClasses(axiom);
    }

    private static List<DlStatement> aboutRoles(OWLAxiom axiom) {
        if (axiom instanceof OWLSubPropertyAxiom<?> sub) {
            return under(List.of(sub.getSubProperty()), sub.getSuperProperty());
        } else if (axiom instanceof OWLSubPropertyChainOfAxiom chain) {
            return under(List.copyOf(chain.getPropertyChain()), chain.getSuperProperty());
        } else if (axiom instanceof OWLTransitiveObjectPropertyAxiom transitive) {
            return under(List.of(transitive.getProperty(), transitive.getProperty()), transitive.getProperty());
        } else if (axiom instanceof OWLSymmetricObjectPropertyAxiom symmetric) {
            return under(
                    List.of(symmetric.getProperty()), symmetric.getProperty().getInverseProperty());
        } else if (axiom instanceof OWLAsymmetricObjectPropertyAxiom asymmetric) {
            return List.of(new DlStatement.DisjointRoles(
                    asymmetric.getProperty(), asymmetric.getProperty().getInverseProperty()));
        } else if (axiom instanceof OWLInverseObjectPropertiesAxiom inverse) {
            return equivalent(List.of(
                    inverse.getFirstProperty(), inverse.getSecondProperty().getInverseProperty()));
        } else if (axiom instanceof OWLNaryPropertyAxiom<?> nary) {
            List<OWLPropertyExpression> roles = List.copyOf(nary.getOperandsAsList());
            return axiom.isOfType(AxiomType.DISJOINT_OBJECT_PROPERTIES, AxiomType.DISJOINT_DATA_PROPERTIES)
                    ? pairs(roles, DlStatement.DisjointRoles::new)
                    : equivalent(roles);
        }
        return aboutClasses(axiom);
    }

    private static List<DlStatement> equivalent(List<OWLPropertyExpression> roles) {
        List<DlStatement> statements = new ArrayList<>();
        for (int i = 1; i < roles.size(); i++) {
            statements.addAll(under(List.of(roles.get(0)), roles.get(i)));
            statements.addAll(under(List.of(roles.get(i)), roles.get(0)));
        }
        return statements;
    }

    private static List<DlStatement> under(List<OWLPropertyExpression> chain, OWLPropertyExpression role) {
        if (chain.isEmpty()) {
            return List.of(new Holds(new DlConcept.Self(role, true)));
        }
        boolean trivial = Roles.named(role).isTopEntity() || chain.equals(List.of(role));
        return trivial ? List.of() : List.of(new Inclusion(chain, role));
    }

    private static <T> List<DlStatement> cycle(List<T> items, BiFunction<T, T, List<DlStatement>> step) {
        List<DlStatement> statements = new ArrayList<>();
        for (int i = 0; i < items.size() && items.size() > 1; i++) {
            statements.addAll(step.apply(items.get(i), items.get((i + 1) % items.size())));
        }
        return statements;
    }

    public static <T> List<DlStatement> pairs(List<T> items, BiFunction<T, T, DlStatement> pair) {
        List<DlStatement> statements = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            for (int j = i + 1; j < items.size(); j++) {
                statements.add(pair.apply(items.get(i), items.get(j)));
            }
        }
        return statements;
    }
}
