package org.w3id.belfry.internal.logic.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.formula.Variable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;
import org.w3id.belfry.testing.Seeds;

/** Random programs, against trying every value for every variable until nothing changes. */
class DatabaseTest {
    private static final Budget BUDGET = Budget.STANDARD;
    private static final int[] ARITIES = {0, 1, 1, 2, 2, 2, 3};
    private static final int CONSTANTS = 4;
    private static final int VARIABLES = 3;
    private static final Origin CERTAIN = Origin.named("A clause");
    private static final Origin UNCERTAIN =
            new Origin(new Formula.Is(Variable.independent("v", "urn:v", Variable.BOOLEAN), 0), () -> "A clause");

    private static final class Case {
        final Random random;
        final List<Clause> clauses = new ArrayList<>();
        final AtomTable[] stated =
                IntStream.of(ARITIES).mapToObj(AtomTable::new).toArray(AtomTable[]::new);

        Case(int seed) {
            random = new Random(seed * 7919L);
            IntStream.range(0, 4 + random.nextInt(8)).forEach(unused -> clauses.add(clause()));
            IntStream.range(0, 12).forEach(unused -> state());
        }

        void state() {
            Tuple fact = atom(() -> random.nextInt(CONSTANTS));
            AtomTable table = new AtomTable(stated[fact.predicate()]);
            int row = table.add(fact.terms().toArray());
            if (random.nextBoolean()) {
                table.markCertain(row);
            } else if (table.isCertain(row)) {
                table.retractCertain(row);
            }
            stated[fact.predicate()] = table;
        }

        private Clause clause() {
            List<Tuple> body = Stream.generate(() ->
                            atom(() -> random.nextInt(8) == 0 ? random.nextInt(CONSTANTS) : ~random.nextInt(VARIABLES)))
                    .limit(1 + random.nextInt(3))
                    .toList();
            int[] known = IntStream.concat(IntStream.of(0), body.stream().flatMapToInt(Tuple::terms))
                    .toArray();
            Tuple head = atom(() -> known[random.nextInt(known.length)]);
            return Clause.of(random.nextInt(4) == 0 ? UNCERTAIN : CERTAIN, List.of(head), body);
        }

        private Tuple atom(IntSupplier terms) {
            int predicate = random.nextInt(ARITIES.length);
            return new Tuple(
                    predicate,
                    IntStream.generate(terms).limit(ARITIES[predicate]).toArray());
        }

        RuleSet rules() {
            return new RuleSet(clauses, IntOpenHashSet.toSet(IntStream.range(0, ARITIES.length)), BUDGET);
        }

        Database database(long patience) {
            return new Database(rules(), tables(), new Database.Policy(Limit.DERIVED_FACTS, 0, read -> patience, 1));
        }

        IntFunction<AtomTable> tables() {
            AtomTable[] now = stated.clone();
            return predicate -> now[predicate];
        }

        Set<Tuple> naive(boolean certainOnly) {
            Set<Tuple> atoms = everyAtom()
                    .filter(atom -> {
                        int row = stated[atom.predicate()].find(atom);
                        return row != AtomTable.ABSENT && (!certainOnly || stated[atom.predicate()].isCertain(row));
                    })
                    .collect(Collectors.toSet());
            for (int before = -1; before < atoms.size(); ) {
                before = atoms.size();
                clauses.stream()
                        .filter(clause -> !certainOnly || clause.origin().isCertain())
                        .forEach(clause -> instances(clause, atoms).forEach(instance -> atoms.add(instance.get(0))));
            }
            return atoms;
        }

        void check(Database database, boolean marksAll) {
            Set<Tuple> possible = naive(false);
            Set<Tuple> certain = naive(true);
            everyAtom().forEach(atom -> {
                assertThat(database.contains(atom, BUDGET)).as("%s", atom).isEqualTo(possible.contains(atom));
                AtomTable table = database.table(atom, BUDGET);
                boolean marked = possible.contains(atom) && table.isCertain(table.find(atom));
                assertThat(marked).as("%s", atom).isEqualTo(certain.contains(atom) && (marked || marksAll));
                for (int place = 0; place < atom.arity(); place++) {
                    AtomTable some = database.table(atom.with(place, Tuple.ANY), BUDGET);
                    assertThat(some.find(atom) != AtomTable.ABSENT).isEqualTo(possible.contains(atom));
                }
            });
            clauses.forEach(clause -> assertThat(database.fires(clause, BUDGET))
                    .isEqualTo(!instances(clause, possible).isEmpty()));
            Set<List<Tuple>> found = new HashSet<>();
            possible.forEach(atom ->
                    database.derivations(atom, (way, binding) -> found.add(instance(way.clause(), binding)), BUDGET));
            assertThat(found)
                    .isEqualTo(clauses.stream()
                            .flatMap(clause -> instances(clause, possible).stream())
                            .collect(Collectors.toSet()));
        }
    }

    private static Stream<int[]> values(int count) {
        return IntStream.range(0, 1 << 2 * count)
                .mapToObj(code -> IntStream.range(0, count)
                        .map(place -> code >> 2 * place & CONSTANTS - 1)
                        .toArray());
    }

    private static Stream<Tuple> everyAtom() {
        return IntStream.range(0, ARITIES.length)
                .boxed()
                .flatMap(predicate -> values(ARITIES[predicate]).map(terms -> new Tuple(predicate, terms)));
    }

    /** The head, and then the body. */
    private static List<Tuple> instance(Clause clause, int[] binding) {
        return Stream.concat(clause.head().stream(), clause.body().stream())
                .map(atom -> atom.under(binding))
                .toList();
    }

    private static List<List<Tuple>> instances(Clause clause, Set<Tuple> atoms) {
        return values(VARIABLES)
                .map(binding -> instance(clause, binding))
                .filter(instance -> atoms.containsAll(instance.subList(1, instance.size())))
                .toList();
    }

    static IntStream seeds() {
        return Seeds.of(100);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void derivesTheSameAtOnceAndOnDemand(int seed) {
        Case test = new Case(seed);
        test.check(test.database(Long.MAX_VALUE), true);
        test.check(test.database(seed % 4), false);
    }

    /** Reading a table takes a while here, so that the other cores join in. */
    @ParameterizedTest
    @MethodSource("seeds")
    void derivesTheSameOnSeveralCores(int seed) {
        Case test = new Case(seed);
        IntFunction<AtomTable> tables = test.tables();
        IntFunction<AtomTable> slowly = predicate -> {
            LockSupport.parkNanos(2_000_000);
            return tables.apply(predicate);
        };
        test.check(new Database(test.rules(), slowly, new Database.Policy(Limit.DERIVED_FACTS, 0, null, 4)), true);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRevisionDerivesWhatAFreshStartDoes(int seed) {
        Case test = new Case(seed);
        boolean whole = seed % 3 > 0;
        Database database = test.database(whole ? Long.MAX_VALUE : 5);
        for (int round = 0; round < 6; round++) {
            if (test.random.nextInt(3) > 0) {
                test.check(database, whole);
            }
            test.state();
            test.state();
            database = database.revised(test.tables());
        }
        test.check(database, whole);
    }
}
