package org.w3id.belfry.internal.question;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A random model of diagnosis, as Turtle and as a list of its worlds, which shares no code with Belfry. The variables
 * are {@code fault}, {@code before}, which may be its parent, {@code after}, which may be its child, and some coins.
 * The individual {@code :x} has classes by assertions and by Horn axioms, which may form cycles and conflicts.
 */
final class RandomDiagnosis {
    static final int CLASSES = 6;
    static final int COINS = 3;

    /** The bit of the classes that stands for {@code owl:Nothing}. */
    private static final int NOTHING = 1 << CLASSES;

    /** Its classes, a bit each, are all of them if it is inconsistent. */
    record World(int fault, boolean before, boolean after, int coins, int classes) {
        boolean has(int type) {
            return (classes >> type & 1) == 1;
        }
    }

    record Event(String text, Predicate<World> test) {}

    private record Axiom(int premises, int conclusion, Predicate<World> label) {}

    private final Random random;
    final int faults;
    private final double[][] faultTable;
    private final double[] afterTable;
    private final double[] coinTable = new double[COINS];
    private final List<Axiom> axioms = new ArrayList<>();
    private final StringBuilder turtle = new StringBuilder();

    RandomDiagnosis(Random random, int faults, boolean conflicts) {
        this.random = random;
        this.faults = faults;
        boolean hasParent = random.nextInt(3) == 0;
        boolean hasChild = random.nextInt(3) == 0;
        double[] row = row();
        faultTable = new double[][] {row, hasParent ? row() : row};
        afterTable = IntStream.range(0, faults)
                .mapToDouble(i -> hasChild ? random.nextInt(5) / 4.0 : 0.25)
                .toArray();
        turtle.append(":before a bel:Variable ; bel:probability 0.375 .\n:fault a bel:Variable ; bel:states ")
                .append(IntStream.range(0, faults).mapToObj(i -> "'s" + i + "'").collect(joining(" ", "(", ") ;\n")))
                .append(
                        hasParent
                                ? "bel:parents (:before) ; bel:row [ bel:given (false) ; %s ] , [ bel:given (true) ; %s ] .\n"
                                        .formatted(numbers(faultTable[0]), numbers(faultTable[1]))
                                : numbers(row) + " .\n")
                .append(":after a bel:Variable ; bel:leak " + (hasChild ? 0 : 0.25) + " .\n");
        for (int fault = 0; hasChild && fault < faults; fault++) {
            turtle.append(":after bel:cause [ bel:context 'fault = s%d' ; bel:probability %s ] .\n"
                    .formatted(fault, afterTable[fault]));
        }
        for (int coin = 0; coin < COINS; coin++) {
            coinTable[coin] = random.nextInt(9) / 8.0;
            turtle.append(":c%d a bel:Variable ; bel:probability %s .\n".formatted(coin, coinTable[coin]));
        }
        for (int i = 0; i < Math.min(30, 2 * faults); i++) {
            int type = random.nextInt(CLASSES);
            add(":x a :C" + type, 0, 1 << type, random.nextInt(8) == 0 ? context(2) : both(fault(), context(0)));
        }
        for (int i = 0; i < 6; i++) {
            int sub = random.nextInt(CLASSES);
            int other = random.nextInt(3) == 0 ? random.nextInt(CLASSES) : sub;
            int sup = random.nextInt(CLASSES);
            String left = sub == other
                    ? ":C" + sub
                    : "[ a owl:Class ; owl:intersectionOf (:C%d :C%d) ]".formatted(sub, other);
            add(left + " rdfs:subClassOf :C" + sup, 1 << sub | 1 << other, 1 << sup, context(random.nextInt(2)));
        }
        if (conflicts) {
            add(":C0 owl:disjointWith :C1", 3, NOTHING, coin());
        }
    }

    /** Multiples of a power of two, which sum exactly. The last state takes the rest. */
    private double[] row() {
        double[] row = new double[faults];
        row[faults - 1] = 1;
        for (int fault = 0; fault < faults - 1; fault++) {
            row[fault] = random.nextInt(4) / (faults > 4 ? 1024.0 : 16.0);
            row[faults - 1] -= row[fault];
        }
        return row;
    }

    private static String numbers(double[] row) {
        return IntStream.range(0, row.length)
                .mapToObj(i -> "" + row[i])
                .collect(joining(" ", "bel:probabilities (", ")"));
    }

    private void add(String triple, int premises, int conclusion, Event label) {
        turtle.append(triple + " {| bel:context '" + label.text() + "' |} .\n");
        axioms.add(new Axiom(premises, conclusion, label.test()));
    }

    String turtle() {
        return turtle.toString();
    }

    private Event fault() {
        int fault = random.nextInt(Math.min(faults, 16));
        return new Event("fault = s" + fault, world -> world.fault() == fault);
    }

    private Event coin() {
        int coin = random.nextInt(COINS);
        return new Event("c" + coin, world -> (world.coins() >> coin & 1) == 1);
    }

    static Event sign(int type) {
        return new Event(":C" + type + "(:x)", world -> world.has(type));
    }

    static Event both(Event a, Event b) {
        return new Event("(" + a.text() + " and " + b.text() + ")", a.test().and(b.test()));
    }

    Event context(int depth) {
        return formula(depth, false);
    }

    Event formula(int depth, boolean signs) {
        if (depth > 0) {
            Event a = formula(depth - 1, signs);
            Event b = formula(depth - 1, signs);
            return random.nextBoolean()
                    ? both(a, b)
                    : new Event(
                            "(" + a.text() + " or " + b.text() + ")", a.test().or(b.test()));
        }
        Event atom =
                switch (random.nextInt(signs ? 16 : 8)) {
                    case 0 -> fault();
                    case 1 -> new Event("before", World::before);
                    case 2 -> new Event("after", World::after);
                    case 3, 4, 5, 6, 7 -> coin();
                    default -> sign(random.nextInt(CLASSES));
                };
        return random.nextInt(4) == 0
                ? new Event("not " + atom.text(), atom.test().negate())
                : atom;
    }

    List<World> worlds() {
        List<World> worlds = new ArrayList<>();
        for (int number = 0; number < faults << COINS + 2; number++) {
            World bare = new World(
                    number >> COINS + 2, (number & 1) == 1, (number & 2) == 2, number >> 2 & (1 << COINS) - 1, 0);
            List<Axiom> inForce =
                    axioms.stream().filter(axiom -> axiom.label().test(bare)).toList();
            int classes = 0;
            for (int round = 0; round <= CLASSES; round++) {
                for (Axiom axiom : inForce) {
                    classes |= (classes & axiom.premises()) == axiom.premises() ? axiom.conclusion() : 0;
                }
            }
            worlds.add(new World(
                    bare.fault(), bare.before(), bare.after(), bare.coins(), classes >= NOTHING ? -1 : classes));
        }
        return worlds;
    }

    /** The product of the tables' entries, but for the table of the variable that is set. */
    double weight(World world, String set) {
        double weight = set.equals("before") ? 1 : side(0.375, world.before());
        weight *= set.equals("fault") ? 1 : faultTable[world.before() ? 1 : 0][world.fault()];
        weight *= set.equals("after") ? 1 : side(afterTable[world.fault()], world.after());
        for (int coin = 0; coin < COINS; coin++) {
            weight *= set.equals("c" + coin) ? 1 : side(coinTable[coin], (world.coins() >> coin & 1) == 1);
        }
        return weight;
    }

    private static double side(double probability, boolean value) {
        return value ? probability : 1 - probability;
    }
}
