package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/** Collects variables and tables in any order, and makes the checks that all network formats share. */
final class NetBuilder {
    /** A table that is worked out once the states of all variables are known. */
    @FunctionalInterface
    interface Table {
        List<BigDecimal> numbers(Rows rows, List<String> states);

        /** The causes of a noisy OR that the table comes to, or none. */
        default List<ChanceNode.Cause> causes(Rows rows, List<String> states) {
            return List.of();
        }
    }

    /** A noisy OR with up to this many rows is written out, which lets each row be changed on its own. */
    private static final int MOST_ROWS_OF_CAUSES = 16;

    private record Declaration(int line, String iri, List<String> states) {}

    private record Family(int line, List<String> parents, Table table) {}

    private final Report report;
    private final Budget budget;
    private final Map<String, Declaration> declarations = new LinkedHashMap<>();
    private final Map<String, Family> families = new LinkedHashMap<>();
    private final Set<String> iris = new HashSet<>();
    private long size;

    NetBuilder(Report report, Budget budget) {
        this.report = report;
        this.budget = budget;
    }

    void variable(int line, String name, @Nullable String ownIri, List<String> states) {
        if (name.isEmpty()) {
            throw report.invalid(line, "A variable has no name.");
        }
        if (states.isEmpty()) {
            throw report.invalid(line, "The variable " + name + " has no states.");
        }
        requireDistinct(line, states, "The variable " + name + " has the state ");
        String iri = ownIri == null ? ChanceNode.standardIri(name) : absolute(line, ownIri);
        if (declarations.putIfAbsent(name, new Declaration(line, iri, List.copyOf(states))) != null) {
            throw report.invalid(line, "The variable " + name + " is declared twice.");
        }
        if (!iris.add(iri)) {
            throw report.invalid(line, "Two variables have the IRI <" + iri + ">.");
        }
    }

    void table(int line, String name, List<String> parents, Table table) {
        requireDistinct(line, parents, "The variable " + name + " has the parent ");
        if (families.putIfAbsent(name, new Family(line, List.copyOf(parents), table)) != null) {
            throw report.invalid(line, "The variable " + name + " has two tables.");
        }
    }

    BayesNet build() {
        families.forEach((name, family) -> {
            states(family.line, name);
            family.parents.forEach(parent -> states(family.line, parent));
        });
        if (declarations.isEmpty()) {
            throw report.invalid(0, "The file holds no variable.");
        }
        List<ChanceNode> nodes = new ArrayList<>();
        declarations.forEach((name, declaration) -> nodes.add(node(name, declaration)));
        refuseCycle();
        return new BayesNet(nodes);
    }

    /** The states of a variable that is used at the given line. */
    List<String> states(int line, String name) {
        Declaration declaration = declarations.get(name);
        if (declaration == null) {
            throw report.invalid(line, "The variable " + name + " is not declared.");
        }
        return declaration.states;
    }

    /** Refuses a row that is no distribution. */
    void checkRow(int line, List<BigDecimal> row, Rows rows, int index, String name) {
        if (row.stream().anyMatch(number -> number.signum() < 0)) {
            throw report.invalid(line, rows.describe(index, name) + " holds a negative number.");
        }
        BigDecimal sum = Numbers.sum(row);
        if (!Numbers.isNearOne(sum)) {
            String fault = sum.signum() == 0 ? " is all zero: it sums to " : " sums to ";
            throw report.invalid(line, rows.describe(index, name) + fault + Numbers.print(sum) + ", not to 1.");
        }
    }

    private ChanceNode node(String name, Declaration declaration) {
        Family family = families.get(name);
        if (family == null) {
            throw report.invalid(declaration.line, "The variable " + name + " has no table.");
        }
        Rows rows = new Rows(family.parents.stream()
                .map(parent -> states(family.line, parent))
                .toList());
        List<ChanceNode.Cause> causes =
                rows.count() > MOST_ROWS_OF_CAUSES ? family.table.causes(rows, declaration.states) : List.of();
        if (!causes.isEmpty() && causes.size() < rows.count()) {
            return new ChanceNode(name, declaration.iri, declaration.states, family.parents, List.of(), causes);
        }
        long needed = (long) rows.count() * declaration.states.size();
        size += needed;
        budget.check(
                Limit.NETWORK_SIZE, size, "The network of " + report.fileName() + ", at the table of " + name + ",");
        List<BigDecimal> table = family.table.numbers(rows, declaration.states);
        if (table.size() != needed) {
            throw report.invalid(
                    family.line,
                    "The table of " + name + " needs " + needed + " numbers, but has " + table.size() + "."
                            + Numbers.commaHint(table, needed));
        }
        ChanceNode node = new ChanceNode(name, declaration.iri, declaration.states, family.parents, table, List.of());
        for (int row = 0; row < node.rowCount(); row++) {
            budget.checkTime();
            checkRow(family.line, node.row(row), rows, row, name);
        }
        return node;
    }

    /** Removes the variables that have no parent left, until none is left or each has one. */
    private void refuseCycle() {
        Map<String, Set<String>> waiting = new LinkedHashMap<>();
        Map<String, List<String>> children = new HashMap<>();
        Deque<String> free = new ArrayDeque<>();
        families.forEach((name, family) -> {
            waiting.put(name, new LinkedHashSet<>(family.parents));
            family.parents.forEach(parent ->
                    children.computeIfAbsent(parent, key -> new ArrayList<>()).add(name));
            if (family.parents.isEmpty()) {
                free.add(name);
            }
        });
        while (!free.isEmpty()) {
            String name = free.remove();
            waiting.remove(name);
            for (String child : children.getOrDefault(name, List.of())) {
                Set<String> parents = Objects.requireNonNull(waiting.get(child));
                if (parents.remove(name) && parents.isEmpty()) {
                    free.add(child);
                }
            }
        }
        if (!waiting.isEmpty()) {
            Set<String> seen = new HashSet<>();
            String name = waiting.keySet().iterator().next();
            while (seen.add(name)) {
                name = Objects.requireNonNull(waiting.get(name)).iterator().next();
            }
            throw report.invalid(
                    Objects.requireNonNull(families.get(name)).line,
                    "The network has a cycle: the variable " + name + " is its own ancestor.");
        }
    }

    private void requireDistinct(int line, List<String> names, String subject) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw report.invalid(line, subject + name + " twice.");
            }
        }
    }

    private String absolute(int line, String iri) {
        try {
            if (IRIx.create(iri).isReference()) {
                return iri;
            }
        } catch (IRIException e) {
            throw report.invalid(line, "<" + iri + "> is not an IRI.", e);
        }
        throw report.invalid(line, "<" + iri + "> is not an absolute IRI.");
    }
}
