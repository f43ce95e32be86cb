package org.w3id.belfry.internal.rdf.revision;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Formulas;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.kb.Assertion;
import org.w3id.belfry.internal.kb.AxiomSet;
import org.w3id.belfry.internal.kb.BlankNodes;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.Problem;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.kb.program.ProgramVocabulary;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Coin;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.rdf.KnowledgeBaseReader;
import org.w3id.belfry.internal.rdf.facts.StoredFacts;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * Reads the {@link Neighbourhood} of some changes as it was and as it is, with the ordinary reader, and carries the
 * difference over to the knowledge base. It declines at any sign that the neighbourhood is not the whole story.
 */
public final class Revision {
    private final KnowledgeBase old;
    private final StoredFacts facts;
    private final ChangedData data;
    private final Neighbourhood around;
    private final KnowledgeBase before;
    private final KnowledgeBase after;

    private Revision(KnowledgeBase old, ChangedData data, Neighbourhood around, Budget budget) {
        this.old = old;
        this.facts = (StoredFacts) old.facts();
        this.data = data;
        this.around = around;
        this.before = KnowledgeBaseReader.read(around.before(), data.dataset()::containsGraph, budget);
        this.after = KnowledgeBaseReader.read(around.after(), data.dataset()::containsGraph, budget);
    }

    /**
     * The knowledge base of the dataset as it now is; empty if it must be read afresh. The result shares with the old
     * one what has not changed: its content, or else its schema or its facts, and its signature.
     *
     * @param old the knowledge base that was read from all graphs of the dataset before the changes
     */
    public static Optional<KnowledgeBase> of(KnowledgeBase old, DatasetGraph dataset, Changes changes, Budget budget) {
        ChangedData data = new ChangedData(dataset, changes);
        if (!old.probabilistic().isEmpty() || old.problems().stream().anyMatch(Problem::isError)) {
            return Optional.empty();
        } else if (changes.all().stream()
                .anyMatch(quad -> quad.getPredicate().equals(Bel.value)
                        || quad.getObject().equals(Bel.Parameter))) {
            // A parameter may be used anywhere.
            return Optional.empty();
        }
        return FactChanges.quads(data, old.program().ontology())
                .map(quads ->
                        new Revision(old, data, Neighbourhood.ofFacts(data, quads, old.network(), budget), budget))
                .or(() -> ofAnyAxioms(old, data, budget))
                .filter(Revision::hasSameRest)
                .flatMap(Revision::apply);
    }

    /** Rules and mappings are read together with the schema, from wherever they stand. */
    private static Optional<Revision> ofAnyAxioms(KnowledgeBase old, ChangedData data, Budget budget) {
        LocalChanges locality = new LocalChanges(data, old.signature());
        if (!old.program().isEmpty()
                || Align.hasCells(data.dataset())
                || !data.changes().all().stream().allMatch(locality::admits)) {
            return Optional.empty();
        }
        return Optional.of(new Revision(old, data, Neighbourhood.ofSubjects(data, old.network(), budget), budget))
                .filter(Revision::hasSameNames);
    }

    /** Whether the names are the same before and after, and are what they are in the whole. */
    private boolean hasSameNames() {
        return before.signature().equals(after.signature())
                && around.names().stream()
                        .allMatch(name -> LocalChanges.kinds(name, before.signature())
                                .equals(LocalChanges.kinds(name, old.signature())));
    }

    /** Whether the problems and annotations are the same before and after, and the whole has those problems. */
    private boolean hasSameRest() {
        return before.problems().equals(after.problems())
                && new HashSet<>(old.problems()).containsAll(before.problems())
                && annotations(before).equals(annotations(after));
    }

    private static Set<List<Object>> annotations(KnowledgeBase read) {
        return read.annotations()
                .match(Node.ANY, Node.ANY, Node.ANY)
                .map(annotation -> List.<Object>of(annotation.triple(), text(read, annotation.label())))
                .collect(Collectors.toSet());
    }

    /** A label with the numbers of its coins, which can change while the name of a reifier stays. */
    private static String text(KnowledgeBase read, Formula label) {
        StringBuilder text = new StringBuilder(Formulas.print(label));
        label.forEachVariable(variable -> {
            if (variable instanceof Coin) {
                text.append(' ').append(read.network().table(variable).meanRow()[0]);
            }
        });
        return text.toString();
    }

    private Optional<KnowledgeBase> apply() {
        Map<OWLAxiom, LabelledAxiom> was = byAxiom(before);
        Map<OWLAxiom, LabelledAxiom> now = byAxiom(after);
        Set<OWLAxiom> near = new HashSet<>(was.keySet());
        near.addAll(now.keySet());
        Map<OWLAxiom, LabelledAxiom> known = known(near);
        // An axiom with as many copies here as in the whole is stated nowhere else.
        if (!near.stream().allMatch(axiom -> hasNoBlank(axiom) && isSame(was.get(axiom), known.get(axiom)))) {
            return Optional.empty();
        }
        return CoinChanges.of(old, known.values(), before.network(), after.network())
                .flatMap(coins -> old.network()
                        .revised(before.network(), after.network(), around.stubs())
                        .flatMap(stated -> apply(known, now, coins, coins.applyTo(stated))));
    }

