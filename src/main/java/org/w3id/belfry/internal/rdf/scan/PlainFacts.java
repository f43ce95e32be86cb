package org.w3id.belfry.internal.rdf.scan;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.rdf.storage.QuadTable;
import org.w3id.belfry.internal.rdf.storage.TermDictionary;
import org.w3id.belfry.internal.rdf.vocabulary.Align;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Predicates;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/**
 * The subjects that are of no concern to any reader but {@code FactReader}. One kind is a user's IRI that has only
 * plain triples: a user's class, or a user's property with an IRI or literal. The other is a reifier that puts one label
 * on one such triple, and that nothing refers to.
 */
public final class PlainFacts {
    public static final int NONE = -1;

    /**
     * A plain triple in a graph, all in the dictionary's numbers.
     *
     * @param reifier {@link #NONE} for a main triple, as are the probability and context where there is none
     * @param annotated whether the reifier says more than its triple, its probability and a {@code bel:context}
     */
    public record Row(
            int subject,
            int predicate,
            int object,
            int graph,
            int reifier,
            int probability,
            int context,
            boolean annotated) {}

    private final QuadTable quads;
    private final TermDictionary terms;
    private final Predicates predicates;
    private final Budget budget;
    private final int namedIndividual;
    private final int belContext;
    private final int axiomType;
    private final int statementType;

    /** The IRIs and literals in which no reader sees anything of its own. */
    private final BitSet ordinary = new BitSet();

    private final BitSet described = new BitSet();
    private final BitSet reifiers = new BitSet();
    private final BitSet others = new BitSet();
    private final BitSet claimed = new BitSet();

    PlainFacts(QuadTable quads, Predicates predicates, Budget budget) {
        this.quads = quads;
        this.terms = quads.terms();
        this.predicates = predicates;
        this.budget = budget;
        namedIndividual = terms.find(Term.NAMED_INDIVIDUAL.node());
        belContext = terms.find(Term.CONTEXT.node());
        axiomType = terms.find(Term.AXIOM.node());
        statementType = terms.find(Term.STATEMENT.node());
        BitSet referred = new BitSet();
        for (int term = 0; term < terms.size(); term++) {
            if (terms.isTriple(term)) {
                markParts(term, referred);
            } else if (!terms.isBlank(term) && isOrdinary(terms.node(term))) {
                ordinary.set(term);
            }
        }
        for (int row = 0; row < quads.size(); row++) {
            referred.set(quads.object(row));
            referred.set(quads.predicate(row));
        }
        for (int subject = 0; subject < terms.size(); subject++) {
            if (quads.start(subject) < quads.end(subject)) {
                budget.checkTime();
                boolean reifies = !referred.get(subject) && reified(subject) != null;
                (reifies ? reifiers : hasOnlyPlainTriples(subject) ? described : others).set(subject);
            }
        }
    }

    private void markParts(int triple, BitSet marks) {
        for (int position = 0; position < 3; position++) {
            marks.set(terms.part(triple, position));
        }
    }

    private boolean isOrdinary(Node term) {
        return !VocabularyCheck.isSuspect(term)
                && !(term.isURI()
                        && (Namespace.isReserved(term)
                                || Term.ofPeer(term) != Term.OTHER
                                || Align.isVocabulary(term)
                                || predicates.isOwnLabel(term)));
    }

    private boolean isName(int term) {
        return ordinary.get(term) && terms.isIri(term);
    }

    private boolean isPlain(int predicate, int object) {
        return switch (predicates.meaning(predicate)) {
            case TYPE -> isName(object);
            case OTHER -> isName(predicate) && ordinary.get(object);
            case LABEL, COMMENT, SEE_ALSO, IS_DEFINED_BY -> ordinary.get(object);
            default -> false;
        };
    }

    private boolean hasOnlyPlainTriples(int subject) {
        boolean plain = isName(subject);
        for (int row = quads.start(subject); plain && row < quads.end(subject); row++) {
            plain = isPlain(quads.predicate(row), quads.object(row))
                    || (quads.object(row) == namedIndividual && predicates.meaning(quads.predicate(row)) == Term.TYPE);
        }
        return plain;
    }

    /** What a node says, if it has the form of a plain reifier. */
    private @Nullable Row reified(int node) {
        if (!terms.isBlank(node) && !isName(node)) {
            return null;
        }
        int graph = quads.graph(quads.start(node));
        Reification found = new Reification();
        for (int row = quads.start(node); row < quads.end(node); row++) {
            if (quads.graph(row) != graph || !found.take(quads.predicate(row), quads.object(row))) {
                return null;
            }
        }
        return found.row(node, graph);
    }

    /** The parts of a reifier, each of which may come once, and all in one style. */
    private final class Reification {
        private static final int PROBABILITY = 3;
        private static final int CONTEXT = 4;

        private final int[] parts = {NONE, NONE, NONE, NONE, NONE};
        private @Nullable Term style;
        private boolean annotated;

