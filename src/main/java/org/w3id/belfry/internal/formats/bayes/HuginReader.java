package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.w3id.belfry.internal.formats.text.Cursor;
import org.w3id.belfry.internal.formats.text.Source;

/** Reads Hugin's NET language, as far as it describes one network of discrete chance nodes. */
public final class HuginReader {
    private static final Pattern NAME = Pattern.compile("[^\\s\\h{}()|;=,\"%]++");

    /** aGrUM writes intervals such as {@code [0;1.5[} without quotes. */
    private static final Pattern STATE = Pattern.compile("[\\[\\]][^\\s\\[\\]]++[\\[\\]](?=[\\s)])|" + NAME);

    private static final Pattern VALUE_PART = Pattern.compile("[^;{}\"%]++");
    private static final Pattern OTHER_KIND =
            Pattern.compile("(continuous|decision|utility|function|instance|temporal)\\b");

    private final Source source;
    private final Cursor in;
    private final NetBuilder net;

    private HuginReader(Source source) {
        this.source = source;
        this.in = new Cursor(source, "%", "//");
        this.net = new NetBuilder(source.report(), source.budget());
    }

    /** The network of a NET file. */
    public static BayesNet read(Source source) {
        return new HuginReader(source).file();
    }

    private BayesNet file() {
        if (in.acceptWord("class")) {
            in.expect(NAME, "the name of the class");
            in.expect("{");
            while (!in.accept("}")) {
                if (!element()) {
                    skipValue(attribute());
                }
            }
        }
        while (!in.atEnd()) {
            if (!element()) {
                throw in.expected("net, node or potential");
            }
        }
        return net.build();
    }

    private boolean element() {
        int line = in.line();
        in.acceptWord("discrete");
        String kind = in.accept(OTHER_KIND);
        if (kind != null) {
            boolean diagram = kind.equals("decision") || kind.equals("utility");
            throw source.invalid(
                    line,
                    "The file has a node of the kind " + kind + (diagram ? ", so it is an influence diagram" : "")
                            + ". Belfry reads only networks of discrete chance nodes.");
        }
        if (in.acceptWord("net")) {
            in.expect("{");
            while (!in.accept("}")) {
                skipValue(attribute());
            }
        } else if (in.acceptWord("node")) {
            node(line);
        } else if (in.acceptWord("potential")) {
            potential(line);
        } else {
            return false;
        }
        return true;
    }

    private void node(int line) {
        String name = in.expect(NAME, "the name of the node");
        List<String> states = List.of();
        List<String> values = List.of();
        in.expect("{");
        while (!in.accept("}")) {
            String attribute = attribute();
            switch (attribute) {
                case "states" -> states = list();
                case "state_values" -> values = list();
                default -> skipValue(attribute);
            }
        }
        net.variable(
                line,
                name,
                null,
                states.stream().allMatch(String::isEmpty) ? unlabelled(states.size(), values) : states);
    }

    /** Hugin leaves the labels of numbered and interval nodes empty; an interval node has one more value than states. */
    private static List<String> unlabelled(int count, List<String> values) {
        if (values.size() == count) {
            return values;
        }
        List<String> states = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            states.add(values.size() == count + 1 ? values.get(i) + " - " + values.get(i + 1) : String.valueOf(i));
        }
        return states;
    }

    private List<String> list() {
        List<String> items = new ArrayList<>();
        in.expect("(");
        while (!in.accept(")")) {
            items.add(in.sees("\"") ? in.quoted('"') : in.expect(STATE, "a state or \")\""));
            in.accept(",");
        }
        in.expect(";");
        return items;
    }

    private void potential(int line) {
        in.expect("(");
        String child = in.expect(NAME, "the name of a node");
        List<String> parents = new ArrayList<>();
        if (in.accept("|")) {
            while (!in.sees(")")) {
                parents.add(in.expect(NAME, "a parent or \")\""));
                in.accept(",");
            }
        }
        in.expect(")");
        in.expect("{");
        List<BigDecimal> data = new ArrayList<>();
        boolean hasExpressions = false;
        while (!in.accept("}")) {
            String attribute = attribute();
            hasExpressions |= attribute.equals("model_data");
            if (attribute.equals("data")) {
                data(data);
            } else {
                skipValue(attribute);
            }
        }
        if (data.isEmpty() && hasExpressions) {
            throw source.invalid(
                    line, "The table of " + child + " is given only by expressions. Save it with its data.");
        }
        if (data.isEmpty()) {
            source.report().warn(line, "The potential of " + child + " has no data, so its states are equally likely.");
        }
        net.table(line, child, parents, (rows, states) -> {
            int needed = rows.count() * states.size();
            List<BigDecimal> weights = data.isEmpty() ? Collections.nCopies(needed, BigDecimal.ONE) : data;
            return weights.size() == needed ? normalised(weights, states.size()) : weights;
        });
    }

    /** The brackets only group the numbers for the eye. */
    private void data(List<BigDecimal> numbers) {
        while (!in.accept(";")) {
            if (!in.accept("(") && !in.accept(")") && !in.accept(",")) {
                numbers.add(Numbers.next(in));
            }
        }
    }

    /** Rows are weights. One that is merely rounded stays as written, as it would in any other format. */
    private static List<BigDecimal> normalised(List<BigDecimal> weights, int states) {
        List<BigDecimal> table = new ArrayList<>(weights);
        for (int start = 0; start + states <= table.size(); start += states) {
            List<BigDecimal> row = table.subList(start, start + states);
            BigDecimal sum = Numbers.sum(row);
            if (sum.signum() > 0 && !Numbers.isNearOne(sum)) {
                row.replaceAll(
                        weight -> weight.divide(sum, MathContext.DECIMAL64).stripTrailingZeros());
            }
        }
        return table;
    }

    private String attribute() {
        String name = in.expect(NAME, "an attribute or \"}\"");
        in.expect("=");
        return name;
    }

    private void skipValue(String attribute) {
        while (!in.accept(";")) {
            if (in.sees("\"")) {
                in.quoted('"');
            } else {
                in.expect(VALUE_PART, "\";\" after the attribute " + attribute);
            }
        }
    }
}
