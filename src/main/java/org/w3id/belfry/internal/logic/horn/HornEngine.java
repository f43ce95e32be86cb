package org.w3id.belfry.internal.logic.horn;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassAssertionAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLIndividualAxiom;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLSameIndividualAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Once;
import org.w3id.belfry.internal.logic.Goal;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.Logic;
import org.w3id.belfry.internal.logic.ModelElement;
import org.w3id.belfry.internal.logic.Pairs;
import org.w3id.belfry.internal.logic.Relation;
import org.w3id.belfry.internal.logic.datalog.Clause;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.RuleSet;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.dl.normalform.ConceptTranslator;
import org.w3id.belfry.internal.logic.dl.normalform.DlConcept;

/**
 * Answers about the individuals of a knowledge base, wherever its clauses are exact or bound the answer. For anything
 * else it gives no answer, and another engine must. Safe to share between threads.
 */
public final class HornEngine {
    /** That an individual is in a concept. */
    private record Assertion(OWLObject individual, DlConcept concept) {}

    private final KnowledgeBase knowledgeBase;
    private final HornModel model;
    private final Symbols symbols;
    private final int stranger;
    private final CompleteLogic complete;
    private final AtomTracer stated;
    private final Gap gap;
    private final Gap switchedGap;
    private final Once<Optional<ClassIndex>> classes = new Once<>(this::indexClasses);
    private final Once<ClassIndex> definiteClasses = new Once<>(this::indexDefiniteClasses);

    /**
     * Translates the schema.
     *
     * @param trusting whether certain axioms may be taken for granted: see {@link #explains}
     * @param bounding whether to answer where there are only bounds, with the help of the complete logic
     */
    public HornEngine(
            KnowledgeBase knowledgeBase, boolean trusting, boolean bounding, CompleteLogic complete, Budget budget) {
        this(knowledgeBase, HornModel.of(knowledgeBase, trusting, bounding, budget), complete);
    }

    private HornEngine(KnowledgeBase knowledgeBase, HornModel model, CompleteLogic complete) {
        this.knowledgeBase = knowledgeBase;
        this.model = model;
        this.complete = complete;
        symbols = model.ontology().symbols();
        stranger = model.ontology().stranger();
        stated = model.tracer(Labels.STATED);
        gap = new Gap(model, true);
        switchedGap = new Gap(model, false);
    }

    /** The engine for a knowledge base that differs in its facts alone, if what has been derived can be carried over. */
    public Optional<HornEngine> revised(KnowledgeBase revision) {
        return model.revised(revision).map(later -> new HornEngine(revision, later, complete));
    }

    /** Whether an engine that was {@link #revised} answers all that a new one would, and may be used in its place. */
    public boolean isAsIfFresh(Budget budget) {
        return model.isAsIfFresh(budget);
    }

    /** Whether its derivations show every axiom that they need, so that it may be asked under other labels. */
    public boolean explains() {
        return model.ontology().premises().isEmpty();
    }

    /** As {@link Logic#lineage}. */
    public Optional<Formula> lineage(Goal goal, Labels labels, Budget budget) {
        if (goal == Goal.Defect.INCONSISTENT) {
            return level(IntSet.of(Symbols.NOTHING), budget).map(level -> inconsistency(level, labels, budget));
        }
        if (!(goal instanceof Goal.Entailed entailed)) {
            return Optional.empty();
        }
        Tuple atom = atom(entailed.axiom());
        if (atom != null && model.coverage().of(atom.predicate(), budget).level() == Coverage.Level.EXACT) {
            return Optional.of(tracer(labels).lineage(atom, budget));
        }
        return assertion(entailed.axiom())
                .flatMap(assertion -> Membership.predicates(assertion.concept(), symbols)
                        .flatMap(predicates -> level(predicates, budget))
                        .flatMap(level -> lineage(goal, assertion, level, labels, budget)));
    }

    /** The one atom that a plain assertion about known things is. */
    private @Nullable Tuple atom(OWLAxiom axiom) {
        Tuple atom = null;
        if (axiom instanceof OWLClassAssertionAxiom member && Facts.isFact(axiom)) {
            atom = new Tuple(
                    symbols.findPredicate(member.getClassExpression().asOWLClass()),
                    symbols.find(member.getIndividual()));
        } else if (axiom instanceof OWLPropertyAssertionAxiom<?, ?> link && Facts.isFact(axiom)) {
            atom = new Tuple(
                    symbols.findPredicate((OWLEntity) link.getProperty()),
                    symbols.find(link.getSubject()),
                    symbols.find(link.getObject()));
        }
        return atom != null && atom.isGround() && !isStrange(atom.term(0)) && !isStrange(atom.term(atom.arity() - 1))
                ? atom
                : null;
    }

