package org.w3id.belfry.internal.sparql.function;

import static org.w3id.belfry.internal.sparql.function.Option.ABOUT;
import static org.w3id.belfry.internal.sparql.function.Option.AT_LEAST;
import static org.w3id.belfry.internal.sparql.function.Option.CONFIDENCE;
import static org.w3id.belfry.internal.sparql.function.Option.CONTEXT;
import static org.w3id.belfry.internal.sparql.function.Option.DEPTH;
import static org.w3id.belfry.internal.sparql.function.Option.DIRECT;
import static org.w3id.belfry.internal.sparql.function.Option.DO;
import static org.w3id.belfry.internal.sparql.function.Option.EPSILON;
import static org.w3id.belfry.internal.sparql.function.Option.GIVEN;
import static org.w3id.belfry.internal.sparql.function.Option.INCONSISTENCY;
import static org.w3id.belfry.internal.sparql.function.Option.LIKELIHOOD;
import static org.w3id.belfry.internal.sparql.function.Option.MINIMAL;
import static org.w3id.belfry.internal.sparql.function.Option.RELATIVE;
import static org.w3id.belfry.internal.sparql.function.Option.SECONDS;
import static org.w3id.belfry.internal.sparql.function.Option.SEED;
import static org.w3id.belfry.internal.sparql.function.Option.SUBSUMPTION;
import static org.w3id.belfry.internal.sparql.function.Option.TOP;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The property functions, and what each takes. {@link Answers} has what each does. */
enum QuestionKind {
    PROBABILITY,
    HOLDS,
    BOUNDARY,
    MOST_LIKELY_CONTEXT,
    MOST_LIKELY_WORLD,
    EXPLANATION,
    INFLUENCE,
    DISTRIBUTION,
    INFORMATION,
    STATED,
    SATISFIABLE,
    APPROXIMATE,
    ESTIMATE,
    TIGHT_BOUNDS,
    DESCRIPTION,
    REWRITE,
    PROBLEM;

    /** What comes before the options. Outputs at the end may be left out. */
    List<String> places() {
        return switch (this) {
            case PROBABILITY, STATED, SATISFIABLE -> List.of("?p");
            case DISTRIBUTION -> List.of("?state", "?p");
            case INFORMATION -> List.of("?bits");
            case HOLDS -> List.of("mode");
            case BOUNDARY -> List.of("?formula");
            case MOST_LIKELY_CONTEXT -> List.of("?context", "?p");
            case MOST_LIKELY_WORLD, INFLUENCE -> List.of("?variable", "?state", "?p");
            case EXPLANATION -> List.of("?rank", "?p", "?axiom", "?context", "?thinned", "?cut");
            case APPROXIMATE -> List.of("?p", "?low", "?high");
            case ESTIMATE -> List.of("?low", "?high", "?limit");
            case TIGHT_BOUNDS -> List.of("?lower", "?upper");
            case DESCRIPTION -> List.of("?class", "?p");
            case REWRITE -> List.of("?class");
            case PROBLEM -> List.of("?severity", "?message");
        };
    }

    Set<Option> options() {
        return switch (this) {
            case PROBABILITY, HOLDS, BOUNDARY, MOST_LIKELY_WORLD, INFLUENCE -> common(CONTEXT, DIRECT);
            case MOST_LIKELY_CONTEXT -> common(CONTEXT, DIRECT, TOP, MINIMAL);
            case DISTRIBUTION -> common(TOP);
            case INFORMATION -> common(CONTEXT, ABOUT);
            case EXPLANATION -> common(DIRECT, TOP);
            case STATED, SATISFIABLE -> common(CONTEXT);
            case APPROXIMATE -> common(CONTEXT, EPSILON, RELATIVE, CONFIDENCE, SEED, SECONDS);
            case ESTIMATE, TIGHT_BOUNDS -> common(CONTEXT, EPSILON, SECONDS);
            case DESCRIPTION -> common(DEPTH, TOP);
            case REWRITE -> EnumSet.of(GIVEN, LIKELIHOOD, DO, INCONSISTENCY, SUBSUMPTION);
            case PROBLEM -> Set.of();
        };
    }

    private static Set<Option> common(Option... more) {
        Set<Option> options = EnumSet.of(GIVEN, LIKELIHOOD, DO, AT_LEAST, INCONSISTENCY, SUBSUMPTION);
        options.addAll(List.of(more));
        return options;
    }

    /** Whether the subject is one node, rather than an event or triples. */
    boolean isAboutNode() {
        return this == SATISFIABLE || this == DISTRIBUTION || this == REWRITE || this == PROBLEM;
    }
}
