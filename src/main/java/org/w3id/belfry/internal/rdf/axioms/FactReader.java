package org.w3id.belfry.internal.rdf.axioms;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.jena.graph.Node;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import org.w3id.belfry.internal.rdf.facts.CoinSpec;
import org.w3id.belfry.internal.rdf.facts.FactRows;
import org.w3id.belfry.internal.rdf.labels.ContextReader;
import org.w3id.belfry.internal.rdf.labels.Label;
import org.w3id.belfry.internal.rdf.owl.Entities;
import org.w3id.belfry.internal.rdf.scan.PlainFacts;
import org.w3id.belfry.internal.rdf.scan.PlainFacts.Row;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Reifier;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.storage.TermDictionary;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * Moves the {@link PlainFacts} into columns. Each distinct name, literal and label is read once, by the readers of all
 * other axioms, and a fact is then a row of their numbers. A row with a part that cannot be read is handed to those
 * readers whole, which say what is wrong with it. So is a row with a probability, if {@code NumberSources} are wanted.
 */
public final class FactReader {
    private static final int UNREADABLE = -2;

    /** Where the rows of one use of a class or property go. */
    private record Target(FactRows rows, int predicate, Renumbering terms, boolean unary) {}

    private record LabelKey(int graph, int probability, int context, String annotations, String iri) {}

    private final Reading reading;
    private final PlainFacts plain;
    private final TermDictionary terms;
    private final OntologyReader ontology;
    private final LabelReader labels;
    private final AxiomCollector axioms;
    private final ContextReader contexts;
    private final Renumbering factTerms;
    private final Renumbering annotationTerms;
    private final Long2ObjectMap<Target> targets = new Long2ObjectOpenHashMap<>();
    private final Object2IntMap<LabelKey> sources = new Object2IntOpenHashMap<>();

    public FactReader(
            Reading reading,
            OntologyReader ontology,
            LabelReader labels,
            AxiomCollector axioms,
            ContextReader contexts) {
        this.reading = reading;
        this.plain = reading.index().plain();
        this.terms = plain.terms();
        this.ontology = ontology;
        this.labels = labels;
        this.axioms = axioms;
        this.contexts = contexts;
        Entities entities = ontology.entities();
        factTerms = new Renumbering(
                node -> axioms.facts().term(node.isLiteral() ? entities.literal(node) : entities.individual(node)));
        annotationTerms = new Renumbering(axioms.annotations()::term);
    }

    public void read() {
        plain.forEach(row -> {
            boolean traced = reading.sources().isWanted() && row.probability() != PlainFacts.NONE;
            if (!traced && !plain.isAside(row) && add(row)) {
                return;
            }
            Statement statement = plain.statement(row);
            if (row.reifier() == PlainFacts.NONE) {
                ontology.addMainTriple(statement, axioms);
            } else {
                labels.add(new Reifier(about(row.reifier()), List.of(List.of(statement))), axioms);
            }
        });
    }

    private boolean add(Row row) {
        long use = plain.use(row);
        Target target = targets.get(use);
        if (target == null) {
            target = target(plain.statement(row));
            targets.put(use, target);
        }
        if (target.predicate() == UNREADABLE) {
            return false;
        }
        int subject = target.terms().of(row.subject());
        int object = target.unary() ? -1 : target.terms().of(row.object());
        int source = row.reifier() == PlainFacts.NONE ? axioms.sources().stated(row.graph()) : labelled(row);
        boolean readable = subject != UNREADABLE && object != UNREADABLE && source != UNREADABLE;
        if (readable) {
            target.rows().add(target.predicate(), subject, object, source);
        }
        return readable;
    }

    private Target target(Statement example) {
        Node predicate = example.predicate();
        Entities entities = ontology.entities();
        FactRows facts = axioms.facts().rows();
        try {
            if (example.type() == Term.NAMED_INDIVIDUAL) {
                Renumbering declaring = new Renumbering(node -> {
                    entities.declare(node, Term.NAMED_INDIVIDUAL);
                    return axioms.annotations().term(node);
                });
                return annotation(predicate, declaring);
            } else if (example.term() == Term.TYPE) {
                return new Target(
                        facts, axioms.facts().predicate(entities.owlClass(example.object())), factTerms, true);
            } else if (ontology.isAnnotationProperty(predicate)) {
                return annotation(predicate, annotationTerms);
            }
            int property = axioms.facts()
                    .predicate(entities.propertyFor(predicate, example.object().isLiteral()));
            return new Target(facts, property, factTerms, false);
        } catch (Unreadable fault) {
            return new Target(facts, UNREADABLE, factTerms, false);
        }
    }

    private Target annotation(Node predicate, Renumbering numbers) {
        return new Target(axioms.annotations().rows(), axioms.annotations().predicate(predicate), numbers, false);
    }

    private int labelled(Row row) {
        boolean hasCoin = row.probability() != PlainFacts.NONE;
        boolean named = hasCoin && terms.isIri(row.reifier());
        LabelKey key = new LabelKey(
                row.graph(),
                row.probability(),
                row.context(),
                hasCoin && !named && row.annotated() ? labels.annotations(about(row.reifier())) : "",
                named ? terms.node(row.reifier()).getURI() : "");
        return named ? source(key, row) : sources.computeIfAbsent(key, unused -> source(key, row));
    }

    private int source(LabelKey key, Row example) {
        List<Node> context = key.context() == PlainFacts.NONE ? List.of() : List.of(terms.node(key.context()));
        if (!context.stream().allMatch(contexts::isSoundWithoutCoins)) {
            return UNREADABLE;
        }
        try {
            CoinSpec spec = key.probability() == PlainFacts.NONE
                    ? null
                    : labels.coins().spec(List.of(terms.node(key.probability())), annotations(key, example), key.iri());
            return axioms.sources().labelled(key.graph(), Label.sound(context), spec);
        } catch (Unreadable fault) {
            return UNREADABLE;
        }
    }

    /** The context is a part of a generated coin's identity too, and so is the property that it is written with. */
    private String annotations(LabelKey key, Row example) {
        return key.iri().isEmpty() && key.annotations().isEmpty() && key.context() != PlainFacts.NONE
                ? labels.annotations(about(example.reifier()))
                : key.annotations();
    }

    private ResourceDescription about(int term) {
        return reading.index().about(terms.node(term));
    }

    /** Takes a term from its number in the dictionary to that in some rows. */
    private final class Renumbering {
        private final ToIntFunction<Node> reader;

        /** Each number plus one, so that 0 stands for a term not yet read. */
        private int[] numbers = {};

        Renumbering(ToIntFunction<Node> reader) {
            this.reader = reader;
        }

        int of(int term) {
            if (numbers.length == 0) {
                numbers = new int[terms.size()];
            }
            if (numbers[term] == 0) {
                numbers[term] = read(terms.node(term)) + 1;
            }
            return numbers[term] - 1;
        }

        private int read(Node node) {
            try {
                return reader.applyAsInt(node);
            } catch (Unreadable | OWLRuntimeException | IllegalArgumentException fault) {
                return UNREADABLE;
            }
        }
    }
}
