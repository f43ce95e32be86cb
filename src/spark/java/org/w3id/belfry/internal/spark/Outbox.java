package org.w3id.belfry.internal.spark;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** The packets that one task sends to the parts. */
final class Outbox {
    private static final int PACKET_BYTES = 1 << 20;

    private final int parts;
    private final Int2ObjectOpenHashMap<PacketWriter> open = new Int2ObjectOpenHashMap<>();
    private final List<Tuple2<Integer, byte[]>> full = new ArrayList<>();

    Outbox(int parts) {
        this.parts = parts;
    }

    /** Brings each packet to its part, which is the partition of that number. */
    static JavaRDD<byte[]> deliver(JavaRDD<Tuple2<Integer, byte[]>> sent, int parts) {
        return JavaPairRDD.fromJavaRDD(sent)
                .partitionBy(new HashPartitioner(parts))
                .values();
    }

    /** A hash that is the same in every process. */
    static long hash(String text) {
        long hash = text.length();
        for (int i = 0; i < text.length(); i++) {
            hash = HashCommon.mix(hash + text.charAt(i));
        }
        return HashCommon.murmurHash3(hash);
    }

    /** The part that all about a constant comes to, given the hash of its key. */
    static int home(long hash, int parts) {
        return Math.floorMod(hash, parts);
    }

    int parts() {
        return parts;
    }

    /** Where to write one whole record for a part. */
    PacketWriter to(int part) {
        if (open.containsKey(part) && open.get(part).size() > PACKET_BYTES) {
            full.add(new Tuple2<>(part, open.remove(part).toBytes()));
        }
        return open.computeIfAbsent(part, unused -> new PacketWriter());
    }

    Iterator<Tuple2<Integer, byte[]>> packets() {
        open.forEach((part, packet) -> full.add(new Tuple2<>(part, packet.toBytes())));
        open.clear();
        return full.iterator();
    }
}
