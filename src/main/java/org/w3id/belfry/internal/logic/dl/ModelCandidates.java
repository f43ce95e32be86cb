package org.w3id.belfry.internal.logic.dl;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLProperty;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.internal.formula.Boundary;
import org.w3id.belfry.internal.formula.Bounds;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.logic.dl.datatype.Datatypes;
import org.w3id.belfry.internal.logic.dl.normalform.AxiomTranslator;
import org.w3id.belfry.internal.logic.dl.normalform.ConceptTranslator;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;
import org.w3id.belfry.internal.logic.dl.normalform.DlStatement;
import org.w3id.belfry.internal.logic.dl.normalform.EntailmentCheck;
import org.w3id.belfry.internal.logic.dl.normalform.FreshNames;
import org.w3id.belfry.internal.logic.dl.normalform.Roles;
import org.w3id.belfry.internal.logic.dl.tableau.TableauModel;
import org.w3id.belfry.internal.logic.search.BoundarySearch;

/** Reads the candidates of a listing off models: what a model of a world lacks, that world does not entail. */
public final class ModelCandidates {
    private final DlEngine engine;

    ModelCandidates(DlEngine engine) {
        this.engine = engine;
    }

    /** Some assumptions, and what to read off their models. */
    public final class Survey {
        private final EntailmentCheck probe;
        private final Function<TableauModel, Stream<? extends OWLObject>> reading;

        private Survey(EntailmentCheck probe, Function<TableauModel, Stream<? extends OWLObject>> reading) {
            this.probe = probe.assuming(AxiomTranslator.builtIns(probe.assumptions()));
            this.reading = reading;
        }

        /** Whether its module has one of the axioms that the engine was told are hard. */
        public boolean isHard() {
            return engine.theory().module(probe).isHard();
        }

        /**
         * What is found in the models of all consistent worlds, with auxiliary names among it; empty if the models
         * cannot tell, because such a world contradicts the assumptions or the module is outside OWL 2 DL.
         *
         * @param inconsistent the inconsistent worlds
         * @param contradicting worlds that are known to contradict the assumptions
         */
        public Optional<Set<OWLObject>> run(Boundary inconsistent, Boundary contradicting, Budget budget) {
            if (!contradicting.implies(inconsistent, budget) || !engine.isDecidable(probe, budget)) {
                return Optional.empty();
            }
            Set<OWLObject> found = new HashSet<>();
            Bounds bounds = engine.search(
                    probe,
                    inconsistent,
                    BoundarySearch.EXHAUSTIVE,
                    model -> reading.apply(model).forEach(found::add),
                    budget);
            return bounds.lower().implies(inconsistent, budget) ? Optional.of(found) : Optional.empty();
        }
    }

    /** The classes above a class expression. */
    public Survey superClasses(OWLClassExpression type) {
        DlConcept concept = ConceptTranslator.of(type);
        EntailmentCheck probe = type.isNamed() && !type.isOWLNothing()
                ? new EntailmentCheck(List.of(), type.asOWLClass(), List.of(), null)
                : about(FreshNames.ROOT)
                        .assuming(List.of(new DlStatement.Holds(
                                DlConcept.name(FreshNames.ROOT).implies(concept))));
        return new Survey(probe, model -> labels(model, FreshNames.ROOT));
    }

    /** The properties that have any pair where the given one has. */
    public Survey superProperties(OWLProperty property) {
        EntailmentCheck probe = EntailmentCheck.holds(DlConcept.only(property, DlConcept.bottom()));
        return new Survey(probe, model -> engine.theory().module(probe).symbols().stream());
    }

    /** The classes of an individual, and the individuals that it is the same as. */
    public Survey types(OWLIndividual individual) {
        return new Survey(about(individual), model -> labels(model, individual));
    }

    /** The members of a class expression, among the individuals that can affect the given one. */
    public Survey members(OWLClassExpression type, OWLIndividual near) {
        DlConcept concept = ConceptTranslator.of(type);
        return concept instanceof DlConcept.Name name && name.positive() && type.isNamed()
                ? members(about(near), type.asOWLClass())
                : members(about(near).assuming(EntailmentCheck.recognising(concept)), FreshNames.WANTED);
    }

    private Survey members(EntailmentCheck probe, OWLClass type) {
        return new Survey(probe, model -> {
            Object predicate = model.clauses.predicate(type);
            return model.elements.stream()
                    .filter(element -> element.labels.containsKey(predicate))
                    .flatMap(element -> element.names.stream());
        });
    }

    /** The individuals or literals that an individual has a property, or an inverse, to. */
    public Survey successors(OWLIndividual individual, OWLPropertyExpression role) {
        if (role.isDataPropertyExpression()) {
            return new Survey(
                    about(individual),
                    model -> model.successors(individual, role)
                            .flatMap(model::symbols)
                            .flatMap(Datatypes::literals));
        }
        return engine.theory().roles().isSimple(role) && !Roles.named(role).isTopEntity()
                ? new Survey(
                        about(individual),
                        model -> model.successors(individual, role).flatMap(element -> element.names.stream()))
                : members(about(individual).assuming(EntailmentCheck.marking(individual, role)), FreshNames.WANTED);
    }

    /** Every literal that the axioms mention. */
    public Set<OWLLiteral> literals() {
        Set<OWLLiteral> literals = new LinkedHashSet<>();
        engine.theory()
                .rules()
                .forEach(rule -> rule.statement()
                        .demands()
                        .forEach(demand -> demand.walk(concept -> {
                            if (concept instanceof DlConcept.Name name) {
                                Datatypes.literals(name.symbol()).forEach(literals::add);
                            }
                        })));
        return literals;
    }

    private static EntailmentCheck about(OWLIndividual individual) {
        return EntailmentCheck.consistency(List.of(individual));
    }

    private static Stream<OWLObject> labels(TableauModel model, OWLIndividual individual) {
        return Stream.ofNullable(model.element(individual)).flatMap(model::symbols);
    }
}
