package org.w3id.belfry.internal.kb.syntax;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.EntityType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.model.OWLPropertyExpression;
import org.w3id.belfry.BelfryException;

/** Reads one axiom: a subject, a keyword and an object, or a keyword and a list. */
final class AxiomParser {
    private static final Map<String, Function<OWLObjectPropertyExpression, OWLAxiom>> CHARACTERISTICS = Map.of(
            "functional", OWL::getOWLFunctionalObjectPropertyAxiom,
            "inversefunctional", OWL::getOWLInverseFunctionalObjectPropertyAxiom,
            "reflexive", OWL::getOWLReflexiveObjectPropertyAxiom,
            "irreflexive", OWL::getOWLIrreflexiveObjectPropertyAxiom,
            "symmetric", OWL::getOWLSymmetricObjectPropertyAxiom,
            "asymmetric", OWL::getOWLAsymmetricObjectPropertyAxiom,
            "transitive", OWL::getOWLTransitiveObjectPropertyAxiom);
    private static final Set<String> AFTER_CLASS =
            Set.of("subclassof", "equivalentto", "disjointwith", "disjointunionof", "haskey");
    private static final Set<String> AFTER_PROPERTY =
            Set.of("subpropertyof", "subpropertychain", "inverseof", "domain", "range", "characteristics", "o");
    private static final Set<String> LISTS = Set.of(
            "equivalentclasses",
            "disjointclasses",
            "equivalentproperties",
            "disjointproperties",
            "sameindividual",
            "differentindividuals");

    /** The predicates of RDF that may stand for keywords, by their local names. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "equivalentclass",
            "equivalentto",
            "equivalentproperty",
            "equivalentto",
            "propertydisjointwith",
            "disjointwith");

    private final Tokens tokens;
    private final Names names;
    private final DataParser data;
    private final ClassParser classes;

    AxiomParser(Tokens tokens, Names names) {
        this.tokens = tokens;
        this.names = names;
        data = new DataParser(tokens, names);
        classes = new ClassParser(tokens, names, data);
    }

    static boolean followsClass(Token token) {
        return AFTER_CLASS.contains(token.keyword());
    }

    /** Whether the token has a meaning of its own as the second of an axiom. */
    static boolean isKeyword(Token token) {
        return followsClass(token)
                || AFTER_PROPERTY.contains(token.keyword())
                || CHARACTERISTICS.containsKey(token.keyword())
                || ClassParser.isRestriction(token)
                || token.is("and", "or", "that", "not", "a", "type", "types", "sameas", "differentfrom", "facts");
    }

    OWLAxiom axiom() {
        Token first = tokens.peek();
        if (LISTS.contains(first.keyword())) {
            return list();
        }
        if (CHARACTERISTICS.containsKey(first.keyword())
                && names.meanings(first).isEmpty()) {
            Token characteristic = tokens.take();
            return characteristic.is("functional") && isAttribute(0)
                    ? OWL.getOWLFunctionalDataPropertyAxiom(classes.attribute())
                    : characteristic(characteristic, classes.role());
        }
        int length = !classes.atInverse(0) ? 1 : tokens.peek(1).is("(") ? 4 : 2;
        Token second = tokens.peek(length);
        String keyword = keyword(second);
        if (AFTER_PROPERTY.contains(keyword) || CHARACTERISTICS.containsKey(keyword) || comparesProperties(length)) {
            return length == 1 && startsWithAttribute(keyword) ? aboutAttribute() : aboutRole();
        }
        return length > 1 || startsWithClass(first, second) ? aboutClass() : aboutIndividual();
    }

    private boolean startsWithAttribute(String keyword) {
        return keyword.equals("range") ? classes.isAttribute(0, 2) : !isRole(0) && (isAttribute(0) || isAttribute(2));
    }

    private boolean startsWithClass(Token first, Token second) {
        return !first.isName()
                || !second.isName()
                || first.is("not")
                || second.is("and", "or", "that")
                || ClassParser.isRestriction(second)
                || AFTER_CLASS.contains(keyword(second));
    }

    private String keyword(Token token) {
        String word = token.keyword();
        if (word.contains(":") || token.kind() == Token.Kind.BRACKETED_IRI) {
            word = names.meanings(token).stream()
                    .filter(IRI::isReservedVocabulary)
                    .map(iri -> Lexicon.localName(iri).toLowerCase(Locale.ROOT))
                    .findFirst()
                    .orElse("");
        }
        return SYNONYMS.getOrDefault(word, word);
    }

