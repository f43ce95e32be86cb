package org.w3id.belfry.internal.rdf.axioms;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.w3id.belfry.internal.kb.Facts;
import org.w3id.belfry.internal.rdf.facts.AxiomText;
import org.w3id.belfry.internal.rdf.facts.CoinSpec;
import org.w3id.belfry.internal.rdf.labels.CoinReader;
import org.w3id.belfry.internal.rdf.labels.Label;
import org.w3id.belfry.internal.rdf.scan.BlankNames;
import org.w3id.belfry.internal.rdf.scan.OwlGrammar;
import org.w3id.belfry.internal.rdf.scan.Reading;
import org.w3id.belfry.internal.rdf.scan.Reifier;
import org.w3id.belfry.internal.rdf.scan.ResourceDescription;
import org.w3id.belfry.internal.rdf.scan.Statement;
import org.w3id.belfry.internal.rdf.scan.StatementIndex;
import org.w3id.belfry.internal.rdf.scan.Unreadable;
import org.w3id.belfry.internal.rdf.vocabulary.Literals;
import org.w3id.belfry.internal.rdf.vocabulary.Namespace;
import org.w3id.belfry.internal.rdf.vocabulary.Term;

/** Puts the label of each reifier on its axioms. A label that ends on no axiom or annotation is an error. */
public final class LabelReader {
    private static final Pattern LIKE_LABEL = Pattern.compile("(?i)(has_?)?(probability|confidence)");

    private static final Pattern NUMBER_START = Pattern.compile("\\s*[-+.\\d]");

    /**
     * What a label is on.
     *
     * @param axiom null if the triple is an annotation
     */
    record Target(Statement triple, @Nullable OWLAxiom axiom) {}

    private final Reading reading;
    private final StatementIndex index;
    private final OntologyReader ontology;
    private final CoinReader coins;
    private final Map<Node, String> blankValues = new HashMap<>();

    public LabelReader(Reading reading, OntologyReader ontology, CoinReader coins) {
        this.reading = reading;
        this.index = reading.index();
        this.ontology = ontology;
        this.coins = coins;
    }

    /** Reports each label that no reader answers for. */
    public static void reportUnread(Reading reading) {
        reading.index().forEach(description -> {
            Node node = description.subject();
            if (Reifier.isLabelled(description)
                    && !reading.claims().isLabelRead(node)
                    && !reading.problems().blames(node)) {
                String help = description.has(Term.CONTEXT) ? "" : " A variable needs the type bel:Variable.";
                String cause = " is on no axiom: the node reifies no triple and is no n-ary axiom.";
                reading.problems().error(node, "The label of " + reading.index().show(node) + cause + help);
            }
        });
    }

    public void addLabelled(List<Reifier> reifiers, AxiomCollector axioms) {
        for (Reifier reifier : reifiers) {
            reading.budget().checkTime();
            if (reifier.isLabelled()) {
                add(reifier, axioms);
            } else {
                warnOfForeignLabels(reifier);
            }
        }
    }

    CoinReader coins() {
        return coins;
    }

    /** Such as SSSOM's confidence in its OWL form, an extractor's score, or a label under the wrong prefix. */
    private void warnOfForeignLabels(Reifier reifier) {
        for (Statement statement : reifier.description().statements()) {
            if (statement.term() == Term.OTHER
                    && looksLikeLabel(statement)
                    && !reifier.description().has(Term.ENTAILED_WITH)
                    && !reading.problems().blames(reifier.node())) {
                String property = index.show(statement.predicate());
                reading.problems()
                        .repeatedWarning(
                                property + " is no label",
                                reifier.node(),
                                "The annotation " + property + " is no label, so it does not make " + place(reifier)
                                        + " uncertain. A label is written with bel:probability. To read this one so,"
                                        + " add: " + property + " rdfs:subPropertyOf bel:probability .");
            }
        }
    }

    private static boolean looksLikeLabel(Statement annotation) {
        Node value = annotation.object();
        String name = Namespace.localName(annotation.predicate().getURI());
        if (!value.isLiteral()
                || !NUMBER_START.matcher(value.getLiteralLexicalForm()).lookingAt()) {
            return false;
        }
        BigDecimal number = Literals.number(value);
        return number != null
                && (LIKE_LABEL.matcher(name).matches()
                        || (number.signum() >= 0 && number.compareTo(BigDecimal.ONE) <= 0));
    }

