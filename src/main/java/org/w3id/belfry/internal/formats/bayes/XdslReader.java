package org.w3id.belfry.internal.formats.bayes;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3id.belfry.internal.formats.text.Source;
import org.w3id.belfry.internal.formats.text.Xml;
import org.w3id.belfry.internal.formats.text.XmlElement;

/** Reads GeNIe's XDSL: nodes with a table, deterministic nodes and noisy-MAX nodes. */
public final class XdslReader {
    private static final Pattern AGRUM = Pattern.compile("aGrUM (\\d{1,4})\\.(\\d{1,4}).*");

    private XdslReader() {}

    /** The network of an XDSL file. */
    public static BayesNet read(Source source) {
        XmlElement root = Xml.tree(source);
        NetBuilder net = new NetBuilder(source.report(), source.budget());
        for (XmlElement node : root.child("nodes").children()) {
            String name = id(node);
            if (node.attribute("dynamic").isPresent()) {
                throw node.invalid(name + " is a node of a dynamic network. Unroll the network, and save it again.");
            }
            List<String> parents = node.children("parents").stream()
                    .flatMap(list -> Numbers.words(list).stream())
                    .toList();
            NetBuilder.Table table = table(node, name, parents);
            List<String> states =
                    node.children("state").stream().map(XdslReader::id).toList();
            net.variable(node.line(), name, null, states);
            net.table(
                    node.line(),
                    name,
                    parents,
                    parents.size() > 1 && isByAgrum(root)
                            ? (rows, own) -> rows.fromFirstFastest(table.numbers(rows, own), own.size())
                            : table);
        }
        return net.build();
    }

    private static NetBuilder.Table table(XmlElement node, String name, List<String> parents) {
        return switch (node.name()) {
            case "cpt" -> (rows, states) -> Numbers.of(node.child("probabilities"));
            case "deterministic" -> (rows, states) -> deterministic(node.child("resultingstates"), name, rows, states);
            case "noisymax" -> new NoisyMax(node, name, parents);
            case "decision", "utility", "mau" ->
                throw node.invalid(name + " is a " + node.name()
                        + " node, so the file is an influence diagram and no Bayesian network.");
            default ->
                throw node.invalid(name + " is a node of the kind " + node.name()
                        + ". Belfry reads cpt, deterministic and noisymax nodes.");
        };
    }

    private static List<BigDecimal> deterministic(XmlElement element, String name, Rows rows, List<String> states) {
        List<String> results = Numbers.words(element);
        if (results.size() != rows.count()) {
            throw element.invalid(
                    name + " needs " + rows.count() + " resulting states, but has " + results.size() + ".");
        }
        List<BigDecimal> table = new ArrayList<>();
        for (String result : results) {
            if (!states.contains(result)) {
                throw element.invalid("The variable " + name + " has no state " + result + ".");
            }
            states.forEach(state -> table.add(state.equals(result) ? BigDecimal.ONE : BigDecimal.ZERO));
        }
        return table;
    }

    /** In aGrUM's tables the first parent changes fastest, against the format. A later version may have mended that. */
    private static boolean isByAgrum(XmlElement root) {
        for (XmlElement extensions : root.children("extensions")) {
            for (XmlElement genie : extensions.children("genie")) {
                Matcher version = AGRUM.matcher(genie.attribute("app").orElse(""));
                if (version.matches()) {
                    int major = Integer.parseInt(version.group(1));
                    if (major > 2 || (major == 2 && Integer.parseInt(version.group(2)) > 3)) {
                        throw genie.invalid(
                                "aGrUM up to 2.3 lists parents in another order than its XDSL tables use, and"
                                        + " the order of " + version.group()
                                        + " is not known. Save the network as BIF.");
                    }
                    return true;
                }
            }
        }
        return false;
    }

    private static String id(XmlElement element) {
        return element.attribute("id")
                .orElseThrow(() -> element.invalid("The element <" + element.name() + "> has no id."));
    }
}