    private boolean comparesProperties(int length) {
        String keyword = keyword(tokens.peek(length));
        if (!keyword.equals("equivalentto") && !keyword.equals("disjointwith")) {
            return false;
        }
        boolean objectIsProperty =
                (isRole(2) || isAttribute(2)) && !tokens.peek(3).isName();
        return length > 1
                || (!names.isKnownAs(tokens.peek(), EntityType.CLASS)
                        && (isRole(0) || isAttribute(0) || objectIsProperty));
    }

    private boolean isRole(int ahead) {
        return names.isKnownAs(tokens.peek(ahead), EntityType.OBJECT_PROPERTY);
    }

    private boolean isAttribute(int ahead) {
        return names.isKnownAs(tokens.peek(ahead), EntityType.DATA_PROPERTY)
                && !ClassParser.isRestriction(tokens.peek(ahead + 1));
    }

    private OWLAxiom aboutClass() {
        Token start = tokens.peek();
        OWLClassExpression subject = classes.expression();
        Token keyword = tokens.take();
        return switch (keyword(keyword)) {
            case "subclassof" -> OWL.getOWLSubClassOfAxiom(subject, classes.expression());
            case "equivalentto" -> OWL.getOWLEquivalentClassesAxiom(subject, classes.expression());
            case "disjointwith" -> {
                OWLClassExpression object = classes.expression();
                yield subject.equals(object)
                        ? OWL.getOWLSubClassOfAxiom(subject, OWL.getOWLNothing())
                        : OWL.getOWLDisjointClassesAxiom(subject, object);
            }
            case "disjointunionof" -> {
                if (subject.isAnonymous()) {
                    throw tokens.error(start.position(), "DisjointUnionOf needs a named class.");
                }
                yield OWL.getOWLDisjointUnionAxiom(subject.asOWLClass(), different(classes::expression));
            }
            case "haskey" -> OWL.getOWLHasKeyAxiom(subject, tokens.separated(this::property, ","));
            default -> throw unexpected(keyword, "SubClassOf, EquivalentTo or DisjointWith");
        };
    }

    private OWLPropertyExpression property() {
        return isAttribute(0) ? classes.attribute() : classes.role();
    }

    private OWLAxiom aboutRole() {
        List<OWLObjectPropertyExpression> chain = tokens.separated(classes::role, "o");
        OWLObjectPropertyExpression role = chain.get(0);
        Token keyword = tokens.take();
        if (chain.size() > 1 && !keyword(keyword).equals("subpropertyof")) {
            throw unexpected(keyword, "SubPropertyOf");
        }
        return switch (keyword(keyword)) {
            case "subpropertyof" -> inclusion(chain, classes.role());
            case "subpropertychain" -> inclusion(tokens.separated(classes::role, "o"), role);
            case "equivalentto" -> OWL.getOWLEquivalentObjectPropertiesAxiom(role, classes.role());
            case "disjointwith" -> {
                OWLObjectPropertyExpression other = classes.role();
                yield role.equals(other)
                        ? OWL.getOWLObjectPropertyDomainAxiom(role, OWL.getOWLNothing())
                        : OWL.getOWLDisjointObjectPropertiesAxiom(role, other);
            }
            case "inverseof" -> OWL.getOWLInverseObjectPropertiesAxiom(role, classes.role());
            case "domain" -> OWL.getOWLObjectPropertyDomainAxiom(role, classes.expression());
            case "range" -> OWL.getOWLObjectPropertyRangeAxiom(role, classes.expression());
            case "characteristics" -> characteristic(tokens.take(), role);
            default -> characteristic(keyword, role);
        };
    }

    private static OWLAxiom inclusion(List<OWLObjectPropertyExpression> chain, OWLObjectPropertyExpression role) {
        return chain.size() == 1
                ? OWL.getOWLSubObjectPropertyOfAxiom(chain.get(0), role)
                : OWL.getOWLSubPropertyChainOfAxiom(chain, role);
    }

    private OWLAxiom characteristic(Token keyword, OWLObjectPropertyExpression role) {
        Function<OWLObjectPropertyExpression, OWLAxiom> maker = CHARACTERISTICS.get(keyword.keyword());
        if (maker == null) {
            throw unexpected(keyword, "a characteristic such as Transitive or Functional");
        }
        return maker.apply(role);
    }

