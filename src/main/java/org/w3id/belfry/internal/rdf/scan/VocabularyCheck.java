package org.w3id.belfry.internal.rdf.scan;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.w3id.belfry.internal.formula.Spelling;
import org.w3id.belfry.internal.rdf.vocabulary.Bel;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Finds terms that are nearly Belfry's or the W3C's, since a label or an axiom written with one would be lost. */
public final class VocabularyCheck {
    private static final Pattern NEAR_BELFRY =
            Pattern.compile("https?://(www\\.)?w3id\\.org/belfry([#/]|/#|/function#)\\w+");
    private static final String SECURE_W3C = "https://www.w3.org/";

    private final Reading reading;
    private final Map<Node, Boolean> likeBelfry = new HashMap<>();
    private final Set<Namespace> secure = EnumSet.noneOf(Namespace.class);

    private VocabularyCheck(Reading reading) {
        this.reading = reading;
    }

    public static void run(Reading reading) {
        VocabularyCheck check = new VocabularyCheck(reading);
        reading.index().forEach(check::check);
    }

    private void check(ResourceDescription description) {
        if (ClaimedNodes.isVocabulary(description.subject())) {
            // The vocabulary's own definition, or a declaration that an editor added.
            reading.claims().add(description.subject());
            return;
        }
        for (Statement statement : description.statements()) {
            if (statement.term() == Term.OTHER) {
                checkTerm(statement.predicate(), statement);
                checkScheme(statement.predicate());
            } else if (statement.term() == Term.TYPE && statement.type() == Term.OTHER) {
                checkTerm(statement.object(), statement);
            }
            checkScheme(statement.object());
        }
    }

    /** Checks a predicate or a type that has no meaning to the reader. */
    private void checkTerm(Node term, Statement statement) {
        if (!likeBelfry.computeIfAbsent(term, VocabularyCheck::isLikeBelfry)) {
            return;
        }
        StatementIndex index = reading.index();
        boolean predicate = statement.term() != Term.TYPE;
        List<String> known = Arrays.stream(Term.values())
                .filter(candidate -> Namespace.BEL.holds(candidate.node()) && candidate.isPredicate() == predicate)
                .map(Term::toString)
                .toList();
        String help = (Namespace.BEL.holds(term) ? "" : " Belfry's terms for data are in <" + Bel.NS + ">.")
                + Spelling.nearest("bel:" + Namespace.localName(term.getURI()), known);
        String cause = "There is no " + (predicate ? "property " : "class ") + index.show(term);
        Node subject = statement.subject();
        reading.problems()
                .repeatedError(cause, subject, cause + ", which is used on " + index.show(subject) + "." + help);
        reading.claims().add(subject);
        if (statement.object().isBlank()) {
            reading.problems().excuse(statement.object());
        }
    }

    /** Whether this check could have something to say of an IRI or literal. */
    static boolean isSuspect(Node term) {
        return term.isURI()
                ? term.getURI().startsWith(SECURE_W3C)
                        || (term.getURI().contains("w3id.org/belfry") && isLikeBelfry(term))
                : term.isLiteral() && term.getLiteralDatatypeURI().startsWith(SECURE_W3C);
    }

    private static boolean isLikeBelfry(Node term) {
        return term.isURI()
                && (Namespace.BEL.holds(term)
                        || NEAR_BELFRY.matcher(term.getURI()).matches());
    }

    private void checkScheme(Node node) {
        String iri = node.isURI() ? node.getURI() : node.isLiteral() ? node.getLiteralDatatypeURI() : "";
        if (!iri.startsWith(SECURE_W3C)) {
            return;
        }
        Node meant = NodeFactory.createURI("http" + iri.substring("https".length()));
        for (Namespace namespace : Namespace.values()) {
            if (namespace.holds(meant) && secure.add(namespace)) {
                String written = "https" + namespace.iri().substring("http".length());
                reading.problems()
                        .warning(
                                NodeFactory.createURI(written),
                                "The data uses the namespace <" + written
                                        + ">, whose terms mean nothing in RDF or OWL, so axioms"
                                        + " written with them do not count. The W3C's namespace is <" + namespace.iri()
                                        + ">.");
            }
        }
    }
}