    /** Puts a reifier's label on each axiom or annotation that it speaks about. */
    void add(Reifier reifier, AxiomCollector axioms) {
        List<Target> targets = new ArrayList<>(1);
        for (List<Statement> copies : reifier.subjects()) {
            try {
                ontology.labelled(copies).ifPresent(targets::add);
            } catch (Unreadable fault) {
                error(reifier, "is on no logical axiom", fault);
            }
        }
        ResourceDescription description = reifier.description();
        List<Node> probabilities = description.objects(Term.PROBABILITY);
        Label label = null;
        CoinSpec spec = null;
        try {
            int coin = Label.NO_COIN;
            if (!probabilities.isEmpty() && reifier.node().isURI()) {
                coin = coins.named(reifier.node(), coins.probabilities(probabilities));
            } else if (!probabilities.isEmpty() && isOneRow(targets, axioms)) {
                spec = coins.spec(probabilities, annotations(description), "");
            } else if (!probabilities.isEmpty()) {
                coin = coins.generated(
                        annotations(description) + String.join("\n", texts(targets, axioms)),
                        coins.probabilities(probabilities));
            }
            if (reading.sources().isWanted()) {
                noteSource(reifier, coin, spec, () -> texts(targets, axioms).first());
            }
            label = new Label(description.objects(Term.CONTEXT), coin, reifier.node(), () -> place(reifier));
        } catch (Unreadable fault) {
            error(reifier, "cannot be read", fault);
        }
        for (Target target : targets) {
            OWLAxiom axiom = target.axiom();
            if (axiom == null) {
                axioms.annotations().add(target.triple(), axioms.sources().labelled(reifier.graph(), label, spec));
            } else if (Facts.isFact(axiom)) {
                axioms.facts().add(axiom, axioms.sources().labelled(reifier.graph(), label, spec));
            } else {
                axioms.addLabelled(axiom, target.triple(), label);
            }
        }
    }

    private void noteSource(Reifier reifier, int coin, @Nullable CoinSpec spec, Supplier<String> axiom) {
        List<Statement> probabilities = reifier.description().statements(Set.of(Term.PROBABILITY));
        if (spec != null) {
            reading.sources().addCoin(() -> spec.reference(axiom.get()), probabilities, () -> place(reifier));
        } else if (coin != Label.NO_COIN) {
            coins.noteSource(coin, probabilities, () -> place(reifier));
        }
    }

    /** Whether the label is on a single fact or annotation, which then has the coin to itself. */
    private static boolean isOneRow(List<Target> targets, AxiomCollector axioms) {
        return !targets.isEmpty()
                && targets.stream().map(Target::axiom).allMatch(axiom -> axiom == null || Facts.isFact(axiom))
                && (targets.size() == 1 || texts(targets, axioms).size() == 1);
    }

    private static SortedSet<String> texts(List<Target> targets, AxiomCollector axioms) {
        SortedSet<String> texts = new TreeSet<>();
        for (Target target : targets) {
            OWLAxiom axiom = target.axiom();
            texts.add(axiom == null ? AxiomText.of(axioms.annotations().triple(target.triple())) : axioms.text(axiom));
        }
        return texts;
    }

    /** What a blank reifier says beside its triple and probability, as a part of its coin's identity. */
    String annotations(ResourceDescription reifier) {
        SortedSet<String> lines = new TreeSet<>();
        for (Statement statement : reifier.statements()) {
            if (statement.term() != Term.PROBABILITY && !OwlGrammar.makesReifier(statement)) {
                lines.add("<" + statement.predicate() + "> " + value(statement.object()));
            }
        }
        return lines.isEmpty() ? "" : String.join("\n", lines) + "\n";
    }

    private String value(Node node) {
        if (node.isLiteral()) {
            return Literals.key(node);
        }
        return node.isURI()
                ? "<" + node.getURI() + ">"
                : blankValues.computeIfAbsent(node, blank -> BlankNames.ofValue(blank, index, reading.budget()));
    }

    private void error(Reifier reifier, String verdict, Unreadable fault) {
        reading.problems()
                .error(reifier.node(), "The label of " + place(reifier) + " " + verdict + ": " + fault.reason() + ".");
    }

    private String place(Reifier reifier) {
        String subject = reifier.subjects().stream()
                .map(ontology::first)
                .map(index::showAxiom)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        boolean ownNode = reifier.subjects().get(0).get(0).subject().equals(reifier.node());
        return reifier.node().isURI() && !ownNode
                ? subject + " (reified as " + index.show(reifier.node()) + ")"
                : subject;
    }
}
