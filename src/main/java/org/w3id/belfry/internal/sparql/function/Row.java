package org.w3id.belfry.internal.sparql.function;

import java.util.List;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.question.Probabilities;

/** One answer of a function: values for the subject's variables, and a value for each output. */
record Row(Binding subject, List<Node> outputs) {
    /** A probability matches a given number if they differ by no more than this share. */
    private static final double ROUNDING = 1e-12;

    Row(Binding subject, Node... outputs) {
        this(subject, List.of(outputs));
    }

    static Node number(double value) {
        return NodeFactory.createLiteralDT(Probabilities.print(value), XSDDatatype.XSDdouble);
    }

    static Node truth(boolean value) {
        return NodeValue.makeBoolean(value).asNode();
    }

    static Node string(String value) {
        return NodeFactory.createLiteralString(value);
    }

    /** The solution extended by this row, or null if a constant or a bound variable in some place does not match. */
    @Nullable
    Binding extend(Binding solution, List<Node> places) {
        BindingBuilder builder = Binding.builder(solution).addAll(subject);
        for (int i = 0; i < Math.min(places.size(), outputs.size()); i++) {
            Node place = places.get(i);
            Node wanted = place.isVariable() ? builder.get(Var.alloc(place)) : place;
            if (wanted == null) {
                builder.add(Var.alloc(place), outputs.get(i));
            } else if (!matches(wanted, outputs.get(i))) {
                return null;
            }
        }
        return builder.build();
    }

    /** Numbers match by value, and other literals by their text, so that {@code true} finds the state "true". */
    private static boolean matches(Node wanted, Node found) {
        if (!wanted.isLiteral() || !found.isLiteral()) {
            return wanted.equals(found);
        }
        NodeValue first = NodeValue.makeNode(wanted);
        NodeValue second = NodeValue.makeNode(found);
        return (first.isNumber() && second.isNumber())
                ? Math.abs(first.getDouble() - second.getDouble()) <= ROUNDING * second.getDouble()
                : wanted.getLiteralLexicalForm().equals(found.getLiteralLexicalForm());
    }
}