    private Map<OWLAxiom, LabelledAxiom> known(Set<OWLAxiom> near) {
        Map<OWLAxiom, LabelledAxiom> known = new HashMap<>();
        near.stream()
                .filter(Facts::isFact)
                .map(axiom -> facts.findFact(Assertion.of(axiom)))
                .filter(fact -> fact >= 0)
                .map(facts::axiom)
                .forEach(fact -> known.put(fact.axiom(), fact));
        if (!near.stream().allMatch(Facts::isFact)) {
            old.schema().stream()
                    .filter(axiom -> near.contains(axiom.axiom()))
                    .forEach(axiom -> known.put(axiom.axiom(), axiom));
        }
        return known;
    }

    private Optional<KnowledgeBase> apply(
            Map<OWLAxiom, LabelledAxiom> known, Map<OWLAxiom, LabelledAxiom> now, CoinChanges coins, Network network) {
        Map<OWLAxiom, LabelledAxiom> stated = new LinkedHashMap<>();
        now.forEach((axiom, read) ->
                stated.put(axiom, new LabelledAxiom(axiom, coins.over(network, read.label()), read.copies())));
        stated.values().removeIf(axiom -> axiom.equals(known.get(axiom.axiom())));
        Set<OWLAxiom> removed = new HashSet<>(known.keySet());
        removed.removeAll(now.keySet());
        Set<Variable> cited = after.content().cited().stream()
                .map(coin -> coins.over(network, coin))
                .collect(Collectors.toSet());
        if (stated.isEmpty() && removed.isEmpty() && old.content().cited().containsAll(cited)) {
            return Optional.of(with(network, old.content(), facts));
        }
        return new FactRevision(old, facts, data)
                .apply(
                        stated.values().stream()
                                .filter(axiom -> Facts.isFact(axiom.axiom()))
                                .toList(),
                        removed.stream().filter(Facts::isFact).toList())
                .map(revised -> with(network, old.content().revised(schema(stated, removed), revised, cited), revised));
    }

    /** The old schema with the changes. An axiom that has only a new label keeps its place. */
    private List<LabelledAxiom> schema(Map<OWLAxiom, LabelledAxiom> stated, Set<OWLAxiom> removed) {
        Map<OWLAxiom, LabelledAxiom> unplaced = new LinkedHashMap<>(stated);
        unplaced.keySet().removeIf(Facts::isFact);
        if (unplaced.isEmpty() && removed.stream().allMatch(Facts::isFact)) {
            return old.schema();
        }
        List<LabelledAxiom> axioms = new ArrayList<>(old.schema().size() + unplaced.size());
        for (LabelledAxiom was : old.schema()) {
            if (!removed.contains(was.axiom())) {
                axioms.add(Objects.requireNonNullElse(unplaced.remove(was.axiom()), was));
            }
        }
        axioms.addAll(unplaced.values());
        return List.copyOf(axioms);
    }

    private KnowledgeBase with(Network network, AxiomSet content, StoredFacts revised) {
        Program program = old.program();
        Signature signature = old.signature();
        if (!revised.hasIndividualsOf(facts)) {
            Signature ontology = program.ontology().withIndividuals(revised.individuals());
            program = new Program(program.rules(), program.choices(), ontology);
            signature = program.isEmpty() ? ontology : ProgramVocabulary.of(program);
        }
        return new KnowledgeBase(network, content, old.probabilistic(), program, signature, old.problems());
    }

    private static Map<OWLAxiom, LabelledAxiom> byAxiom(KnowledgeBase knowledgeBase) {
        return knowledgeBase.axioms().stream()
                .collect(Collectors.toMap(LabelledAxiom::axiom, Function.identity(), (a, b) -> a, LinkedHashMap::new));
    }

    /** Each reading has variables of its own, so labels are compared as text. Null is for an absent axiom. */
    private static boolean isSame(@Nullable LabelledAxiom first, @Nullable LabelledAxiom second) {
        return (first == null || second == null)
                ? Objects.equals(first, second)
                : first.copies() == second.copies()
                        && Formulas.print(first.label()).equals(Formulas.print(second.label()));
    }

    /** A blank individual is named after all its surroundings, which the neighbourhood may cut. */
    private static boolean hasNoBlank(OWLAxiom axiom) {
        return axiom.individualsInSignature().noneMatch(individual -> BlankNodes.isBlank(individual.getIRI()));
    }
}
