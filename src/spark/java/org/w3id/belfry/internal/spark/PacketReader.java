package org.w3id.belfry.internal.spark;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;

/** Reads what a {@link PacketWriter} wrote. */
final class PacketReader {
    private final ByteBuffer bytes;
    private final List<String> texts = new ArrayList<>();

    PacketReader(byte[] packet) {
        bytes = ByteBuffer.wrap(packet);
    }

    /** Has one record after another read, to the end of all packets. */
    static void forEach(Iterator<byte[]> packets, Consumer<PacketReader> record) {
        while (packets.hasNext()) {
            for (PacketReader in = new PacketReader(packets.next()); in.hasMore(); ) {
                record.accept(in);
            }
        }
    }

    boolean hasMore() {
        return bytes.hasRemaining();
    }

    int number() {
        int value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            value |= (next & PacketWriter.LOW_BITS) << shift;
            if ((next & PacketWriter.MORE) == 0) {
                return value;
            }
        }
    }

    long word() {
        return bytes.getLong();
    }

    double real() {
        return bytes.getDouble();
    }

    byte[] bytes() {
        byte[] value = new byte[number()];
        bytes.get(value);
        return value;
    }

    String text() {
        int known = number();
        if (known == 0) {
            texts.add(new String(bytes(), StandardCharsets.UTF_8));
        }
        return texts.get((known == 0 ? texts.size() : known) - 1);
    }

    List<String> texts() {
        String[] values = new String[number()];
        Arrays.setAll(values, unused -> text());
        return Arrays.asList(values);
    }

    Node node() {
        String first = text();
        String rest = first.substring(1);
        return switch (first.charAt(0)) {
            case 'T' -> NodeFactory.createTripleTerm(node(), node(), node());
            case 'B' -> NodeFactory.createBlankNode(rest);
            case 'U' -> NodeFactory.createURI(rest);
            default -> literal(rest, text(), text());
        };
    }

    private static Node literal(String text, String language, String datatype) {
        return language.isEmpty()
                ? NodeFactory.createLiteralDT(text, NodeFactory.getType(datatype))
                : NodeFactory.createLiteralLang(text, language);
    }

    Quad quad() {
        return Quad.create(node(), node(), node(), node());
    }
}
