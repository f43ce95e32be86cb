package org.w3id.belfry.internal.spark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import scala.Tuple2;

/**
 * The inferences of some atoms, as bytes. Of a hub's it keeps only so many, which leaves its probability between two
 * bounds; with independent derivations these agree in every digit. For one task.
 */
final class LineageStore {
    /** What is known of one atom. */
    static final class Entry {
        /** Each has its premises and then its label. They are in an order that does not depend on their arrival. */
        final TreeSet<byte[]> inferences = new TreeSet<>(Arrays::compare);

        /** Whether there are others. */
        boolean isCut;

        /** The three terms of its row; or the one individual, if it is a contradiction; or nothing. */
        List<String> row = List.of();

        Stream<AtomId> premises() {
            return inferences.stream()
                    .flatMap(inference -> LineageStore.premises(new PacketReader(inference)).stream());
        }
    }

    private final Map<AtomId, Entry> entries = new LinkedHashMap<>();
    private final long capacity;

    LineageStore(Budget budget) {
        capacity = budget.limit(Limit.DERIVATIONS);
    }

    /** Adds the entries of some packets. */
    LineageStore load(Iterator<byte[]> packets) {
        PacketReader.forEach(packets, in -> {
            Entry entry = entry(AtomId.read(in));
            entry.isCut |= in.number() == 1;
            name(entry, in.texts());
            for (int count = in.number(); count > 0; count--) {
                add(entry, in.bytes());
            }
        });
        return this;
    }

    private static void write(AtomId atom, Entry entry, List<String> row, PacketWriter out) {
        atom.write(out).number(entry.isCut ? 1 : 0).texts(row).number(entry.inferences.size());
        entry.inferences.forEach(out::bytes);
    }

    private Entry entry(AtomId atom) {
        return entries.computeIfAbsent(atom, unused -> new Entry());
    }

    Map<AtomId, Entry> entries() {
        return entries;
    }

    void add(AtomId conclusion, List<AtomId> premises, byte[] label) {
        PacketWriter out = new PacketWriter().number(premises.size());
        premises.forEach(premise -> premise.write(out));
        add(entry(conclusion), out.bytes(label).toBytes());
    }

    /** Reads the start of an inference, after which come the bytes of its label. */
    static List<AtomId> premises(PacketReader inference) {
        return IntStream.range(0, inference.number())
                .mapToObj(unused -> AtomId.read(inference))
                .toList();
    }

    private void add(Entry entry, byte[] inference) {
        if (entry.inferences.add(inference) && entry.inferences.size() > capacity) {
            entry.inferences.pollLast();
            entry.isCut = true;
        }
    }

    void name(AtomId atom, List<String> row) {
        name(entry(atom), row);
    }

    /** Of two spellings of a value, the same one is kept in every run. */
    private static void name(Entry entry, List<String> row) {
        if (entry.row.isEmpty() || (!row.isEmpty() && row.toString().compareTo(entry.row.toString()) < 0)) {
            entry.row = row;
        }
    }

    /** Each entry, for the part of its atom. */
    Iterator<Tuple2<Integer, byte[]>> toHomes(int parts) {
        Outbox outbox = new Outbox(parts);
        entries.forEach((atom, entry) -> write(atom, entry, entry.row, outbox.to(atom.home(parts))));
        return outbox.packets();
    }

    /** Asks for the atoms that the rows here rest on, and that are not here. */
    Iterator<Tuple2<Integer, byte[]>> requests(int parts) {
        Outbox outbox = new Outbox(parts);
        int part = TaskContext.getPartitionId();
        cone(entries.keySet().stream()
                        .filter(atom -> !entry(atom).row.isEmpty())
                        .toList())
                .stream()
                .filter(atom -> !entries.containsKey(atom))
                .forEach(atom -> atom.write(outbox.to(atom.home(parts)).number(part)));
        return outbox.packets();
    }

    /** Sends each part the atoms that it asks for, and those that they rest on here. */
    Iterator<Tuple2<Integer, byte[]>> replies(Iterator<byte[]> requests, int parts) {
        Map<Integer, List<AtomId>> asked = new TreeMap<>();
        PacketReader.forEach(
                requests,
                in -> asked.computeIfAbsent(in.number(), unused -> new ArrayList<>())
                        .add(AtomId.read(in)));
        Outbox outbox = new Outbox(parts);
        int part = TaskContext.getPartitionId();
        asked.forEach((asker, atoms) -> cone(atoms).stream()
                .filter(atom -> atom.home(parts) == part)
                .forEach(atom -> write(
                        atom,
                        requireNonNull(entries.get(atom), "an atom with no derivation"),
                        List.of(),
                        outbox.to(asker))));
        return outbox.packets();
    }

    private Set<AtomId> cone(List<AtomId> roots) {
        Set<AtomId> seen = new LinkedHashSet<>(roots);
        Deque<AtomId> agenda = new ArrayDeque<>(seen);
        while (!agenda.isEmpty()) {
            Entry entry = entries.get(agenda.pop());
            if (entry != null) {
                entry.premises().filter(seen::add).forEach(agenda::push);
            }
        }
        return seen;
    }
}
