package org.w3id.belfry.internal.logic.dl.locality;

import static org.w3id.belfry.internal.kb.Owl.OWL;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.logic.dl.normalform.EntailmentCheck;
import org.w3id.belfry.internal.logic.dl.normalform.Rule;

/** A module: the rules that decide, in a consistent world, what follows from some assumptions. Immutable. */
public final class LocalityModule {
    private final int[] numbers;
    private final List<Rule> rules;
    private final Set<OWLObject> symbols;
    private final Predicate<Rule> hard;
    private final boolean anyHard;
    private final int hash;
    private volatile @Nullable ModuleExtractor backwards;

    LocalityModule(ModuleExtractor.Growth growth, Predicate<Rule> hard) {
        this.numbers = growth.members();
        this.rules = growth.rules();
        this.symbols = growth.symbols();
        this.hard = hard;
        this.anyHard = rules.stream().anyMatch(hard);
        this.hash = 31 * Arrays.hashCode(numbers) + symbols.size();
    }

    public List<Rule> rules() {
        return rules;
    }

    /** The classes and properties that may have members, and the individuals that are involved. */
    public Set<OWLObject> symbols() {
        return symbols;
    }

    /** Whether any of its rules is beyond the other engine. */
    public boolean isHard() {
        return anyHard;
    }

    /** Whether any rule that is beyond the other engine can help to prove the probe. */
    public boolean isHardFor(EntailmentCheck probe) {
        return anyHard && towards(probe).growUntil(hard);
    }

    /** The rules that can help to prove the probe. */
    public List<Rule> rulesFor(EntailmentCheck probe) {
        ModuleExtractor.Growth growth = towards(probe);
        growth.grow();
        return growth.rules();
    }

    private ModuleExtractor.Growth towards(EntailmentCheck probe) {
        ModuleExtractor extractor = backwards;
        if (extractor == null) {
            extractor = new ModuleExtractor(rules, Locality.TOP);
            backwards = extractor;
        }
        ModuleExtractor.Growth growth = extractor.new Growth();
        growth.add(OWL.getOWLTopDataProperty());
        probe.symbols(false, growth::add);
        return growth;
    }

    @Override
    public boolean equals(Object object) {
        return object == this
                || (object instanceof LocalityModule other
                        && Arrays.equals(numbers, other.numbers)
                        && symbols.equals(other.symbols));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
