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
import org.w3id.belfry.internal.logic.el.ElFact.Subsumption;
import org.w3id.belfry.internal.logic.el.SaturationContext.Link;

/**
 * Runs the rules of {@link ElSaturation} backwards over the contexts that all axioms give, to find every inference for
 * a fact. Saturation records no inferences, since a question needs few of them.
 */
final class Tracer {
    /** A fact as an atom. It does not matter which question's tracer has made it, so the rows of a listing share it. */
    private record Traced(ElFact fact, Tracer tracer) implements Derived {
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

        void add(Formula label, ElFact... premises) {
            List<Formula> open = new ArrayList<>(premises.length);
            for (ElFact premise : premises) {
                if (!isGiven(premise, budget)) {
                    open.add(new Traced(premise, Tracer.this));
                }
            }
            inferences.add(new Inference(label, open));
        }

        void add(ElFact... premises) {
            add(Formula.Constant.TRUE, premises);
        }
    }

    private final ElNormalForm normalForm;
    private final Labels labels;
    private final Relabelling current;
    private final ElSaturation.@Nullable Store certain;

    /** What the certain axioms give for the question's own concepts. */
    private final Map<ElConcept, SaturationContext> unshared = new ConcurrentHashMap<>(0);

    /**
     * Prepares to trace the facts of one question.
     *
     * @param certain where tracing may stop; null if the labels make no axiom certain
     */
    Tracer(ElNormalForm normalForm, Labels labels, Relabelling current, ElSaturation.@Nullable Store certain) {
        this.normalForm = normalForm;
        this.labels = labels;
        this.current = current;
        this.certain = certain;
    }

    /** The lineage of the context's root being subsumed by the concept, if only because it is unsatisfiable. */
    Formula entailed(SaturationContext context, ElConcept concept, Budget budget) {
        Formula own = lineage(context, concept, budget);
        return concept == normalForm.bottom || !context.has(normalForm.bottom)
                ? own
                : Formula.or(List.of(own, lineage(context, normalForm.bottom, budget)));
    }

    private Formula lineage(SaturationContext context, ElConcept concept, Budget budget) {
        return mayHold(context, concept) ? lineage(new Subsumption(context, concept), budget) : Formula.Constant.FALSE;
    }

    /** The lineage of a fact that all axioms together give. */
    Formula lineage(ElFact fact, Budget budget) {
        return isGiven(fact, budget) ? Formula.Constant.TRUE : new Traced(fact, this);
    }

    private List<Inference> inferences(ElFact fact, Budget budget) {
        Found found = new Found(budget);
        if (fact instanceof Subsumption subsumption) {
            byInclusions(subsumption.context(), subsumption.concept(), found);
            byDefinition(subsumption.context(), subsumption.concept(), found);
        } else if (fact instanceof ElFact.Linked linked) {
            byRoles(linked.source(), linked.link(), found);
        } else if (fact instanceof ElFact.SubRole roles) {
            for (ToldInclusion<ElRole> told : roles.sub().supers) {
                if (told.sup().isUnder(roles.sup(), AxiomsInForce.POSSIBLE)) {
                    found.add(label(told), new ElFact.SubRole(told.sup(), roles.sup()));
                }
            }
        }
        return found.inferences;
    }

    private boolean isGiven(ElFact fact, Budget budget) {
        if (fact instanceof Subsumption subsumption) {
            ElConcept root = subsumption.context().root;
            ElConcept concept = subsumption.concept();
            return concept == root
                    || concept == normalForm.top
                    || (certain != null && certain.of(root, unshared, budget).has(concept));
        } else if (fact instanceof ElFact.SubRole roles) {
            return roles.sub() == roles.sup()
                    || (certain != null && roles.sub().isUnder(roles.sup(), AxiomsInForce.CERTAIN));
        }
        ElFact.Linked linked = (ElFact.Linked) fact;
        return certain != null
                && certain.of(linked.source().root, unshared, budget)
                        .has(linked.link().role(), linked.link().target().root);
    }

    private static boolean mayHold(SaturationContext x, ElConcept concept) {
        return concept.asked || x.has(concept);
    }

    /**
     * Goes through the inclusions into the concept or those out of the subsumers, whichever are fewer. Only the latter
     * hold the inclusions out of a question's own concepts.
     */
    private void byInclusions(SaturationContext x, ElConcept concept, Found found) {
        if (concept.asked || (concept.subs.size() <= x.subsumers.size() && normalForm.isShared(x.root))) {
            for (ToldInclusion<ElConcept> told : concept.subs) {
                if (mayHold(x, told.sub())) {
                    found.add(label(told), new Subsumption(x, told.sub()));
                }
            }
            return;
        }
        for (ElConcept subsumer : x.subsumers) {
            for (ToldInclusion<ElConcept> told : subsumer.supers) {
                if (told.sup() == concept) {
                    found.add(label(told), new Subsumption(x, subsumer));
                }
            }
        }
    }

    private void byDefinition(SaturationContext x, ElConcept concept, Found found) {
        if (concept.definition instanceof ElConcept.Conjunction both) {
            if (mayHold(x, both.left()) && mayHold(x, both.right())) {
                found.add(new Subsumption(x, both.left()), new Subsumption(x, both.right()));
            }
        } else if (concept.definition instanceof ElConcept.Premise some) {
            for (Link link : x.links) {
                if (link.role().isUnder(some.role(), AxiomsInForce.POSSIBLE) && mayHold(link.target(), some.filler())) {
                    found.add(
                            new Subsumption(link.target(), some.filler()),
                            new ElFact.SubRole(link.role(), some.role()),
                            new ElFact.Linked(x, link));
                }
            }
        } else if (concept == normalForm.bottom) {
            // A composed link adds nothing here: ⊥ comes back along its steps.
            for (Link link : x.links) {
                if (link.role().definition == null && link.target().has(concept)) {
                    found.add(new Subsumption(link.target(), concept), new ElFact.Linked(x, link));
                }
            }
        }
    }

    private void byRoles(SaturationContext x, Link link, Found found) {
        ElRole.Chain chain = link.role().definition;
        if (chain == null) {
            found.add(new Subsumption(x, normalForm.successor(link.role(), link.target().root)));
            return;
        }
        for (Link first : x.links) {
            if (!chain.startsWith(first.role(), AxiomsInForce.POSSIBLE)) {
                continue;
            }
            for (Link second : first.target().links) {
                if (second.target().equals(link.target())
                        && second.role().isUnder(chain.right(), AxiomsInForce.POSSIBLE)) {
                    found.add(
                            new ElFact.Linked(first.target(), second),
                            new ElFact.SubRole(second.role(), chain.right()),
                            new ElFact.SubRole(first.role(), chain.left()),
                            new ElFact.Linked(x, first));
                }
            }
        }
    }

    private Formula label(ToldInclusion<?> told) {
        return told.axiom() == null ? Formula.Constant.TRUE : labels.of(current.of(told.axiom()));
    }
}
