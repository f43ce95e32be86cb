package org.w3id.belfry.internal.spark;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.internal.logic.datalog.AtomTable;
import org.w3id.belfry.internal.logic.datalog.Database;
import org.w3id.belfry.internal.logic.datalog.Tuple;
import org.w3id.belfry.internal.logic.horn.Incompleteness;
import org.w3id.belfry.internal.logic.horn.Symbols;
import scala.Tuple2;

/**
 * All that one part can derive from its own facts and from the letters that it has been sent. A letter tells of an atom,
 * or asks for the classes of a constant. For one task.
 */
final class PartDatabase {
    /** What a letter has in place of a predicate if it asks. It is followed by the part that does. */
    private static final int QUESTION = 0;

    /**
     * One letter.
     *
     * @param kind {@link #QUESTION}, or one more than the atom's predicate
     * @param detail the part that asks, or 1 if the atom is certain
     */
    record Letter(int kind, int detail, List<String> terms) {
        static Letter read(PacketReader in) {
            return new Letter(in.number(), in.number(), in.texts());
        }

        void write(PacketWriter out) {
            out.number(kind).number(detail).texts(terms);
        }
    }

    final LocalClauses clauses;
    final Database database;
    final List<StatedAtom> facts = new ArrayList<>();

    private final int part;
    private final int parts;
    private final Budget budget;
    private final Object2IntOpenHashMap<String> constants = new Object2IntOpenHashMap<>();
    private final Int2ObjectOpenHashMap<String> texts = new Int2ObjectOpenHashMap<>();
    private final Int2LongOpenHashMap hashes = new Int2LongOpenHashMap();
    private final Int2ObjectOpenHashMap<AtomTable> given = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectOpenHashMap<IntSet> askers = new Int2ObjectOpenHashMap<>();

    /** Loads packets of {@link StatedAtom}s and of letters. */
    PartDatabase(LocalClauses clauses, Iterator<byte[]> stated, Iterator<byte[]> mail, int parts, Budget budget) {
        this.clauses = clauses;
        this.part = TaskContext.getPartitionId();
        this.parts = parts;
        this.budget = budget;
        List<Letter> letters = new ArrayList<>();
        PacketReader.forEach(stated, in -> facts.add(StatedAtom.read(in)));
        PacketReader.forEach(mail, in -> letters.add(Letter.read(in)));
        // A clause may take two individuals in just one order, so all parts must number them in the same one.
        Stream.concat(facts.stream().map(StatedAtom::terms), letters.stream().map(Letter::terms))
                .flatMap(List::stream)
                .distinct()
                .sorted()
                .forEachOrdered(text -> constants.put(text, clauses.names.constant(text)));
        facts.forEach(fact -> give(atom(fact), fact.isCertain()));
        give(new Tuple(Symbols.THING, clauses.stranger), true);
        for (Letter letter : letters) {
            if (letter.kind() == QUESTION) {
                askers.computeIfAbsent(constants.getInt(letter.terms().get(0)), unused -> new IntArraySet(1))
                        .add(letter.detail());
            } else {
                give(atom(letter.kind() - 1, letter.terms()), letter.detail() == 1);
            }
        }
        // Spark gives each task one core.
        database = new Database(
                clauses.rules,
                predicate -> given.getOrDefault(predicate, AtomTable.EMPTY),
                new Database.Policy(Limit.DERIVED_FACTS, 10L * (facts.size() + letters.size()), null, 1));
    }

    Tuple atom(StatedAtom fact) {
        return atom(clauses.stated(fact.predicate()), fact.terms());
    }

    private Tuple atom(int predicate, List<String> terms) {
        return new Tuple(predicate, terms.stream().mapToInt(constants::getInt).toArray());
    }

    private void give(Tuple atom, boolean certain) {
        AtomTable table = given.computeIfAbsent(atom.predicate(), unused -> new AtomTable(atom.arity()));
        int row = table.add(atom.terms().toArray());
        if (certain) {
            table.markCertain(row);
        }
    }

    /** The hash of a constant's key. */
    long hash(int constant) {
        return hashes.computeIfAbsent(constant, unused -> Outbox.hash(clauses.names.key(constant)));
    }

