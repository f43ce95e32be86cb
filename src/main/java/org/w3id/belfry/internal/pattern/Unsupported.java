package org.w3id.belfry.internal.pattern;

import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpAssign;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.expr.aggregate.AggCustom;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.Refusals;

/** The refusals of what has no meaning for the worlds of a row. Each says what to write instead. */
final class Unsupported {
    private static final Pattern RANDOM = Pattern.compile(
            "(?i).*(jena\\.apache\\.org|jena\\.hpl|org\\.apache\\.jena|dotnetrdf).*[#.:](\\w*uuid|rnd|random)");

    private Unsupported() {}

    static BelfryException operator(Op op) {
        if (op instanceof OpSlice) {
            return refusal(
                    "LIMIT or OFFSET", "which rows come first differs between worlds. Put it in the outermost query");
        } else if (op instanceof OpGraph) {
            return refusal("GRAPH", "the entailed graph is one. Put GRAPH around the SERVICE block, or use FROM");
        } else if (op instanceof OpService) {
            return refusal("SERVICE", "write it beside the block, in a query to the ordinary endpoint");
        }
        String name = op instanceof OpAssign ? "LET" : op.getName().toUpperCase(Locale.ROOT);
        return refusal(name, "write it with the operators of SPARQL 1.1");
    }

    static BelfryException aggregate(Aggregator aggregator) {
        return refusal(
                aggregator instanceof AggCustom custom ? "<" + custom.getIRI() + ">" : aggregator.getName(),
                "only COUNT, MIN, MAX and SUM give a row for each possible value. For an average divide SUM by COUNT,"
                        + " or aggregate the rows outside a SERVICE block");
    }

    /** Refuses a function whose value does not follow from its arguments. */
    static void requireDeterminate(Expr expression) {
        if (!(expression instanceof ExprFunction call)) {
            return;
        }
        String iri = call.getFunctionIRI();
        if (call instanceof Unstable || (iri != null && RANDOM.matcher(iri).matches())) {
            throw refusal(
                    iri == null ? call.getFunctionSymbol().getSymbol().toUpperCase(Locale.ROOT) : "<" + iri + ">",
                    "it has no one value for a row. Call it outside a SERVICE block");
        }
        call.getArgs().forEach(Unsupported::requireDeterminate);
    }

    private static BelfryException refusal(String what, String advice) {
        return Refusals.invalid(what + " has no meaning inside an entailed pattern: " + advice + ".");
    }
}
