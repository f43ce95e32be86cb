package org.w3id.belfry.internal.sparql;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.RegexEngine;
import org.apache.jena.sparql.expr.nodevalue.NodeValueOps;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.TimedText;

/** Puts REGEX and REPLACE under the time limit. One match that backtracks can take years, and Java cannot stop it. */
final class TimedPatterns extends ExprTransformCopy {
    private final Budget budget;

    private TimedPatterns(Budget budget) {
        this.budget = budget;
    }

    /** Must come before the optimiser, which evaluates calls on constants. */
    static Op in(Op op, Budget budget) {
        return Transformer.transform(new TransformCopy(), new TimedPatterns(budget), op);
    }

    static boolean matches(Expr call) {
        return call instanceof E_Regex || call instanceof E_StrReplace;
    }

    @Override
    public Expr transform(ExprFunctionN call, ExprList arguments) {
        if (!matches(call)) {
            return super.transform(call, arguments);
        }
        Search search = new Search();
        return call instanceof E_Regex ? new Regex(arguments, search) : new Replace(arguments, search);
    }

    private static @Nullable Expr optional(ExprList arguments, int index) {
        return index < arguments.size() ? arguments.get(index) : null;
    }

    private static final class Regex extends E_Regex {
        private final Search search;

        Regex(ExprList arguments, Search search) {
            super(arguments.get(0), arguments.get(1), optional(arguments, 2));
            this.search = search;
        }

        @Override
        public NodeValue eval(List<NodeValue> arguments) {
            return NodeValue.booleanReturn(search.matcher(arguments, 2).find());
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Regex(arguments, search);
        }
    }

    private static final class Replace extends E_StrReplace {
        private final Search search;

        Replace(ExprList arguments, Search search) {
            super(arguments.get(0), arguments.get(1), arguments.get(2), optional(arguments, 3));
            this.search = search;
        }

        /** Jena's own search cannot be timed, so it runs only after the same search has been seen to end. */
        @Override
        public NodeValue eval(List<NodeValue> arguments) {
            search.matcher(arguments, 3).results().forEach(match -> {});
            return super.eval(arguments);
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Replace(arguments, search);
        }
    }

    /** The searches of one call, whose pattern is mostly the same for every row. */
    private final class Search {
        private @Nullable Pattern pattern;
        private List<String> source = List.of();

        /** The text and the pattern are the first two arguments. */
        Matcher matcher(List<NodeValue> arguments, int flagsAt) {
            String text = NodeValueOps.checkAndGetStringLiteral("text", arguments.get(0))
                    .getLiteralLexicalForm();
            List<String> wanted =
                    List.of(string(arguments.get(1)), flagsAt < arguments.size() ? string(arguments.get(flagsAt)) : "");
            if (pattern == null || !wanted.equals(source)) {
                pattern = RegexEngine.makePattern("pattern", wanted.get(0), wanted.get(1));
                source = wanted;
            }
            return pattern.matcher(new TimedText(text, budget));
        }

        private static String string(NodeValue value) {
            if (!value.isString()) {
                throw new ExprEvalException("Not a string: " + value);
            }
            return value.getString();
        }
    }
}
