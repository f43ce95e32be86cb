package org.w3id.belfry.internal.kb.syntax;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.vocab.OWL2Datatype;
import org.w3id.belfry.internal.formula.Spelling;
import org.w3id.belfry.internal.kb.Annotations;
import org.w3id.belfry.internal.kb.syntax.Token.Kind;

/** Reads names: full IRIs, prefixed names, quoted labels and local names. */
final class Names {
    private static final Pattern ABSOLUTE = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:[^\\s<>\"]*+");
    private static final Pattern BARE_IRI = Pattern.compile("[^:]++://.*|(urn|mailto|tag|file):.+");
    private static final Map<String, IRI> BUILT_IN = Stream.concat(
                    Stream.of(OWL.getOWLThing(), OWL.getOWLNothing()).map(OWLClass::getIRI),
                    Arrays.stream(OWL2Datatype.values()).map(OWL2Datatype::getIRI))
            .collect(Collectors.toUnmodifiableMap(Lexicon::localName, iri -> iri));

    private final Lexicon lexicon;
    private final Prefixes prefixes;
    private final Tokens tokens;

    Names(Lexicon lexicon, Prefixes prefixes, Tokens tokens) {
        this.lexicon = lexicon;
        this.prefixes = prefixes;
        this.tokens = tokens;
    }

    /** Takes a name of the given kind, known or fresh. */
    <E extends OWLEntity> E entity(EntityType<E> type) {
        Token name = take(describe(type));
        List<IRI> meanings = meanings(name);
        List<IRI> fitting = meanings.stream().filter(iri -> fits(iri, type)).toList();
        if (fitting.isEmpty() && !meanings.isEmpty()) {
            List<EntityType<?>> kinds = lexicon.kinds(meanings.get(0));
            String actual = kinds.isEmpty() ? "a reserved name" : describe(kinds.get(0));
            throw tokens.error(name.position(), name.text() + " is " + actual + ", not " + describe(type) + ".");
        }
        return OWL.getOWLEntity(type, only(name, fitting));
    }

    /** Takes a name of any kind. */
    IRI iri() {
        Token name = take("a name");
        return only(name, meanings(name));
    }

    /** Whether the token is a known name of the given kind. */
    boolean isKnownAs(Token name, EntityType<?> type) {
        return meanings(name).stream().anyMatch(iri -> lexicon.kinds(iri).contains(type));
    }

    /** The annotation property that a token names. A local name counts only if it is no keyword or other name. */
    Optional<Node> annotationProperty(Token name, Annotations annotations) {
        if (AxiomParser.isKeyword(name)) {
            return Optional.empty();
        }
        List<Node> found = meanings(name).stream()
                .map(iri -> NodeFactory.createURI(iri.toString()))
                .toList();
        if (found.isEmpty() && name.kind() == Kind.WORD) {
            found = annotations.properties().stream()
                    .filter(property ->
                            Lexicon.localName(IRI.create(property.getURI())).equals(name.text()))
                    .toList();
        }
        return found.size() == 1 ? Optional.of(found.get(0)).filter(annotations::answersFor) : Optional.empty();
    }

    /** All that the token may name. */
    List<IRI> meanings(Token name) {
        String text = name.text();
        if (name.kind() == Kind.BRACKETED_IRI) {
            return ABSOLUTE.matcher(text).matches() ? List.of(IRI.create(text)) : List.of();
        }
        if (!name.isName()) {
            return List.of();
        }
        if (name.kind() != Kind.WORD) {
            return lookUp(text, lexicon::byLabel, lexicon::byLocalName);
        }
        int colon = text.indexOf(':');
        if (colon < 0) {
            return lookUp(text, lexicon::byLocalName, lexicon::byLabel);
        }
        String namespace = text.startsWith("://", colon) ? null : prefixes.namespace(text.substring(0, colon));
        if (namespace != null) {
            return List.of(IRI.create(namespace + text.substring(colon + 1)));
        }
        IRI iri = IRI.create(text);
        return BARE_IRI.matcher(text).matches() || !lexicon.kinds(iri).isEmpty() ? List.of(iri) : List.of();
    }

    private static List<IRI> lookUp(
            String text, Supplier<Map<String, Set<IRI>>> first, Supplier<Map<String, Set<IRI>>> second) {
        Set<IRI> found = first.get().get(text);
        found = found != null ? found : second.get().get(text);
        return found != null
                ? List.copyOf(found)
                : Stream.ofNullable(BUILT_IN.get(text)).toList();
    }

    private boolean fits(IRI iri, EntityType<?> type) {
        List<EntityType<?>> kinds = lexicon.kinds(iri);
        return kinds.isEmpty() ? type.equals(EntityType.DATATYPE) || !iri.isReservedVocabulary() : kinds.contains(type);
    }

    private Token take(String what) {
        if (!tokens.peek().isName()) {
            throw tokens.expected(what);
        }
        return tokens.take();
    }

    private IRI only(Token name, List<IRI> meanings) {
        if (meanings.isEmpty()) {
            throw tokens.error(name.position(), whyUnknown(name));
        }
        if (meanings.size() > 1) {
            String choices =
                    meanings.stream().map(prefixes::abbreviate).sorted().collect(Collectors.joining(", "));
            throw tokens.error(
                    name.position(), "the name " + name.text() + " is ambiguous. Choose from: " + choices + ".");
        }
        return meanings.get(0);
    }

    private String whyUnknown(Token name) {
        String text = name.text();
        if (name.kind() == Kind.BRACKETED_IRI) {
            return "<" + text + "> is not a full IRI.";
        }
        if (name.kind() == Kind.WORD && text.contains(":")) {
            return "the prefix " + text.substring(0, text.indexOf(':') + 1) + " of " + text + " is not declared.";
        }
        Set<String> known = new HashSet<>(lexicon.byLocalName().keySet());
        lexicon.byLabel().keySet().stream()
                .filter(label -> !lexicon.byLocalName().containsKey(label))
                .forEach(label -> known.add("'" + label + "'"));
        return "the name " + text + " is unknown." + Spelling.nearest(text, known);
    }

    private static String describe(EntityType<?> type) {
        String kind = type.equals(EntityType.NAMED_INDIVIDUAL)
                ? "individual"
                : type.getPrintName().toLowerCase(Locale.ROOT);
        return ("aio".indexOf(kind.charAt(0)) >= 0 ? "an " : "a ") + kind;
    }
}