    private OWLAxiom aboutAttribute() {
        OWLDataProperty attribute = classes.attribute();
        tokens.accept("characteristics");
        Token keyword = tokens.take();
        return switch (keyword(keyword)) {
            case "subpropertyof" -> OWL.getOWLSubDataPropertyOfAxiom(attribute, classes.attribute());
            case "equivalentto" -> OWL.getOWLEquivalentDataPropertiesAxiom(attribute, classes.attribute());
            case "disjointwith" -> {
                OWLDataProperty other = classes.attribute();
                yield attribute.equals(other)
                        ? OWL.getOWLDataPropertyDomainAxiom(attribute, OWL.getOWLNothing())
                        : OWL.getOWLDisjointDataPropertiesAxiom(attribute, other);
            }
            case "domain" -> OWL.getOWLDataPropertyDomainAxiom(attribute, classes.expression());
            case "range" -> OWL.getOWLDataPropertyRangeAxiom(attribute, data.range());
            case "functional" -> OWL.getOWLFunctionalDataPropertyAxiom(attribute);
            default -> throw unexpected(keyword, "SubPropertyOf, Domain, Range or Functional after a data property");
        };
    }

    private OWLAxiom aboutIndividual() {
        Token predicate = tokens.peek(1);
        if (predicate.kind() == Token.Kind.WORD
                && names.meanings(predicate).isEmpty()
                && names.isKnownAs(tokens.peek(), EntityType.CLASS)
                && !names.isKnownAs(tokens.peek(), EntityType.NAMED_INDIVIDUAL)
                && !predicate.is("type", "types", "sameas", "differentfrom")) {
            throw unexpected(predicate, "SubClassOf, EquivalentTo or DisjointWith");
        }
        OWLNamedIndividual subject = classes.individual();
        String keyword = keyword(predicate);
        if (!Set.of("type", "types", "sameas", "differentfrom").contains(keyword)) {
            return fact(subject);
        }
        tokens.take();
        if (keyword.startsWith("type")) {
            return OWL.getOWLClassAssertionAxiom(classes.expression(), subject);
        }
        OWLNamedIndividual object = classes.individual();
        if (keyword.equals("sameas")) {
            return OWL.getOWLSameIndividualAxiom(subject, object);
        }
        return subject.equals(object)
                ? OWL.getOWLClassAssertionAxiom(OWL.getOWLNothing(), subject)
                : OWL.getOWLDifferentIndividualsAxiom(subject, object);
    }

    private OWLAxiom fact(OWLNamedIndividual subject) {
        tokens.accept("facts");
        boolean negative = tokens.accept("not");
        if (classes.isAttribute(0, 1)) {
            return negative
                    ? OWL.getOWLNegativeDataPropertyAssertionAxiom(classes.attribute(), subject, data.literal())
                    : OWL.getOWLDataPropertyAssertionAxiom(classes.attribute(), subject, data.literal());
        }
        return negative
                ? OWL.getOWLNegativeObjectPropertyAssertionAxiom(classes.role(), subject, classes.individual())
                : OWL.getOWLObjectPropertyAssertionAxiom(classes.role(), subject, classes.individual());
    }

    private OWLAxiom list() {
        String keyword = tokens.take().keyword();
        boolean attributes = isAttribute(0);
        return switch (keyword) {
            case "equivalentclasses" -> OWL.getOWLEquivalentClassesAxiom(different(classes::expression));
            case "disjointclasses" -> OWL.getOWLDisjointClassesAxiom(different(classes::expression));
            case "equivalentproperties" ->
                attributes
                        ? OWL.getOWLEquivalentDataPropertiesAxiom(different(classes::attribute))
                        : OWL.getOWLEquivalentObjectPropertiesAxiom(different(classes::role));
            case "disjointproperties" ->
                attributes
                        ? OWL.getOWLDisjointDataPropertiesAxiom(different(classes::attribute))
                        : OWL.getOWLDisjointObjectPropertiesAxiom(different(classes::role));
            case "sameindividual" -> OWL.getOWLSameIndividualAxiom(different(classes::individual));
            default -> OWL.getOWLDifferentIndividualsAxiom(different(classes::individual));
        };
    }

    /** A list that loses nothing when the OWL API makes a set of it. */
    private <T> List<T> different(Supplier<T> item) {
        Token start = tokens.peek();
        List<T> items = tokens.separated(item, ",");
        if (items.size() < 2 || new HashSet<>(items).size() < items.size()) {
            throw unexpected(start, "a list of two or more items, all different");
        }
        return items;
    }

    private BelfryException unexpected(Token token, String expected) {
        return tokens.error(token.position(), "expected " + expected + ".");
    }
}
