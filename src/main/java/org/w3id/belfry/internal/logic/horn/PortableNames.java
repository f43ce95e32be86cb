package org.w3id.belfry.internal.logic.horn;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semanticweb.HermiT.datatypes.datetime.DateTime;
import org.semanticweb.owlapi.model.OWLDifferentIndividualsAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.kb.Owl;
import org.w3id.belfry.internal.kb.program.Constants;
import org.w3id.belfry.internal.logic.dl.datatype.Datatypes;
import org.w3id.belfry.internal.logic.dl.datatype.TemporalValue;

/**
 * Texts for constants, by which processes that have translated one schema, but know different facts, tell each other
 * of atoms. The first character says what the rest is.
 */
public final class PortableNames {
    private static final char INDIVIDUAL = 'I';
    private static final char LITERAL = 'L';
    private static final char WITNESS = 'W';
    private static final char GROUP = 'G';
    private static final char OF_SCHEMA = '#';

    private record Group(String name) {}

    private final Symbols symbols;

    /** Takes symbols that have numbered the constants of the schema, as they have in every other process. */
    public PortableNames(Symbols symbols) {
        this.symbols = symbols;
    }

    public static String ofIndividual(String iri) {
        return INDIVIDUAL + iri;
    }

    /** The text for a named individual or a literal. */
    public static String of(OWLObject term) {
        return term instanceof OWLLiteral literal
                ? LITERAL + literal.getLang() + " " + literal.getDatatype().toStringID() + " " + literal.getLiteral()
                : ofIndividual(((OWLEntity) term).toStringID());
    }

    /** The text for the group that some individuals form by being stated to differ. */
    public static String ofGroup(OWLDifferentIndividualsAxiom axiom) {
        return GROUP + axiom.getOperandsAsList().toString();
    }

    /** The predicate that puts an individual in such a group. */
    public int member() {
        return symbols.predicate(Differences.MEMBER);
    }

    public String of(int constant) {
        Object name = symbols.name(constant);
        if (name instanceof Witnesses.Witness witness) {
            Stream<Integer> role =
                    Stream.of(witness.role().predicate(), witness.role().isInverse() ? 1 : 0, witness.count());
            return Stream.concat(role, witness.concepts().stream().sorted())
                    .map(String::valueOf)
                    .collect(Collectors.joining(" ", String.valueOf(WITNESS), ""));
        } else if (name instanceof Group group) {
            return group.name();
        }
        return symbols.isHerbrand(constant) ? of((OWLObject) name) : OF_SCHEMA + Integer.toString(constant);
    }

    /** A text that is the same for all spellings of one value. */
    public String key(int constant) {
        if (!(symbols.name(constant) instanceof OWLLiteral literal)) {
            return of(constant);
        }
        OWLLiteral canonical = (OWLLiteral) Constants.canonical(literal);
        return Datatypes.value(canonical)
                .filter(value -> value instanceof Number || value instanceof TemporalValue || value instanceof DateTime)
                .map(value -> value.getClass().getSimpleName() + value)
                .orElseGet(() -> of(canonical));
    }

    /** The constant for a text, a new one if need be. */
    public int constant(String text) {
        String rest = text.substring(1);
        return switch (text.charAt(0)) {
            case INDIVIDUAL -> symbols.constant(OWL.getOWLNamedIndividual(Owl.iri(rest)));
            case LITERAL -> symbols.constant(literal(rest.split(" ", 3)));
            case WITNESS -> symbols.constant(witness(rest), Symbols.Sort.WITNESS);
            case GROUP -> symbols.constant(new Group(text), Symbols.Sort.AUXILIARY);
            default -> Integer.parseInt(rest);
        };
    }

    private static OWLLiteral literal(String[] parts) {
        return parts[0].isEmpty()
                ? OWL.getOWLLiteral(parts[2], OWL.getOWLDatatype(parts[1]))
                : OWL.getOWLLiteral(parts[2], parts[0]);
    }

    private static Witnesses.Witness witness(String text) {
        List<Integer> numbers =
                Stream.of(text.split(" ", -1)).map(Integer::valueOf).toList();
        return new Witnesses.Witness(
                new HornRole(numbers.get(0), numbers.get(1) == 1),
                numbers.get(2),
                Set.copyOf(numbers.subList(3, numbers.size())));
    }
}
