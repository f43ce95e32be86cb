package org.w3id.belfry.internal.logic.el;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.formula.Formula;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.lineage.Derived;
import org.w3id.belfry.internal.lineage.Inference;
import org.w3id.belfry.internal.logic.Labels;
import org.w3id.belfry.internal.logic.el.Context.Link;
import org.w3id.belfry.internal.logic.el.Fact.Subsumption;

/**
 * Runs the rules of {@link Saturation} backwards over the contexts that all axioms give, to find every inference for
 * a fact. Saturation records no inferences, since a question needs few of them.
 */
final class Tracer {
    /** A fact as an atom. It does not matter which question's tracer has made it, so the rows of a listing share it. */
    private record Traced(Fact fact, Tracer tracer) implements Derived {
        @Override
        public List<Inference> inferences(Budget budget) {
            return tracer.inferences(fact, budget);
        }

        @Override
        public boolean equals(Object object) {
            return object instanceof Traced other
                    && fact.equals(other.fact)
                    && tracer.labels.equals(other.tracer.labels)
                    && tracer.current.equals(other.tracer.current);
        }

        @Override
        public int hashCode() {
            return fact.hashCode();
        }
    }

    /** The inferences that are found for one fact. Premises that are given are left out, which keeps slices small. */
    private final class Found {
        final List<Inference> inferences = new ArrayList<>(2);
        private final Budget budget;

        Found(Budget budget) {
            this.budget = budget;
        }

        void add(Formula label, Fact... premises) {
            List<Formula> open = new ArrayList<>(premises.length);
            for (Fact premise : premises) {
                if (!isGiven(premise, budget)) {
                    open.add(new Traced(premise, Tracer.this));
                }
            }
            inferences.add(new Inference(label, open));
        }

        void add(Fact... premises) {
            add(Formula.Constant.TRUE, premises);
        }
    }

    private final NormalForm normalForm;
    private final Labels labels;
    private final Relabelling current;
    private final Saturation.@Nullable Store certain;

    /** What the certain axioms give for the question's own concepts. */
    private final Map<Concept, Context> unshared = new ConcurrentHashMap<>(0);

    /**
     * Prepares to trace the facts of one question.
     *
     * @param certain where tracing may stop; null if the labels make no axiom certain
     */
    Tracer(NormalForm normalForm, Labels labels, Relabelling current, Saturation.@Nullable Store certain) {
        this.normalForm = normalForm;
        this.labels = labels;
        this.current = current;
        this.certain = certain;
    }

    /** The lineage of the context's root being subsumed by the concept, if only because it is unsatisfiable. */
    Formula entailed(Context context, Concept concept, Budget budget) {
        Formula own = lineage(context, concept, budget);
        return concept == normalForm.bottom || !context.has(normalForm.bottom)
                ? own
                : Formula.or(List.of(own, lineage(context, normalForm.bottom, budget)));
    }

    private Formula lineage(Context context, Concept concept, Budget budget) {
        return mayHold(context, concept) ? lineage(new Subsumption(context, concept), budget) : Formula.Constant.FALSE;
    }

    /** The lineage of a fact that all axioms together give. */
    Formula lineage(Fact fact, Budget budget) {
        return isGiven(fact, budget) ? Formula.Constant.TRUE : new Traced(fact, this);
    }

    private List<Inference> inferences(Fact fact, Budget budget) {
        Found found = new Found(budget);
        if (fact instanceof Subsumption subsumption) {
            byInclusions(subsumption.context(), subsumption.concept(), found);
            byDefinition(subsumption.context(), subsumption.concept(), found);
        } else if (fact instanceof Fact.Linked linked) {
            byRoles(linked.source(), linked.link(), found);
        } else if (fact instanceof Fact.SubRole roles) {
            for (Told<Role> told : roles.sub().supers) {
                if (told.sup().isUnder(roles.sup(), Reach.POSSIBLE)) {
                    found.add(label(told), new Fact.SubRole(told.sup(), roles.sup()));
                }
            }
        }
        return found.inferences;
    }

    private boolean isGiven(Fact fact, Budget budget) {
        if (fact instanceof Subsumption subsumption) {
            Concept root = subsumption.context().root;
            Concept concept = subsumption.concept();
            return concept == root
                    || concept == normalForm.top
                    || (certain != null && certain.of(root, unshared, budget).has(concept));
        } else if (fact instanceof Fact.SubRole roles) {
            return roles.sub() == roles.sup() || (certain != null && roles.sub().isUnder(roles.sup(), Reach.CERTAIN));
        }
        Fact.Linked linked = (Fact.Linked) fact;
        return certain != null
                && certain.of(linked.source().root, unshared, budget)
                        .has(linked.link().role(), linked.link().target().root);
    }

    private static boolean mayHold(Context x, Concept concept) {
        return concept.asked || x.has(concept);
    }

    /**
     * Goes through the inclusions into the concept or those out of the subsumers, whichever are fewer. Only the latter
     * hold the inclusions out of a question's own concepts.
     */
    private void byInclusions(Context x, Concept concept, Found found) {
        if (concept.asked || (concept.subs.size() <= x.subsumers.size() && normalForm.isShared(x.root))) {
            for (Told<Concept> told : concept.subs) {
                if (mayHold(x, told.sub())) {
                    found.add(label(told), new Subsumption(x, told.sub()));
                }
            }
            return;
        }
        for (Concept subsumer : x.subsumers) {
            for (Told<Concept> told : subsumer.supers) {
                if (told.sup() == concept) {
                    found.add(label(told), new Subsumption(x, subsumer));
                }
            }
        }
    }

    private void byDefinition(Context x, Concept concept, Found found) {
        if (concept.definition instanceof Concept.Conjunction both) {
            if (mayHold(x, both.left()) && mayHold(x, both.right())) {
                found.add(new Subsumption(x, both.left()), new Subsumption(x, both.right()));
            }
        } else if (concept.definition instanceof Concept.Premise some) {
            for (Link link : x.links) {
                if (link.role().isUnder(some.role(), Reach.POSSIBLE) && mayHold(link.target(), some.filler())) {
                    found.add(
                            new Subsumption(link.target(), some.filler()),
                            new Fact.SubRole(link.role(), some.role()),
                            new Fact.Linked(x, link));
                }
            }
        } else if (concept == normalForm.bottom) {
            // A composed link adds nothing here: ⊥ comes back along its steps.
            for (Link link : x.links) {
                if (link.role().definition == null && link.target().has(concept)) {
                    found.add(new Subsumption(link.target(), concept), new Fact.Linked(x, link));
                }
            }
        }
    }

    private void byRoles(Context x, Link link, Found found) {
        Role.Chain chain = link.role().definition;
        if (chain == null) {
            found.add(new Subsumption(x, normalForm.successor(link.role(), link.target().root)));
            return;
        }
        for (Link first : x.links) {
            if (!chain.startsWith(first.role(), Reach.POSSIBLE)) {
                continue;
            }
            for (Link second : first.target().links) {
                if (second.target().equals(link.target()) && second.role().isUnder(chain.right(), Reach.POSSIBLE)) {
                    found.add(
                            new Fact.Linked(first.target(), second),
                            new Fact.SubRole(second.role(), chain.right()),
                            new Fact.SubRole(first.role(), chain.left()),
                            new Fact.Linked(x, first));
                }
            }
        }
    }

    private Formula label(Told<?> told) {
        return told.axiom() == null ? Formula.Constant.TRUE : labels.of(current.of(told.axiom()));
    }
}
