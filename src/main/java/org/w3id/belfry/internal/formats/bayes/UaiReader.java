package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.w3id.belfry.internal.formats.text.Cursor;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.limit.Limit;

/**
 * Reads the format of the UAI competitions. Variable 7 is named {@code x7}, and states are numbered from 0. A file
 * headed MARKOV is read if its factors are the tables of a Bayesian network, with the child last in every scope or, as
 * in the Promedus instances, first.
 *
 * <p>aGrUM and pgmpy write the numbers of a table in orders of their own, and are known by how they lay a file out.
 */
public final class UaiReader {
    private static final Pattern COUNT = Pattern.compile("\\d{1,9}+(?![\\w.])");
    /** Rescaling a row of a Markov network changes its distribution, so only the rounding of six digits may pass. */
    private static final double MARKOV_TOLERANCE = 1e-5;

    private static final Pattern AGRUM_SCOPE = Pattern.compile("(?m)^\\d++(?: \\d++)++   # ");
    private static final Pattern PGMPY_LAYOUT = Pattern.compile(
            "BAYES\\R\\d++\\R\\d++(?: \\d++)*+\\R\\d++\\R(?:\\d++(?: \\d++)++\\R)++(?:\\R\\d++\\R\\S++(?: \\S++)*+)++");

    private record Factor(int line, List<Integer> scope, List<BigDecimal> numbers) {
        int child(boolean first) {
            return scope.get(first ? 0 : scope.size() - 1);
        }
    }

    private final Source source;
    private final Cursor in;
    private final NetBuilder net;
    private final List<Integer> sizes = new ArrayList<>();

    private UaiReader(Source source) {
        this.source = source;
        this.in = new Cursor(source, "#");
        this.net = new NetBuilder(source.report(), source.budget());
    }

    /** The network of a UAI file. */
    public static BayesNet read(Source source) {
        return new UaiReader(source).file();
    }

    private BayesNet file() {
        int header = in.line();
        boolean markov = in.acceptWord("MARKOV");
        if (!markov && !in.acceptWord("BAYES")) {
            throw in.expected("BAYES or MARKOV");
        }
        variables();
        List<Factor> factors = factors();
        if (!in.atEnd()) {
            throw in.expected("the end of the file");
        }
        boolean childFirst = markov && !areTables(factors, false);
        if (childFirst && !areTables(factors, true)) {
            throw source.invalid(
                    header,
                    "The file is a Markov network and no Bayesian network: its factors are not one conditional table for each variable.");
        }
        for (Factor factor : markov ? factors : inStandardOrder(factors)) {
            int child = factor.child(childFirst);
            List<Integer> parents = new ArrayList<>(factor.scope);
            parents.remove(Integer.valueOf(child));
            net.table(
                    factor.line,
                    name(child),
                    parents.stream().map(UaiReader::name).toList(),
                    (rows, states) -> table(factor, childFirst));
        }
        return net.build();
    }

    private List<Factor> inStandardOrder(List<Factor> factors) {
        List<Factor> pgmpy = factors.stream()
                .map(factor ->
                        firstFastest(factor, Rows.fromChildSlowest(factor.numbers, sizes.get(factor.child(false)))))
                .toList();
        if (AGRUM_SCOPE.matcher(source.text()).results().count() == factors.size()) {
            List<Factor> agrum = factors.stream()
                    .map(factor -> firstFastest(factor, factor.numbers))
                    .toList();
            return reordered(factors, agrum, "aGrUM's, in which the first parent changes fastest");
        } else if (pgmpy.equals(factors) || !sumToOne(pgmpy)) {
            return factors;
        } else if (!sumToOne(factors)) {
            return reordered(
                    factors, pgmpy, "pgmpy's, in which the child changes slowest and the first parent fastest");
        } else if (PGMPY_LAYOUT.matcher(source.text()).matches()) {
            throw source.invalid(
                    0,
                    "The file is laid out as pgmpy's are, and its tables fit both pgmpy's order and the standard"
                            + " one. Save the network as BIF or, if the order is the standard one, end the file with a line break.");
        }
        return factors;
    }

