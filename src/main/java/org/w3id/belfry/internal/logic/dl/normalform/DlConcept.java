package org.w3id.belfry.internal.logic.dl.normalform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.semanticweb.owlapi.model.OWLDataRange;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLPropertyExpression;

/** A class expression or a data range in negation normal form. ∀r.C is written as ≤0 r.¬C. */
public sealed interface DlConcept {
    /** A class, the nominal of an individual, or an atomic data range; or the complement of one. */
    record Name(OWLObject symbol, boolean positive) implements DlConcept {
        public boolean isNominal() {
            return symbol instanceof OWLIndividual;
        }
    }

    /** ∃r.Self, or its complement. */
    record Self(OWLPropertyExpression role, boolean positive) implements DlConcept {}

    /** An intersection, none of whose operands is one. */
    record And(List<DlConcept> operands) implements DlConcept {}

    /** A union, none of whose operands is one. */
    record Or(List<DlConcept> operands) implements DlConcept {}

    /** ≥n r.C, with n above 0. */
    record AtLeast(int count, OWLPropertyExpression role, DlConcept filler) implements DlConcept {}

    /** ≤n r.C. */
    record AtMost(int count, OWLPropertyExpression role, DlConcept filler) implements DlConcept {}

    static DlConcept top() {
        return new And(List.of());
    }

    static DlConcept bottom() {
        return new Or(List.of());
    }

    static Name name(OWLObject symbol) {
        return new Name(symbol, true);
    }

    static DlConcept and(List<DlConcept> operands) {
        List<DlConcept> flat = flatten(operands, DlConcept::conjuncts);
        return flat.contains(bottom()) ? bottom() : flat.size() == 1 ? flat.get(0) : new And(flat);
    }

    static DlConcept or(List<DlConcept> operands) {
        List<DlConcept> flat = flatten(operands, DlConcept::disjuncts);
        return flat.contains(top()) ? top() : flat.size() == 1 ? flat.get(0) : new Or(flat);
    }

    private static List<DlConcept> flatten(List<DlConcept> operands, Function<DlConcept, List<DlConcept>> parts) {
        List<DlConcept> flat = new ArrayList<>(operands.size());
        operands.forEach(operand -> flat.addAll(parts.apply(operand)));
        return flat;
    }

    static DlConcept atLeast(int count, OWLPropertyExpression role, DlConcept filler) {
        return count == 0 ? top() : filler.equals(bottom()) ? bottom() : new AtLeast(count, role, filler);
    }

    static DlConcept atMost(int count, OWLPropertyExpression role, DlConcept filler) {
        return filler.equals(bottom()) ? top() : new AtMost(count, role, filler);
    }

    static DlConcept some(OWLPropertyExpression role, DlConcept filler) {
        return atLeast(1, role, filler);
    }

    static DlConcept only(OWLPropertyExpression role, DlConcept filler) {
        return atMost(0, role, filler.not());
    }

    default DlConcept implies(DlConcept other) {
        return or(List.of(not(), other));
    }

    default List<DlConcept> conjuncts() {
        return this instanceof And and ? and.operands() : List.of(this);
    }

    default List<DlConcept> disjuncts() {
        return this instanceof Or or ? or.operands() : List.of(this);
    }

    default DlConcept not() {
        if (this instanceof Name name) {
            return new Name(name.symbol(), !name.positive());
        } else if (this instanceof Self self) {
            return new Self(self.role(), !self.positive());
        } else if (this instanceof AtLeast least) {
            return new AtMost(least.count() - 1, least.role(), least.filler());
        } else if (this instanceof AtMost most) {
            return new AtLeast((int) Math.min(Integer.MAX_VALUE, most.count() + 1L), most.role(), most.filler());
        }
        List<DlConcept> negated = parts().stream().map(DlConcept::not).toList();
        return this instanceof And ? new Or(negated) : new And(negated);
    }

    /** The concepts directly inside. */
    default List<DlConcept> parts() {
        if (this instanceof AtLeast least) {
            return List.of(least.filler());
        } else if (this instanceof AtMost most) {
            return List.of(most.filler());
        }
        return this instanceof And ? conjuncts() : this instanceof Or ? disjuncts() : List.of();
    }

    /** Visits this concept and all inside it. */
    default void walk(Consumer<DlConcept> visitor) {
        visitor.accept(this);
        parts().forEach(part -> part.walk(visitor));
    }

    /** Visits the symbols that occur with the given sign; a datatype counts as having both. */
    default void symbols(boolean positive, Consumer<OWLObject> visitor) {
        if (this instanceof Name name) {
            if (name.symbol() instanceof OWLDataRange
                    ? name.symbol() instanceof OWLDatatype
                    : name.positive() == positive) {
                visitor.accept(name.symbol());
            }
        } else if (this instanceof Self self && self.positive() == positive) {
            visitor.accept(Roles.named(self.role()));
        } else if (this instanceof AtLeast least && positive) {
            visitor.accept(Roles.named(least.role()));
        } else if (this instanceof AtMost most && !positive) {
            visitor.accept(Roles.named(most.role()));
        }
        parts().forEach(part -> part.symbols(this instanceof AtMost != positive, visitor));
    }

    /** Whether it only forbids, so that its complement can be recognised without a choice. */
    default boolean isConstraint() {
        if (this instanceof Name name) {
            return !name.positive() && !(name.symbol() instanceof OWLDataRange);
        } else if (this instanceof Self self) {
            return !self.positive();
        } else if (this instanceof AtMost most) {
            return most.count() == 0 && most.filler().not().isConstraint();
        }
        return !(this instanceof AtLeast) && parts().stream().allMatch(DlConcept::isConstraint);
    }
}
