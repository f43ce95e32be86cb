package org.w3id.belfry.internal.rdf;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraph;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.kb.AxiomSet;
import org.w3id.belfry.internal.kb.KnowledgeBase;
import org.w3id.belfry.internal.kb.LabelledAxiom;
import org.w3id.belfry.internal.kb.ProbabilisticNames;
import org.w3id.belfry.internal.kb.Program;
import org.w3id.belfry.internal.kb.Signature;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.network.Network;
import org.w3id.belfry.internal.rdf.alignment.CellReader;
import org.w3id.belfry.internal.rdf.alignment.Mapping;
import org.w3id.belfry.internal.rdf.axioms.AxiomCollector;
import org.w3id.belfry.internal.rdf.axioms.FactReader;
import org.w3id.belfry.internal.rdf.axioms.LabelReader;
import org.w3id.belfry.internal.rdf.axioms.MappingReader;
import org.w3id.belfry.internal.rdf.axioms.OntologyReader;
import org.w3id.belfry.internal.rdf.facts.CoinArray;
import org.w3id.belfry.internal.rdf.facts.ColumnAnnotations;
import org.w3id.belfry.internal.rdf.facts.ColumnFacts;
import org.w3id.belfry.internal.rdf.facts.FactSource;
import org.w3id.belfry.internal.rdf.labels.CoinReader;
import org.w3id.belfry.internal.rdf.labels.ContextReader;
import org.w3id.belfry.internal.rdf.labels.GraphLabels;
import org.w3id.belfry.internal.rdf.labels.RedundantLabels;
import org.w3id.belfry.internal.rdf.owl.Entities;
import org.w3id.belfry.internal.rdf.owl.MixedProperties;
import org.w3id.belfry.internal.rdf.scan.GraphScanner;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Reifier;
import org.w3id.belfry.internal.rdf.scan.Reifiers;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.VocabularyCheck;
import org.w3id.belfry.internal.rdf.storage.QuadTable;
import org.w3id.belfry.internal.rdf.variables.NetworkReader;
import org.w3id.belfry.internal.rdf.variables.ParameterReader;
import org.w3id.belfry.internal.rdf.variables.StatedNetwork;

/**
 * Reads a knowledge base from a dataset, inside the caller's read transaction. What is wrong with the data comes back
 * as the knowledge base's problems; only the budget refuses.
 */
public final class KnowledgeBaseReader {
    private final Reading reading;
    private final StatedNetwork stated;
    private final List<ResourceDescription> namedContexts;
    private final ProgramReader programs;
    private final List<Reifier> reifiers;
    private final List<Mapping> cells;
    private final GraphLabels graphs;

    /** Lets each part of the data that is not OWL claim its nodes. What is left is the ontology. */
    private KnowledgeBaseReader(StatementIndex index, boolean withSources, Budget budget) {
        reading = new Reading(index, withSources, budget);
        GraphScanner.warnOfMissingImports(reading);
        VocabularyCheck.run(reading);
        ParameterReader.claim(reading);
        stated = NetworkReader.read(reading);
        namedContexts = ContextReader.claim(reading);
        programs = ProgramReader.claim(reading);
        reifiers = Reifiers.claim(reading);
        cells = CellReader.claim(reading);
        graphs = GraphLabels.claim(reading);
        OntologyReader.claimHeaders(reading);
        reading.claims().close();
        LabelReader.reportUnread(reading);
    }

    /** Reads every graph, default and named. */
    public static KnowledgeBase read(DatasetGraph dataset, Budget budget) {
        return read(GraphScanner.all(dataset, budget), budget);
    }

    /** Reads one graph with the stored graphs that it imports, transitively. */
    public static KnowledgeBase read(DatasetGraph dataset, Node graph, Budget budget) {
        return read(GraphScanner.importClosure(dataset, graph, budget), budget);
    }

