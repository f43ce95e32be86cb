package org.w3id.belfry.internal.rdf.storage;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;

/**
 * Numbers RDF terms from 0. Each uncertain fact brings a blank node and a triple term of its own, so those are kept
 * without an object: a triple term as three numbers, and a label such as Jena's parsers make as its 128 bits.
 */
public final class TermDictionary {
    public static final int ABSENT = -1;

    private static final int IRI = 0;
    private static final int LITERAL = 1;
    private static final int BLANK = 2;
    private static final int PACKED_BLANK = 3;
    private static final int TRIPLE = 4;
    private static final int KIND_BITS = 3;
    private static final int LONG_DIGITS = 16;
    private static final HexFormat HEX = HexFormat.of();

    /** For each term its kind, and above that its place in the list for the kind. */
    private final IntArrayList places = new IntArrayList();

    private final List<Node> nodes = new ArrayList<>();
    private final LongArrayList labels = new LongArrayList();
    private final IntArrayList triples = new IntArrayList();

    /** Open addressing. A slot holds a hash above a term's number plus one, so that a miss reads no term. */
    private long[] slots = new long[64];

    TermDictionary() {}

    public int size() {
        return places.size();
    }

    public boolean isIri(int term) {
        return kind(term) == IRI;
    }

    public boolean isLiteral(int term) {
        return kind(term) == LITERAL;
    }

    public boolean isBlank(int term) {
        return kind(term) == BLANK || kind(term) == PACKED_BLANK;
    }

    public boolean isTriple(int term) {
        return kind(term) == TRIPLE;
    }

    /** The subject (0), predicate (1) or object (2) of a triple term. */
    public int part(int triple, int position) {
        return triples.getInt(3 * place(triple) + position);
    }

    public Node node(int term) {
        int place = place(term);
        return switch (kind(term)) {
            case PACKED_BLANK ->
                NodeFactory.createBlankNode(
                        HEX.toHexDigits(labels.getLong(2 * place)) + HEX.toHexDigits(labels.getLong(2 * place + 1)));
            case TRIPLE -> NodeFactory.createTripleTerm(node(part(term, 0)), node(part(term, 1)), node(part(term, 2)));
            default -> nodes.get(place);
        };
    }

    /** The number of a term, or {@link #ABSENT}. */
    public int find(Node node) {
        return number(node, false);
    }

    int add(Node node) {
        return number(node, true);
    }

    private int kind(int term) {
        return places.getInt(term) & ((1 << KIND_BITS) - 1);
    }

    private int place(int term) {
        return places.getInt(term) >>> KIND_BITS;
    }

    private int number(Node node, boolean adding) {
        if (node.isTripleTerm()) {
            Triple triple = node.getTriple();
            long ends = (long) number(triple.getSubject(), adding) << Integer.SIZE
                    | Integer.toUnsignedLong(number(triple.getObject(), adding));
            return number(TRIPLE, node, ends, number(triple.getPredicate(), adding), adding);
        } else if (node.isBlank() && isPackable(node.getBlankNodeLabel())) {
            String label = node.getBlankNodeLabel();
            long high = HexFormat.fromHexDigitsToLong(label, 0, LONG_DIGITS);
            long low = HexFormat.fromHexDigitsToLong(label, LONG_DIGITS, 2 * LONG_DIGITS);
            return number(PACKED_BLANK, node, high, low, adding);
        }
        return number(node.isURI() ? IRI : node.isLiteral() ? LITERAL : BLANK, node, node.hashCode(), 0, adding);
    }

    private static boolean isPackable(String label) {
        boolean packable = label.length() == 2 * LONG_DIGITS;
        for (int i = 0; packable && i < label.length(); i++) {
            char digit = label.charAt(i);
            packable = HexFormat.isHexDigit(digit) && (digit & 0x20) != 0;
        }
        return packable;
    }

    /** A packed term is known by the two longs, and any other by its node. */
    private int number(int kind, Node node, long high, long low, boolean adding) {
        int hash = (int) HashCommon.mix(HashCommon.mix(high) + low);
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask) {
            int term = (int) slots[slot] - 1;
            if ((int) (slots[slot] >>> Integer.SIZE) == hash && kind(term) == kind && is(term, node, high, low)) {
                return term;
            }
        }
        if (!adding) {
            return ABSENT;
        }
        places.add(store(kind, node, high, low) << KIND_BITS | kind);
        slots[slot] = (long) hash << Integer.SIZE | size();
        if (size() > slots.length / 4 * 3) {
            grow();
        }
        return size() - 1;
    }

    private boolean is(int term, Node node, long high, long low) {
        int place = place(term);
        return switch (kind(term)) {
            case PACKED_BLANK -> labels.getLong(2 * place) == high && labels.getLong(2 * place + 1) == low;
            case TRIPLE ->
                part(term, 0) == (int) (high >>> Integer.SIZE) && part(term, 1) == low && part(term, 2) == (int) high;
            default -> nodes.get(place).equals(node);
        };
    }

    private int store(int kind, Node node, long high, long low) {
        if (kind == PACKED_BLANK) {
            labels.add(high);
            labels.add(low);
            return labels.size() / 2 - 1;
        } else if (kind == TRIPLE) {
            triples.add((int) (high >>> Integer.SIZE));
            triples.add((int) low);
            triples.add((int) high);
            return triples.size() / 3 - 1;
        }
        nodes.add(node);
        return nodes.size() - 1;
    }

    private void grow() {
        long[] larger = new long[2 * slots.length];
        int mask = larger.length - 1;
        for (long entry : slots) {
            if (entry != 0) {
                int slot = (int) (entry >>> Integer.SIZE) & mask;
                while (larger[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                larger[slot] = entry;
            }
        }
        slots = larger;
    }
}
