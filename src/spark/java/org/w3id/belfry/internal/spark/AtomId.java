package org.w3id.belfry.internal.spark;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.function.IntToLongFunction;
import org.w3id.belfry.internal.logic.datalog.Tuple;

/**
 * What a ground atom is called in every part.
 *
 * @param subject the hash of its first constant, whose part keeps its inferences
 * @param rest a hash of its predicate and its other constants
 */
record AtomId(long subject, long rest) {
    static AtomId of(Tuple atom, IntToLongFunction hashes) {
        long rest = HashCommon.murmurHash3(atom.predicate() + 1L);
        for (int place = 1; place < atom.arity(); place++) {
            rest = HashCommon.murmurHash3(rest + hashes.applyAsLong(atom.term(place)));
        }
        return new AtomId(atom.arity() == 0 ? 0 : hashes.applyAsLong(atom.term(0)), rest);
    }

    static AtomId read(PacketReader in) {
        return new AtomId(in.word(), in.word());
    }

    PacketWriter write(PacketWriter out) {
        return out.word(subject).word(rest);
    }

    int home(int parts) {
        return Outbox.home(subject, parts);
    }
}
