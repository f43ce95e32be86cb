package org.w3id.belfry.internal.logic.dl.locality;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataPropertyAssertionAxiom;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Partition;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Caches;
import org.w3id.belfry.internal.logic.dl.normalform.AxiomTranslator;
import org.w3id.belfry.internal.logic.dl.normalform.DlStatement;
import org.w3id.belfry.internal.logic.dl.normalform.EntailmentCheck;
import org.w3id.belfry.internal.logic.dl.normalform.FreshNames;
import org.w3id.belfry.internal.logic.dl.normalform.Roles;
import org.w3id.belfry.internal.logic.dl.normalform.Rule;

/**
 * The rules of a knowledge base, and their modules. Thread-safe.
 *
 * <p>A model of a module can be put beside any model of the whole world. So assertions about other individuals
 * cannot matter in a consistent world, unless something leads from them into the module: a nominal, a key or a rule.
 */
public final class Theory {
    private static final int REMEMBERED_RULES = 1_000_000;

    private final List<Rule> rules = new ArrayList<>();
    private final Set<OWLIndividual> individuals;
    private final Set<OWLObject> nominals = new HashSet<>();
    private final Map<OWLObject, OWLIndividual> representatives = new HashMap<>();
    private final Map<OWLAxiom, Formula> dataAssertions = new HashMap<>();
    private final Predicate<Rule> hard;
    private final ModuleExtractor extractor;
    private final Roles roles;
    private final Cache<Set<OWLObject>, LocalityModule> modules = Caches.bounded(
            REMEMBERED_RULES,
            (seeds, module) -> module.rules().size() + module.symbols().size());

    public Theory(KnowledgeBase knowledgeBase, Set<LabelledAxiom> hardAxioms, Budget budget) {
        individuals = new LinkedHashSet<>(knowledgeBase.signature().individuals());
        Set<Rule> hardRules = Collections.newSetFromMap(new IdentityHashMap<>());
        for (LabelledAxiom axiom : knowledgeBase.axioms()) {
            budget.checkTime();
            if (axiom.axiom() instanceof OWLDataPropertyAssertionAxiom) {
                dataAssertions.put(axiom.axiom(), axiom.label());
            }
            List<DlStatement> statements = new ArrayList<>(AxiomTranslator.of(axiom.axiom()));
            statements.addAll(AxiomTranslator.builtIns(statements));
            for (DlStatement statement : statements) {
                Rule rule = new Rule(statement, axiom);
                add(rule);
                if (hardAxioms.contains(axiom)) {
                    hardRules.add(rule);
                }
            }
        }
        hard = hardRules::contains;
        extractor = new ModuleExtractor(rules, Locality.BOTTOM);
        roles = new Roles(rules);
        List<Rule> links = rules.stream()
                .filter(rule -> rule.statement() instanceof DlStatement.Link)
                .toList();
        for (List<Rule> part : Partition.bySharedKeys(links, Theory::ends)) {
            part.forEach(link -> ends(link)
                    .forEach(end -> representatives.put(end, ends(part.get(0)).get(0))));
        }
    }

    private static List<OWLIndividual> ends(Rule rule) {
        DlStatement.Link link = (DlStatement.Link) rule.statement();
        return List.of(link.from(), link.to());
    }

    private void add(Rule rule) {
        rules.add(rule);
        DlStatement statement = rule.statement();
        Consumer<OWLObject> note = symbol -> {
            if (symbol instanceof OWLIndividual individual) {
                individuals.add(individual);
            }
        };
        statement.symbols(true, note);
        statement.symbols(false, note);
        statement
                .demands()
                .forEach(concept -> concept.symbols(true, symbol -> {
                    if (symbol instanceof OWLIndividual) {
                        nominals.add(symbol);
                    }
                }));
        if (statement instanceof DlStatement.SwrlRule) {
            nominals.add(Locality.SOMEONE);
        }
    }

    public List<Rule> rules() {
        return rules;
    }

    /** Worlds in which the axiom is stated. Known only of data assertions, which are many and beyond the EL engine. */
    public Formula stated(OWLAxiom axiom) {
        return dataAssertions.getOrDefault(axiom, Formula.Constant.FALSE);
    }

    public Roles roles() {
        return roles;
    }

    /** All individuals, the anonymous ones too. */
    public Set<OWLIndividual> individuals() {
        return individuals;
    }

    public LocalityModule module(EntailmentCheck probe) {
        Set<OWLObject> seeds = new HashSet<>();
        probe.symbols(true, seed -> seeds.add(representatives.containsKey(seed) ? representatives.get(seed) : seed));
        LocalityModule module = modules.getIfPresent(seeds);
        if (module == null) {
            module = extract(seeds);
            modules.put(seeds, module);
        }
        return module;
    }

    private LocalityModule extract(Set<OWLObject> seeds) {
        ModuleExtractor.Growth growth = extractor.new Growth();
        growth.add(OWL.getOWLTopDataProperty());
        seeds.forEach(growth::add);
        boolean open = growth.growUntil(rule -> rule.statement() instanceof DlStatement.Key)
                || growth.symbols().stream()
                        .anyMatch(symbol -> nominals.contains(symbol) || symbol.equals(FreshNames.HUB));
        if (open) {
            individuals.forEach(growth::add);
            growth.grow();
        }
        return new LocalityModule(growth, hard);
    }
}
