package org.w3id.belfry.internal.pattern;

import java.util.List;
import java.util.Random;

/** Writes random patterns with every operator, over ?x, ?y and ?z for things, ?v for an age and ?n for a result. */
final class PatternGenerator {
    private static final List<String> THINGS = List.of("?x", "?x", "?y", "?z");

    private final Random random;
    private boolean hasResult;

    PatternGenerator(Random random) {
        this.random = random;
    }

    String pattern() {
        return random.nextInt(4) == 0 ? aggregate() + " " + (random.nextBoolean() ? triple() : "") : group(2, true);
    }

    private String pick(String... choices) {
        return SmallWorlds.pick(List.of(choices), random);
    }

    private String variable() {
        return SmallWorlds.pick(THINGS, random);
    }

    private String term() {
        return switch (random.nextInt(8)) {
            case 0 -> SmallWorlds.pick(SmallWorlds.INDIVIDUALS, random);
            case 1 -> "[]";
            default -> variable();
        };
    }

    private String triple() {
        return switch (random.nextInt(8)) {
                    case 0, 1 -> term() + " a " + SmallWorlds.pick(SmallWorlds.CLASSES, random);
                    case 2 -> term() + " :age ?v";
                    case 3 -> term() + " owl:sameAs/(" + path(2) + ")/" + pick(":r", "owl:sameAs") + " " + term();
                    default -> term() + " " + SmallWorlds.pick(SmallWorlds.ROLES, random) + " " + term();
                }
                + " . ";
    }

    private String path(int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(8)) {
            case 1 -> "^(" + path(depth - 1) + ")";
            case 2 -> "(" + path(depth - 1) + "/" + path(depth - 1) + ")";
            case 3 -> "(" + path(depth - 1) + "|" + path(depth - 1) + ")";
            case 4, 5, 6 -> "(" + path(depth - 1) + ")" + pick("*", "+", "?");
            default -> pick(":r", ":s", "^:r");
        };
    }

    /** Inside EXISTS, engines differ on what nested groups see of the row, so there they hold only triples. */
    private String group(int depth, boolean scopes) {
        StringBuilder group = new StringBuilder(triple());
        for (int parts = random.nextInt(3); parts >= 0; parts--) {
            group.append(depth == 0 ? (random.nextBoolean() ? triple() : "") : part(depth - 1, scopes));
        }
        return group.toString();
    }

    private String part(int depth, boolean scopes) {
        return switch (random.nextInt(scopes ? 12 : 6)) {
            case 0 -> triple();
            case 1, 2 -> "FILTER(" + condition(depth) + ") ";
            case 3 -> "{ " + triple() + "} UNION { " + (scopes ? group(depth, true) : triple()) + "} ";
            case 4 -> "VALUES " + variable() + " { :a :c " + pick("UNDEF", ":a", "") + " } ";
            case 5, 6 -> "OPTIONAL { " + (scopes ? group(depth, true) : triple()) + "} ";
            case 7 -> "MINUS { " + group(depth, true) + "} ";
            case 8 ->
                "{ SELECT " + pick("", "DISTINCT ") + pick("?x", "?y", "?x ?y") + " { " + group(depth, true) + "} } ";
            case 9 -> "{ " + group(depth, true) + "} ";
            default -> bind(depth);
        };
    }

    private String bind(int depth) {
        if (hasResult) {
            return triple();
        }
        hasResult = true;
        return "BIND(" + pick("?v + 1", "?y", "IF(" + condition(depth) + ", 1, 2)", condition(depth)) + " AS ?n) ";
    }

    private String condition(int depth) {
        return switch (random.nextInt(9)) {
            case 0 -> variable() + pick(" = ", " != ") + pick(variable(), ":a");
            case 1 -> "?v > 1";
            case 2 -> pick("", "!") + "BOUND(" + variable() + ")";
            case 3, 4 -> "(" + condition(depth) + pick(" || ", " && ") + condition(0) + ")";
            default -> pick("", "NOT ") + "EXISTS { " + group(depth, false) + "}";
        };
    }

    private String aggregate() {
        hasResult = true;
        String total = pick(
                "COUNT(*)",
                "COUNT(?y)",
                "COUNT(DISTINCT ?y)",
                "SUM(?v)",
                "SUM(DISTINCT ?v)",
                "MIN(?v)",
                "MAX(?v)",
                "MIN(?y)");
        String members = pick("?y :age ?v . ", "?x :age ?v . ", "") + group(1, true);
        return switch (random.nextInt(4)) {
            case 0 -> "{ SELECT (" + total + " AS ?n) { " + members + "} }";
            case 1 -> "{ SELECT ?x { " + members + "} GROUP BY ?x HAVING(" + total + " > 1) }";
            case 2 -> "{ SELECT ?x (" + total + " + COUNT(*) AS ?n) { " + members + "} GROUP BY ?x }";
            default -> "{ SELECT ?x (" + total + " AS ?n) { " + members + "} GROUP BY ?x }";
        };
    }
}