    /** The axiom as an assertion, if it is one and has at most one individual of which nothing is said. */
    private Optional<Assertion> assertion(OWLAxiom axiom) {
        if (!(axiom instanceof OWLIndividualAxiom)
                || axiom.anonymousIndividuals().findAny().isPresent()
                || axiom.individualsInSignature()
                                .filter(each -> constant(each) == stranger)
                                .count()
                        > 1) {
            return Optional.empty();
        } else if (axiom instanceof OWLClassAssertionAxiom member) {
            return Optional.of(
                    new Assertion(member.getIndividual(), ConceptTranslator.of(member.getClassExpression())));
        } else if (axiom instanceof OWLSameIndividualAxiom same) {
            return Optional.of(new Assertion(
                    same.getOperandsAsList().get(0),
                    DlConcept.and(same.individuals()
                            .skip(1)
                            .<DlConcept>map(DlConcept::name)
                            .toList())));
        }
        return axiom instanceof OWLPropertyAssertionAxiom<?, ?> link
                ? Optional.of(new Assertion(
                        link.getSubject(),
                        ConceptTranslator.of(link.asOWLSubClassOfAxiom().getSuperClass())))
                : Optional.empty();
    }

    private Optional<Formula> lineage(
            Goal goal, Assertion assertion, Coverage.Level level, Labels labels, Budget budget) {
        boolean exact = level == Coverage.Level.EXACT;
        Membership membership = new Membership(
                model.ontology(),
                this::constant,
                model.database(level),
                atom -> exact ? tracer(labels).lineage(atom, budget) : atom,
                budget);
        Formula read = membership.of(constant(assertion.individual()), assertion.concept());
        if (!membership.isDecided()) {
            return Optional.empty();
        }
        return Optional.of(exact ? read : gap(labels).lineage(goal, read, labels, complete, budget));
    }

    private Formula inconsistency(Coverage.Level level, Labels labels, Budget budget) {
        List<Formula> conflicts = new ArrayList<>();
        model.clashes(model.lower(), budget)
                .forEach(clash -> conflicts.add(tracer(labels).lineage(clash, budget)));
        if (level == Coverage.Level.BOUNDED && !conflicts.contains(Formula.Constant.TRUE)) {
            conflicts.addAll(gap(labels).furtherConflicts(labels, complete, budget));
        }
        return Formula.or(conflicts);
    }

    /** As {@link Logic#match}, for a relation whose triples are assertions. */
    public Optional<Pairs> match(
            @Nullable OWLObject subject, Relation relation, @Nullable OWLObject object, Budget budget) {
        if (relation == Relation.BuiltIn.TYPE) {
            return object == null ? types(subject, budget) : members(subject, (OWLClassExpression) object, budget);
        }
        OWLEntity property = relation instanceof Relation.Role role
                ? role.property()
                : relation instanceof Relation.Attribute attribute ? attribute.property() : null;
        Tuple pattern = new Tuple(
                property == null ? Symbols.SAME : symbols.findPredicate(property),
                subject == null ? Tuple.ANY : constant(subject),
                object == null ? Tuple.ANY : constant(object));
        if ((property != null && property.isTopEntity())
                || (pattern.term(0) == stranger && pattern.term(1) == stranger)) {
            return Optional.empty();
        }
        return level(IntSet.of(pattern.predicate()), budget)
                .map(level -> pairs(level, budget).of(withValue(pattern, object, level, budget), subject, object));
    }

    /** A value that a SWRL rule computes has no constant until it is derived, so a strange one is looked up again. */
    private Tuple withValue(Tuple pattern, @Nullable OWLObject object, Coverage.Level level, Budget budget) {
        if (!(object instanceof OWLLiteral) || pattern.term(1) != stranger) {
            return pattern;
        }
        model.database(level).table(pattern.with(1, Tuple.ANY), budget);
        return pattern.with(1, constant(object));
    }

    private Optional<Pairs> members(@Nullable OWLObject subject, OWLClassExpression type, Budget budget) {
        DlConcept concept = ConceptTranslator.of(type);
        if (subject != null && concept instanceof DlConcept.Name name && type.isNamed()) {
            Tuple atom = new Tuple(symbols.findPredicate((OWLClass) name.symbol()), constant(subject));
            return level(IntSet.of(atom.predicate()), budget)
                    .map(level -> Pairs.of(
                            model.database(level).contains(atom, budget)
                                    ? List.of(new Pairs.Pair(subject, type))
                                    : List.of()));
        } else if (subject != null) {
            return Optional.of(Pairs.of(List.of(new Pairs.Pair(subject, type))));
        }
        return Membership.predicates(concept, symbols)
                .flatMap(predicates -> level(predicates, budget))
                .map(level -> pairs(level, budget).members(type, concept));
    }

    private Optional<Pairs> types(@Nullable OWLObject subject, Budget budget) {
        return classes.get(budget).map(index -> {
            Function<OWLObject, List<Pairs.Pair>> of = individual -> index.of(constant(individual)).stream()
                    .map(type -> new Pairs.Pair(individual, type))
                    .toList();
            return subject != null
                    ? Pairs.of(of.apply(subject))
                    : Pairs.of(
                            index.size(),
                            () -> Iter.flatMap(
                                    knowledgeBase.signature().individuals().iterator(),
                                    individual -> of.apply(individual).iterator()));
        });
    }

