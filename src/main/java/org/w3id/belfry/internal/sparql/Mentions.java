package org.w3id.belfry.internal.sparql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpPropFunc;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Path2;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Spelling;
import org.w3id.belfry.internal.limit.Refusals;
import org.w3id.belfry.internal.pattern.Algebras;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;

/**
 * The {@code belf:} names, {@code SERVICE} clauses and regular expressions in a piece of algebra, evaluated or not.
 * Jena's walkers pass over sort keys and aggregates, in which they can hide.
 */
final class Mentions {
    private final Set<String> predicates = new TreeSet<>();
    private final Set<String> functions = new TreeSet<>();
    private final Set<String> services = new TreeSet<>();
    private final Set<String> inPaths = new TreeSet<>();
    private final Set<String> wrongPrefix = new TreeSet<>();
    private final List<OpService> blocks = new ArrayList<>();
    private boolean inBlock;
    private boolean row;
    private boolean ready;
    private boolean service;
    private boolean patterns;

    private Mentions() {}

    static Mentions in(Op op) {
        Mentions mentions = new Mentions();
        mentions.walk(op);
        return mentions;
    }

    static boolean isFunction(Node node) {
        return node.isURI() && node.getURI().startsWith(Bel.FUNCTION_NS);
    }

    boolean hasFunctions() {
        return ready || !(predicates.isEmpty() && functions.isEmpty() && inPaths.isEmpty() && blocks.isEmpty());
    }

    /** The {@code SERVICE belf:entailed} clauses that lie in no other {@code SERVICE}. */
    List<OpService> blocks() {
        return blocks;
    }

    /** Refuses a question in what is left of a block once those about {@code belf:row} are taken out. */
    void requirePlainPattern() {
        if (row) {
            throw Refusals.invalid("belf:row stands only in triples at the top level of SERVICE belf:entailed { … },"
                    + " not inside UNION, OPTIONAL, MINUS, EXISTS or a subquery.");
        }
        Stream.concat(predicates.stream(), functions.stream()).findFirst().ifPresent(name -> {
            throw Refusals.invalid(prefixed(name) + " cannot be part of an entailed pattern. Ask it of belf:row,"
                    + " or write it outside the SERVICE block.");
        });
    }

    /** Refuses a name of Belfry's that would be taken for the address of another server. */
    void requireKnownServices() {
        if (!services.isEmpty()) {
            throw Refusals.invalid(prefixed(services.iterator().next())
                    + " is no service. Belfry's own is SERVICE belf:entailed { … }.");
        }
    }

    boolean hasService() {
        return service;
    }

    boolean hasPatterns() {
        return patterns;
    }

    /** Refuses a name that ARQ would take for an ordinary predicate or an error value, and so match nothing. */
    void requireKnown() {
        PropertyFunctionRegistry knownPredicates = PropertyFunctionRegistry.get();
        FunctionRegistry knownFunctions = FunctionRegistry.get();
        if (row) {
            throw Refusals.invalid(
                    "belf:row stands for the row of a pattern, and only inside SERVICE belf:entailed { … }.");
        }
        for (String name : wrongPrefix) {
            if (knownPredicates.isRegistered(Bel.FUNCTION_NS + name)) {
                throw Refusals.invalid(
                        "A question is written belf:" + name + ". The prefix bel: is for the terms in data.");
            }
        }
        for (String name : inPaths) {
            refuse(name, "cannot be part of a property path");
        }
        for (String name : predicates) {
            if (!knownPredicates.isRegistered(name)) {
                refuse(name, "is not a known function");
            }
        }
        for (String name : functions) {
            if (!knownFunctions.isRegistered(name)) {
                refuse(
                        name,
                        knownPredicates.isRegistered(name)
                                ? "is written as the predicate of a triple pattern, not called in an expression"
                                : "is not a known function");
            }
        }
    }

    private static void refuse(String name, String fault) {
        List<String> known = Iter.concat(
                        PropertyFunctionRegistry.get().keys(),
                        FunctionRegistry.get().keys())
                .filter(iri -> iri.startsWith(Bel.FUNCTION_NS))
                .map(Mentions::prefixed)
                .distinct()
                .toList();
        String written = prefixed(name);
        throw Refusals.invalid(
                written + " " + fault + "." + (known.contains(written) ? "" : Spelling.nearest(written, known)));
    }

    private static String prefixed(String iri) {
        return "belf:" + iri.substring(Bel.FUNCTION_NS.length());
    }

    private void walk(Op op) {
        if (op instanceof OpService call) {
            walkService(call);
            return;
        }
        ready |= op instanceof EntailedBlock;
        if (op instanceof OpBGP pattern) {
            row |= !inBlock && pattern.getPattern().getList().stream().anyMatch(Mentions::isAboutRow);
            pattern.getPattern().forEach(triple -> note(triple.getPredicate(), predicates));
            noteWrongPrefix(pattern.getPattern().getList());
        } else if (op instanceof OpPropFunc call) {
            note(call.getProperty(), predicates);
        } else if (op instanceof OpPath path) {
            walk(path.getTriplePath().getPath());
        }
        Algebras.expressions(op).forEach(this::walk);
        Algebras.operands(op).forEach(this::walk);
    }

    /** Inside a block, any {@code SERVICE} is refused when the pattern is read. */
    private void walkService(OpService call) {
        if (inBlock) {
            return;
        } else if (!BlockReader.isBlock(call)) {
            service = true;
            note(call.getService(), services);
            return;
        }
        blocks.add(call);
        inBlock = true;
        walk(call.getSubOp());
        inBlock = false;
    }

    private static boolean isAboutRow(Triple triple) {
        return triple.getSubject().equals(BlockReader.ROW) && isFunction(triple.getPredicate());
    }

    /** No list or string in the data has a {@code bel:} property, so such a pattern is meant as a question. */
    private void noteWrongPrefix(List<Triple> triples) {
        for (Triple triple : triples) {
            Node subject = triple.getSubject();
            Node predicate = triple.getPredicate();
            if (predicate.isURI()
                    && predicate.getURI().startsWith(Bel.NS)
                    && (subject.isLiteral() || isList(subject, triples))) {
                wrongPrefix.add(predicate.getURI().substring(Bel.NS.length()));
            }
        }
    }

    private static boolean isList(Node node, List<Triple> triples) {
        return Var.isBlankNodeVar(node)
                && triples.stream()
                        .anyMatch(triple -> triple.getSubject().equals(node)
                                && triple.getPredicate().equals(RDF.Nodes.first));
    }

    private void walk(Expr expression) {
        if (expression instanceof ExprFunctionOp exists) {
            walk(exists.getGraphPattern());
        } else if (expression instanceof ExprFunction call) {
            note(call.getFunctionIRI(), functions);
            patterns |= TimedPatterns.matches(call);
            call.getArgs().forEach(this::walk);
        }
    }

    private void walk(Path path) {
        if (path instanceof P_Path0 step) {
            note(step.getNode(), inPaths);
        } else if (path instanceof P_Path1 unary) {
            walk(unary.getSubPath());
        } else if (path instanceof P_Path2 binary) {
            walk(binary.getLeft());
            walk(binary.getRight());
        }
    }

    private static void note(Node node, Set<String> names) {
        note(node.isURI() ? node.getURI() : null, names);
    }

    private static void note(@Nullable String iri, Set<String> names) {
        if (iri != null && iri.startsWith(Bel.FUNCTION_NS)) {
            names.add(iri);
        }
    }
}
