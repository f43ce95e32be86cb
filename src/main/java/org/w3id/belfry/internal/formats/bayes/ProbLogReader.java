package org.w3id.belfry.internal.formats.bayes;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.w3id.belfry.internal.formats.text.Cursor;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.formula.Variable;

/**
 * Reads the ProbLog programs in which BORN keeps its networks: clauses such as {@code 0.3::x :- y, \+z.} without
 * arguments or recursion. Each atom is a Boolean variable whose parents are the atoms in the bodies of its clauses.
 * Each clause has a coin of its own, so clauses that apply together combine as a noisy OR.
 */
public final class ProbLogReader {
    private static final Pattern ATOM = Pattern.compile("\\p{Ll}[\\p{L}\\d_]*+");
    private static final Pattern DIRECTIVE = Pattern.compile("query\\s*+\\([^\\r\\n]*?\\)\\s*+\\.");
    private static final Pattern NOT = Pattern.compile("\\\\\\+|not\\b");

    private record Literal(String atom, boolean positive) {}

    /** The body holds if all the literals of any one of its alternatives do. */
    private record Clause(int line, BigDecimal probability, List<List<Literal>> body) {}

    private final Source source;
    private final Cursor in;
    private final Map<String, List<Clause>> clauses = new LinkedHashMap<>();

    private ProbLogReader(Source source) {
        this.source = source;
        this.in = new Cursor(source, "%");
    }

    /** The network of a ProbLog file. */
    public static BayesNet read(Source source) {
        return new ProbLogReader(source).file();
    }

    private BayesNet file() {
        while (!in.atEnd()) {
            if (in.accept(DIRECTIVE) == null) {
                clause();
            }
        }
        NetBuilder net = new NetBuilder(source.report(), source.budget());
        clauses.forEach((atom, own) -> {
            List<String> parents = own.stream()
                    .flatMap(clause -> clause.body.stream())
                    .flatMap(List::stream)
                    .map(Literal::atom)
                    .distinct()
                    .toList();
            net.variable(own.get(0).line, atom, null, Variable.BOOLEAN);
            net.table(own.get(0).line, atom, parents, new NetBuilder.Table() {
                @Override
                public List<BigDecimal> numbers(Rows rows, List<String> states) {
                    return table(own, parents, rows);
                }

                @Override
                public List<ChanceNode.Cause> causes(Rows rows, List<String> states) {
                    return ProbLogReader.causes(own);
                }
            });
        });
        return net.build();
    }

    private void clause() {
        int line = in.line();
        BigDecimal probability = Numbers.isNext(in) ? probability() : BigDecimal.ONE;
        String head = atom();
        if (in.sees(";")) {
            throw in.invalid("Annotated disjunctions are not read. Write one clause for each atom.");
        }
        List<List<Literal>> body = in.accept(":-") || in.accept("<-") ? body() : List.of(List.of());
        in.expect(".");
        clauses.computeIfAbsent(head, atom -> new ArrayList<>()).add(new Clause(line, probability, body));
    }

    private BigDecimal probability() {
        BigDecimal numerator = Numbers.next(in);
        BigDecimal denominator = in.accept("/") ? Numbers.next(in) : BigDecimal.ONE;
        if (numerator.signum() < 0 || denominator.signum() <= 0 || numerator.compareTo(denominator) > 0) {
            throw in.invalid("A probability must lie between 0 and 1.");
        }
        in.expect("::");
        return numerator.divide(denominator, MathContext.DECIMAL128);
    }

    private List<List<Literal>> body() {
        List<List<Literal>> alternatives = new ArrayList<>();
        do {
            List<Literal> literals = new ArrayList<>();
            do {
                if (!in.acceptWord("true")) {
                    literals.add(literal());
                }
            } while (in.accept(","));
            alternatives.add(literals);
        } while (in.accept(";"));
        return alternatives;
    }

    private Literal literal() {
        boolean positive = in.accept(NOT) == null;
        boolean bracketed = in.accept("(");
        String atom = atom();
        if (bracketed) {
            in.expect(")");
        }
        return new Literal(atom, positive);
    }

    private String atom() {
        String atom = in.sees("'") ? in.quoted('\'') : in.expect(ATOM, "an atom");
        if (in.sees("(")) {
            throw in.invalid(atom + " has arguments. A network holds only atoms without any, and no evidence.");
        }
        return atom;
    }

    private List<BigDecimal> table(List<Clause> own, List<String> parents, Rows rows) {
        List<BigDecimal> table = new ArrayList<>();
        for (int row = 0; row < rows.count(); row++) {
            source.budget().checkTime();
            List<String> given = rows.given(row);
            BigDecimal on = BigDecimal.ZERO;
            for (Clause clause : own) {
                if (clause.body.stream().anyMatch(literals -> hold(literals, parents, given))) {
                    on = either(on, clause.probability);
                }
            }
            table.add(on.stripTrailingZeros());
            table.add(BigDecimal.ONE.subtract(on).stripTrailingZeros());
        }
        return table;
    }

    /** Clauses with one body become one cause, since equal causes would be taken for copies. */
    private static List<ChanceNode.Cause> causes(List<Clause> own) {
        Map<String, BigDecimal> byContext = new LinkedHashMap<>();
        for (Clause clause : own) {
            String context = clause.body.stream().anyMatch(List::isEmpty)
                    ? "true"
                    : clause.body.stream().map(ProbLogReader::conjunction).collect(joining(" or "));
            byContext.merge(context, clause.probability, ProbLogReader::either);
        }
        return byContext.entrySet().stream()
                .map(cause ->
                        new ChanceNode.Cause(cause.getKey(), cause.getValue().stripTrailingZeros()))
                .toList();
    }

    private static String conjunction(List<Literal> literals) {
        return literals.stream()
                .map(literal -> (literal.positive ? "<" : "not <") + ChanceNode.standardIri(literal.atom) + ">")
                .collect(joining(" and "));
    }

    private static BigDecimal either(BigDecimal first, BigDecimal second) {
        return first.add(BigDecimal.ONE.subtract(first).multiply(second), MathContext.DECIMAL128);
    }

    private static boolean hold(List<Literal> literals, List<String> parents, List<String> given) {
        return literals.stream()
                .allMatch(
                        literal -> Boolean.parseBoolean(given.get(parents.indexOf(literal.atom))) == literal.positive);
    }
}