    /** Reads some graphs, of which the union graph stands for all named ones. */
    public static KnowledgeBase read(DatasetGraph dataset, Set<Node> graphs, Budget budget) {
        return read(GraphScanner.listed(dataset, graphs, budget), budget);
    }

    /** Reads some quads of a dataset, given which names are those of its graphs. */
    public static KnowledgeBase read(QuadTable quads, Predicate<Node> isGraph, Budget budget) {
        return read(new StatementIndex(quads, isGraph, budget), budget);
    }

    /** Reads every graph, and keeps the axioms of the mappings out of the knowledge base. */
    public static MappedKnowledgeBase readApart(DatasetGraph dataset, Budget budget) {
        return new KnowledgeBaseReader(GraphScanner.all(dataset, budget), false, budget).read(false);
    }

    /** Reads every graph, and notes which triples state each number. */
    public static SourcedKnowledgeBase readWithSources(DatasetGraph dataset, Budget budget) {
        KnowledgeBaseReader reader = new KnowledgeBaseReader(GraphScanner.all(dataset, budget), true, budget);
        return new SourcedKnowledgeBase(reader.read(true).ontologies(), reader.reading.sources());
    }

    private static KnowledgeBase read(StatementIndex index, Budget budget) {
        return new KnowledgeBaseReader(index, false, budget).read(true).ontologies();
    }

    /** Once the ontology's names have their kinds, each part adds its axioms and coins. */
    private MappedKnowledgeBase read(boolean withMappings) {
        OntologyReader ontology = new OntologyReader(reading, reifiers);
        CoinReader coins = new CoinReader(reading, stated);
        ContextReader contexts = new ContextReader(reading, stated);
        AxiomCollector axioms = new AxiomCollector(reading, graphs, contexts, ontology.blankNames());
        LabelReader labels = new LabelReader(reading, ontology, coins);
        graphs.read(coins);
        programs.refuseLabelledGraphs(graphs);
        new FactReader(reading, ontology, labels, axioms, contexts).read();
        ontology.addStated(axioms);
        ProbabilisticNames probabilistic = ontology.probabilisticNames(axioms);
        labels.addLabelled(reifiers, axioms);
        List<Mapping> mappings = ontology.mappings(cells);
        if (withMappings) {
            MappingReader.addTo(axioms, mappings, coins);
        }
        KnowledgeBase read = resolve(ontology, axioms, coins.array(), contexts);
        return new MappedKnowledgeBase(programs.addTo(read.with(probabilistic), contexts), mappings);
    }

    /** A context may name any coin, so labels become formulas last. */
    private KnowledgeBase resolve(
            OntologyReader ontology, AxiomCollector axioms, CoinArray coins, ContextReader contexts) {
        Entities entities = ontology.entities();
        List<FactSource> sources = axioms.sources().all();
        ColumnFacts facts = axioms.facts().facts(entities.individuals(), sources, reading.budget());
        ColumnAnnotations annotations =
                axioms.annotations().annotations(sources, ontology.properties(), reading.budget());
        Network network = stated.network()
                .withCoins(List.of(
                        coins, facts.table().coins(), annotations.table().coins()));
        contexts.include(network, coins);
        namedContexts.forEach(contexts::check);
        graphs.resolve(contexts);
        List<Formula> conditions = axioms.sources().conditions();
        facts.table().resolve(conditions);
        annotations.table().resolve(conditions);

        RedundantLabels idle = new RedundantLabels(reading);
        List<LabelledAxiom> schema = MixedProperties.complete(axioms.schema(idle), entities);
        Signature signature = entities.signature(facts.individuals());
        annotations.resolve(signature);
        idle.check(facts, schema, signature);
        idle.check(annotations);
        ontology.warnOfQuoted(axioms, facts);
        return new KnowledgeBase(
                network,
                new AxiomSet(List.copyOf(schema), facts, annotations, contexts.cited()),
                ProbabilisticNames.NONE,
                new Program(List.of(), List.of(), signature),
                signature,
                List.of());
    }
}