        boolean take(int predicate, int object) {
            return switch (predicates.meaning(predicate)) {
                case REIFIES ->
                    terms.isTriple(object)
                            && part(Term.REIFIES, 0, terms.part(object, 0))
                            && part(Term.REIFIES, 1, terms.part(object, 1))
                            && part(Term.REIFIES, 2, terms.part(object, 2));
                case SUBJECT -> part(Term.STATEMENT, 0, object);
                case PREDICATE -> part(Term.STATEMENT, 1, object);
                case OBJECT -> part(Term.STATEMENT, 2, object);
                case ANNOTATED_SOURCE -> part(Term.AXIOM, 0, object);
                case ANNOTATED_PROPERTY -> part(Term.AXIOM, 1, object);
                case ANNOTATED_TARGET -> part(Term.AXIOM, 2, object);
                case PROBABILITY -> ordinary.get(object) && once(PROBABILITY, object);
                case CONTEXT -> {
                    annotated |= predicate != belContext;
                    yield ordinary.get(object) && once(CONTEXT, object);
                }
                case TYPE -> object == axiomType || object == statementType;
                default -> {
                    annotated = true;
                    yield isPlain(predicate, object);
                }
            };
        }

        private boolean part(Term written, int position, int value) {
            boolean fits = style == null || style == written;
            style = written;
            return fits && once(position, value);
        }

        private boolean once(int position, int value) {
            boolean first = parts[position] == NONE;
            parts[position] = value;
            return first;
        }

        @Nullable
        Row row(int node, int graph) {
            boolean whole = parts[0] != NONE && parts[1] != NONE && parts[2] != NONE;
            boolean labelled = parts[PROBABILITY] != NONE || parts[CONTEXT] != NONE;
            return whole && labelled && isName(parts[0]) && terms.isIri(parts[1]) && isPlain(parts[1], parts[2])
                    ? new Row(parts[0], parts[1], parts[2], graph, node, parts[PROBABILITY], parts[CONTEXT], annotated)
                    : null;
        }
    }

    public TermDictionary terms() {
        return terms;
    }

    void forEachOtherSubject(IntConsumer visitor) {
        others.stream().forEach(subject -> {
            budget.checkTime();
            visitor.accept(subject);
        });
    }

    /** Visits the main triples, and then the labels. */
    public void forEach(Consumer<Row> visitor) {
        for (int subject = described.nextSetBit(0); subject >= 0; subject = described.nextSetBit(subject + 1)) {
            budget.checkTime();
            for (int row = quads.start(subject); row < quads.end(subject); row++) {
                visitor.accept(new Row(
                        subject, quads.predicate(row), quads.object(row), quads.graph(row), NONE, NONE, NONE, false));
            }
        }
        for (int node = reifiers.nextSetBit(0); node >= 0; node = reifiers.nextSetBit(node + 1)) {
            budget.checkTime();
            visitor.accept(requireNonNull(reified(node)));
        }
    }

    Term meaning(Row row) {
        return predicates.meaning(row.predicate());
    }

    public Statement statement(Row row) {
        return new Statement(
                terms.node(row.subject()),
                terms.node(row.predicate()),
                terms.node(row.object()),
                meaning(row),
                row.graph());
    }

    /** What a row says of its subject: its class, or its property and whether the value is a literal. */
    public long use(Row row) {
        boolean typing = meaning(row) == Term.TYPE;
        return (long) (typing ? row.object() : row.predicate()) << 2
                | (typing ? 2 : terms.isLiteral(row.object()) ? 1 : 0);
    }

    /** Whether the row is about a node that is no individual. To be asked after {@link #evidence}. */
    public boolean isAside(Row row) {
        return claimed.get(row.subject()) || (claimed.get(row.object()) && meaning(row) != Term.TYPE);
    }

    /**
     * Enough statements to tell the kinds of all names. A subject that no other statement speaks of as a class or
     * property can only be an individual, so one example of each use on such subjects will do.
     */
    public List<Statement> evidence(ClaimedNodes claims) {
        BitSet mentioned = new BitSet();
        forEachOtherSubject(subject -> {
            mentioned.set(subject);
            for (int row = quads.start(subject); row < quads.end(subject); row++) {
                mentioned.set(quads.predicate(row));
                mentioned.set(quads.object(row));
                if (terms.isTriple(quads.object(row))) {
                    markParts(quads.object(row), mentioned);
                }
            }
        });
        mentioned.stream()
                .filter(term -> isName(term) && claims.contains(terms.node(term)))
                .forEach(claimed::set);
        forEach(row -> mentioned.set((int) (use(row) >>> 2)));
        List<Statement> evidence = new ArrayList<>();
        LongSet seen = new LongOpenHashSet();
        forEach(row -> {
            if (!isAside(row) && (mentioned.get(row.subject()) || seen.add(use(row)))) {
                evidence.add(statement(row));
            }
        });
        return evidence;
    }
}
