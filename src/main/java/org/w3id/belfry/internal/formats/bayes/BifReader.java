package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formats.text.Cursor;
import org.w3id.belfry.internal.formats.text.Source;

/** Reads the Bayesian Interchange Format, version 0.15 and the dialects of bnlearn, pgmpy and aGrUM. */
public final class BifReader {
    /** States such as {@code <5}, {@code 12+} and {@code Asy/Patch} are written without quotes. */
    private static final Pattern WORD = Pattern.compile("(?:(?!//|/\\*)[^\\s\\h{}(),;|\"])++");

    private static final String BOUND = "\\h*+[+-]?+(?:[\\d.]++(?:[eE][+-]?+\\d++)?+|(?i:inf(?:inity)?+))\\h*+";

    /** A state may also hold an interval, such as {@code (40,65]} or {@code [0;1.5[}, or a remark in brackets. */
    private static final Pattern STATE = Pattern.compile("(?:[(\\[\\]]" + BOUND + "[,;]" + BOUND
            + "[)\\[\\]]|\\([^(){};\"\\r\\n]*+\\)|(?!//|/\\*)[^\\s\\h{}(),;|\"])++");

    private static final Pattern FUNCTION = Pattern.compile("function\\s++(?:max|or|plus)\\b");
    private static final Pattern COUNT = Pattern.compile("\\d{1,9}+");
    /** A property is free text: an address in it starts no comment, and a quote without a partner is a character. */
    private static final Pattern PROPERTY_PART = Pattern.compile("\"[^\"\\r\\n]*+\"|\\{[^{}]*+}|[^;{}\"\\r\\n]++|\"");

    private final Source source;
    private final Cursor in;
    private final NetBuilder net;

    private BifReader(Source source) {
        this.source = source;
        this.in = new Cursor(source, "//");
        this.net = new NetBuilder(source.report(), source.budget());
    }

    /** The network of a BIF file. */
    public static BayesNet read(Source source) {
        return new BifReader(source).blocks();
    }

    private BayesNet blocks() {
        while (!in.atEnd()) {
            int line = in.line();
            if (in.acceptWord("network")) {
                network();
            } else if (in.acceptWord("variable")) {
                variable(line);
            } else if (in.acceptWord("probability")) {
                probability(line);
            } else if (!in.accept(";")) {
                throw in.expected("network, variable or probability");
            }
        }
        return net.build();
    }

    private void network() {
        while (!in.accept("{")) {
            name();
        }
        while (!in.accept("}")) {
            if (!in.acceptWord("property")) {
                throw in.expected("property or \"}\"");
            }
            property();
        }
    }

    private void variable(int line) {
        String name = name();
        List<String> states = List.of();
        String iri = null;
        in.expect("{");
        while (!in.accept("}")) {
            if (states.isEmpty() && in.acceptWord("type")) {
                states = states(name);
            } else if (in.acceptWord("property")) {
                String stated = property();
                iri = stated == null ? iri : stated;
            } else if (!in.accept(";")) {
                throw in.expected("type, property or \"}\"");
            }
        }
        net.variable(line, name, iri, states);
    }

    private List<String> states(String variable) {
        int line = in.line();
        if (!in.acceptWord("discrete")) {
            throw in.invalid("The variable " + variable + " is not of type discrete, the only type that Belfry reads.");
        }
        in.expect("[");
        int count = Integer.parseInt(in.expect(COUNT, "the number of states"));
        in.expect("]");
        in.expect("{");
        List<String> states = names("}", count);
        if (states.size() != count) {
            throw source.invalid(
                    line,
                    "The variable " + variable + " declares " + count + " states, but lists " + states.size() + ".");
        }
        return states;
    }

    /** Passes a property, and returns its value if it is the variable's IRI. */
    private @Nullable String property() {
        String iri = null;
        if (in.acceptWord(ChanceNode.IRI_PROPERTY)) {
            in.expect("=");
            iri = in.quoted('"');
        }
        while (!in.accept(";") && !in.sees("}")) {
            in.expect(PROPERTY_PART, "\";\" after the property");
        }
        return iri;
    }

    private void probability(int line) {
        in.expect("(");
        String child = name();
        in.accept("|");
        List<String> parents = new ArrayList<>();
        while (!in.accept(")")) {
            in.accept(",");
            parents.add(name());
        }
        in.expect("{");
        net.table(line, child, parents, table(line, child, parents.size()));
    }

    private NetBuilder.Table table(int line, String child, int parents) {
        RowTable byRow = new RowTable(net, source.report(), line, child);
        List<BigDecimal> whole = new ArrayList<>();
        while (!in.accept("}")) {
            int rowLine = in.line();
            if (in.accept("(")) {
                byRow.add(rowLine, names(")", parents), numbers());
            } else if (in.acceptWord("default")) {
                byRow.addDefault(rowLine, numbers());
            } else if (in.acceptWord("table") || (parents == 0 && Numbers.isNext(in))) {
                whole.addAll(numbers());
            } else if (in.acceptWord("property")) {
                if (in.sees(FUNCTION)) {
                    // Tools disagree on whether such rows include the leak, and the file does not say.
                    throw in.invalid(
                            "The table of " + child + " is given as a noisy function. Save it with all its rows.");
                }
                property();
            } else {
                throw in.expected("a row, table, default or \"}\"");
            }
        }
        if (whole.isEmpty()) {
            return byRow;
        }
        if (byRow.hasRows()) {
            throw source.invalid(line, "The variable " + child + " has both a whole table and single rows.");
        }
        return (rows, states) -> Rows.fromChildSlowest(whole, states.size());
    }

    private List<BigDecimal> numbers() {
        List<BigDecimal> numbers = new ArrayList<>();
        do {
            numbers.add(Numbers.next(in));
            in.accept(",");
        } while (!in.accept(";") && !in.sees("}"));
        return numbers;
    }

    /** Commas are optional, so only the count that is expected tells two states from one with a space in it. */
    private List<String> names(String closer, int expected) {
        List<String> words = new ArrayList<>();
        List<String> phrases = new ArrayList<>();
        while (!in.accept(closer)) {
            int start = words.size();
            do {
                words.add(in.sees("\"") ? in.quoted('"') : in.expect(STATE, "a name"));
            } while (!in.accept(",") && !in.sees(closer));
            phrases.add(String.join(" ", words.subList(start, words.size())));
        }
        return phrases.size() == expected ? phrases : words;
    }

    private String name() {
        return in.sees("\"") ? in.quoted('"') : in.expect(WORD, "a name");
    }
}
