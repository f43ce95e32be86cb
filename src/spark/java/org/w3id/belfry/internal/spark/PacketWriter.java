package org.w3id.belfry.internal.spark;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.TextDirection;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;

/** Writes values to bytes that a {@link PacketReader} reads in the same order. A text that recurs is written once. */
final class PacketWriter {
    static final int LOW_BITS = 0x7F;
    static final int MORE = 0x80;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Object2IntOpenHashMap<String> texts = new Object2IntOpenHashMap<>(2);

    /** Writes a number that is not negative. */
    PacketWriter number(int value) {
        int rest = value;
        for (; rest > LOW_BITS; rest >>>= 7) {
            bytes.write((byte) (rest | MORE));
        }
        bytes.write((byte) rest);
        return this;
    }

    PacketWriter word(long value) {
        for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            bytes.write((byte) (value >>> shift));
        }
        return this;
    }

    PacketWriter real(double value) {
        return word(Double.doubleToLongBits(value));
    }

    PacketWriter bytes(byte[] value) {
        number(value.length).bytes.write(value, 0, value.length);
        return this;
    }

    PacketWriter text(String value) {
        int known = texts.putIfAbsent(value, texts.size() + 1);
        return known > 0 ? number(known) : number(0).bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    PacketWriter texts(List<String> values) {
        number(values.size());
        values.forEach(this::text);
        return this;
    }

    PacketWriter node(Node node) {
        if (node.isTripleTerm()) {
            return text("T").triple(node.getTriple());
        } else if (node.isLiteral()) {
            TextDirection direction = node.getLiteralBaseDirection();
            return text("L" + node.getLiteralLexicalForm())
                    .text(node.getLiteralLanguage() + (direction == null ? "" : "--" + direction.direction()))
                    .text(node.getLiteralDatatypeURI());
        }
        return text(node.isBlank() ? "B" + node.getBlankNodeLabel() : "U" + node.getURI());
    }

    private PacketWriter triple(Triple triple) {
        return node(triple.getSubject()).node(triple.getPredicate()).node(triple.getObject());
    }

    PacketWriter quad(Quad quad) {
        return node(quad.isTriple() ? Quad.defaultGraphIRI : quad.getGraph()).triple(quad.asTriple());
    }

    int size() {
        return bytes.size();
    }

    byte[] toBytes() {
        return bytes.toByteArray();
    }
}