    private Optional<ClassIndex> indexClasses(Budget budget) {
        Set<OWLClass> all = knowledgeBase.signature().classes();
        return level(IntArrayList.toList(all.stream().mapToInt(symbols::findPredicate)), budget)
                .map(level -> new ClassIndex(all, symbols, model.database(level), budget));
    }

    /** As {@link Logic#element}, for an individual. It shows what the definite clauses derive. */
    public ModelElement element(OWLObject individual, Budget budget) {
        Set<OWLObjectProperty> properties = knowledgeBase.signature().objectProperties();
        return new HornElements(model, stated, definiteClasses.get(budget), properties, budget)
                .of(constant(individual));
    }

    private ClassIndex indexDefiniteClasses(Budget budget) {
        // An index of what all clauses derive serves too, since any other atom has the lineage false.
        return classes.get(budget)
                .orElseGet(() -> new ClassIndex(knowledgeBase.signature().classes(), symbols, model.lower(), budget));
    }

    private HornPairs pairs(Coverage.Level level, Budget budget) {
        return new HornPairs(
                symbols,
                knowledgeBase.signature(),
                constant -> symbols.isHerbrand(constant) && !isStrange(constant),
                model.database(level),
                budget);
    }

    /** How well the predicates are known, unless that is not at all. Refuses if a rule that cannot be run is why. */
    private Optional<Coverage.Level> level(IntCollection predicates, Budget budget) {
        Coverage.Verdict verdict = model.coverage().of(predicates, budget);
        if (verdict.cause() != null && verdict.cause().source() != null) {
            model.ontology().requireNoFault(verdict.cause().source());
        }
        return Optional.of(verdict.level()).filter(level -> level != Coverage.Level.UNKNOWN);
    }

    /** Of an individual or a literal that the knowledge base does not hold, nothing is said. */
    private int constant(OWLObject name) {
        int constant = symbols.find(name);
        return constant == Symbols.ABSENT || isStrange(constant) ? stranger : constant;
    }

    /** Whether the constant is an individual that only another version of the facts has. */
    private boolean isStrange(int constant) {
        return model.facts().lacks(constant);
    }

    private AtomTracer tracer(Labels labels) {
        return labels.areStated() ? stated : model.tracer(labels);
    }

    private Gap gap(Labels labels) {
        return labels.areStated() ? gap : switchedGap;
    }

    /** For each SWRL rule that cannot be run, a sentence that says why. */
    public Map<LabelledAxiom, String> faults() {
        return model.ontology().faults();
    }

    /**
     * The axioms that the clauses do not express exactly.
     *
     * @param reached whether to give only those that the data reaches, or all that some data could
     */
    public Set<LabelledAxiom> inexact(boolean reached, Budget budget) {
        Stream<Clause> approximate = model.program().clauses().stream()
                .filter(clause -> reached
                        ? !clause.isDefinite() && model.lower().fires(clause, budget)
                        : clause.head().size() > 1);
        Stream<Clause> incomplete = model.program().incompleteness().stream()
                .filter(situation -> reached && situation.occursIn(model.lower(), budget))
                .map(Incompleteness::condition);
        return Stream.concat(approximate, incomplete)
                .flatMap(clause -> Stream.ofNullable(clause.origin().source()))
                .collect(Collectors.toSet());
    }

    /**
     * The instances that the SWRL rules can have in any model, as axioms, each with the rules that give it. If a rule
     * that cannot be run may apply, the instances of the others are not known either, and each rule stands for itself.
     */
    public Map<LabelledAxiom, List<LabelledAxiom>> ruleInstances(Budget budget) {
        OntologyClauses ontology = model.ontology();
        HornProgram enclosing = ontology.enclosing(List.of(), OntologyClauses.Use.ALONE);
        FactTables facts = new FactTables(knowledgeBase.facts(), symbols, enclosing);
        Database database = new Database(
                new RuleSet(enclosing.clauses(), facts.predicates(), budget), facts::table, HornModel.policy(facts));
        Set<LabelledAxiom> faulty = faults().keySet();
        boolean unknown = faulty.stream().anyMatch(rule -> database.fires(ontology.condition(rule), budget));
        Map<LabelledAxiom, List<LabelledAxiom>> instances = new LinkedHashMap<>();
        for (LabelledAxiom rule : ontology.rules()) {
            (unknown ? Set.of(rule) : GroundRules.of(rule, rule.label(), ontology, database, any -> true, budget))
                    .forEach(axiom -> instances
                            .computeIfAbsent(axiom, unused -> new ArrayList<>(1))
                            .add(rule));
        }
        return instances;
    }
}