    /** Shows each atom of a predicate, and whether it is certain. */
    void forEach(int predicate, BiConsumer<Tuple, Boolean> action) {
        AtomTable table = database.table(new Tuple(predicate), budget);
        for (int row = 0; row < table.size(); row++) {
            action.accept(table.tuple(predicate, row), table.isCertain(row));
        }
    }

    /** All letters that other parts need from this one. Refuses if the facts reach what the clauses do not express. */
    Iterator<Tuple2<Integer, byte[]>> letters() {
        for (Incompleteness check : clauses.checks) {
            if (check.occursIn(database, budget)) {
                throw LocalClauses.outside(check.condition().origin(), " on these facts");
            }
        }
        Outbox outbox = new Outbox(parts);
        IntSet wanted = new IntOpenHashSet();
        clauses.routes.forEach((predicate, route) -> {
            Map<IntList, Letter> examples = new HashMap<>();
            forEach(predicate, (atom, certain) -> post(atom, certain, route, examples, wanted, outbox));
            examples.forEach((end, letter) -> send(letter, IntStream.of(home(end.getInt(1))), outbox));
        });
        for (Tuple atom : clauses.ground) {
            AtomTable table = database.table(atom, budget);
            if (table.find(atom) != AtomTable.ABSENT) {
                send(letter(atom, table.isCertain(table.find(atom))), IntStream.range(0, parts), outbox);
            }
        }
        wanted.forEach(constant ->
                send(new Letter(QUESTION, part, List.of(text(constant))), IntStream.of(home(constant)), outbox));
        return outbox.packets();
    }

    /**
     * What is said of witnesses alone is small, and goes everywhere. Any individual may lead to a witness, so of those
     * atoms its part gets only an example, which is all that a check asks for.
     */
    private void post(
            Tuple atom,
            boolean certain,
            LocalClauses.Route route,
            Map<IntList, Letter> examples,
            IntSet wanted,
            Outbox outbox) {
        IntSet targets = new IntArraySet();
        if (atom.terms().allMatch(this::isShared)) {
            send(letter(atom, certain), IntStream.range(0, parts), outbox);
            return;
        }
        for (int place : route.sent) {
            if (isShared(atom.term(place))) {
                examples.merge(
                        IntList.of(place, atom.term(place)),
                        letter(atom, certain),
                        BinaryOperator.minBy(
                                Comparator.comparing(letter -> letter.terms().toString())));
            } else {
                targets.add(home(atom.term(place)));
            }
        }
        route.asking.intStream().map(atom::term).filter(term -> !isShared(term)).forEach(wanted::add);
        targets.addAll(route.asked ? askers.getOrDefault(atom.term(0), IntSet.of()) : IntSet.of());
        targets.addAll(route.crossed ? IntSet.of(0) : IntSet.of());
        targets.remove(part);
        if (!targets.isEmpty()) {
            send(letter(atom, certain), targets.intStream(), outbox);
        }
    }

    private boolean isShared(int constant) {
        Symbols.Sort sort = clauses.symbols.sort(constant);
        return sort == Symbols.Sort.WITNESS || sort == Symbols.Sort.UNKNOWN_VALUE;
    }

    private int home(int constant) {
        return Outbox.home(hash(constant), parts);
    }

    private String text(int constant) {
        return texts.computeIfAbsent(constant, unused -> clauses.names.of(constant));
    }

    private Letter letter(Tuple atom, boolean certain) {
        return new Letter(
                atom.predicate() + 1,
                certain ? 1 : 0,
                atom.terms().mapToObj(this::text).toList());
    }

    private void send(Letter letter, IntStream targets, Outbox outbox) {
        targets.filter(target -> target != part).forEach(target -> letter.write(outbox.to(target)));
    }

    /** A number that tells whether a part has been sent the same letters as before, in whatever order. */
    static long checksum(Iterator<byte[]> mail) {
        LongAdder sum = new LongAdder();
        PacketReader.forEach(mail, in -> sum.add(Outbox.hash(TaskContext.getPartitionId() + " " + Letter.read(in))));
        return sum.sum();
    }
}