    private List<Factor> reordered(List<Factor> written, List<Factor> meant, String order) {
        if (!meant.equals(written)) {
            source.report().warn(0, "The tables are read as " + order + ".");
        }
        return meant;
    }

    private Factor firstFastest(Factor factor, List<BigDecimal> numbers) {
        Rows rows = new Rows(factor.scope.subList(0, factor.scope.size() - 1).stream()
                .map(parent -> Collections.nCopies(sizes.get(parent), ""))
                .toList());
        return new Factor(factor.line, factor.scope, rows.fromFirstFastest(numbers, sizes.get(factor.child(false))));
    }

    private boolean sumToOne(List<Factor> factors) {
        return factors.stream().allMatch(factor -> {
            int states = sizes.get(factor.child(false));
            return IntStream.range(0, factor.numbers.size() / states)
                    .allMatch(row ->
                            Numbers.isNearOne(Numbers.sum(factor.numbers.subList(row * states, (row + 1) * states))));
        });
    }

    private void variables() {
        long total = 0;
        for (int count = count("the number of variables"); sizes.size() < count; ) {
            int line = in.line();
            int size = count("a number of states");
            total += size;
            source.budget()
                    .check(
                            Limit.NETWORK_SIZE,
                            total,
                            "The network of " + source.report().fileName());
            net.variable(
                    line,
                    name(sizes.size()),
                    null,
                    IntStream.range(0, size).mapToObj(String::valueOf).toList());
            sizes.add(size);
        }
    }

    private List<Factor> factors() {
        List<List<Integer>> scopes = new ArrayList<>();
        for (int count = count("the number of tables"); scopes.size() < count; ) {
            scopes.add(scope());
        }
        List<Factor> factors = new ArrayList<>();
        for (List<Integer> scope : scopes) {
            int line = in.line();
            int count = count("the size of a table");
            if (count != scope.stream().mapToDouble(sizes::get).reduce(1, (a, b) -> a * b)) {
                throw source.invalid(
                        line, "A table of " + count + " numbers does not fit the variables " + scope + ".");
            }
            List<BigDecimal> numbers = new ArrayList<>();
            while (numbers.size() < count) {
                numbers.add(Numbers.next(in));
            }
            factors.add(new Factor(line, scope, numbers));
        }
        return factors;
    }

    private List<Integer> scope() {
        int line = in.line();
        List<Integer> scope = new ArrayList<>();
        for (int count = count("the size of a scope"); scope.size() < count; ) {
            scope.add(count("the number of a variable"));
        }
        if (scope.isEmpty() || scope.stream().anyMatch(variable -> variable >= sizes.size())) {
            throw source.invalid(
                    line, "The scope " + scope + " must hold variables from 0 to " + (sizes.size() - 1) + ".");
        }
        return scope;
    }

    private boolean areTables(List<Factor> factors, boolean childFirst) {
        Set<Integer> children = new HashSet<>();
        for (Factor factor : factors) {
            int states = sizes.get(factor.child(childFirst));
            List<BigDecimal> table = table(factor, childFirst);
            for (int start = 0; start < table.size(); start += states) {
                if (Math.abs(Numbers.sum(table.subList(start, start + states)).doubleValue() - 1) > MARKOV_TOLERANCE) {
                    return false;
                }
            }
            children.add(factor.child(childFirst));
        }
        return children.size() == sizes.size() && factors.size() == sizes.size();
    }

    private List<BigDecimal> table(Factor factor, boolean childFirst) {
        return childFirst ? Rows.fromChildSlowest(factor.numbers, sizes.get(factor.child(true))) : factor.numbers;
    }

    private int count(String what) {
        Numbers.refuseComma(in);
        return Integer.parseInt(in.expect(COUNT, what));
    }

    private static String name(int variable) {
        return "x" + variable;
    }
}
