package org.w3id.belfry.internal.logic.dl.locality;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.w3id.belfry.internal.logic.dl.normalform.Rule;

/**
 * Extracts locality modules from a list of rules, in time that follows the size of the module. Each rule waits for a
 * symbol without which it is local, as a clause of a SAT solver watches a literal. Immutable.
 */
final class ModuleExtractor {
    private static final IntList NOTHING = IntList.of();

    private final List<Rule> rules;
    private final Locality locality;
    private final IntList global = new IntArrayList();
    private final Map<OWLObject, IntList> waiting = new HashMap<>();

    ModuleExtractor(List<Rule> rules, Locality locality) {
        this.rules = rules;
        this.locality = locality;
        for (int rule = 0; rule < rules.size(); rule++) {
            if (mayFail(rule, Set.of(), waiting)) {
                global.add(rule);
            }
        }
    }

    private boolean mayFail(int rule, Set<OWLObject> symbols, Map<OWLObject, IntList> index) {
        List<OWLObject> missing = new ArrayList<>(2);
        if (locality.mayFail(rules.get(rule).statement(), symbols, missing)) {
            return true;
        }
        missing.forEach(symbol ->
                index.computeIfAbsent(symbol, key -> new IntArrayList(2)).add(rule));
        return false;
    }

    /** A module that grows as symbols are added. For one thread. */
    final class Growth {
        private final Set<OWLObject> symbols = new HashSet<>();
        private final IntSet members = new IntOpenHashSet();
        private final Map<OWLObject, IntList> postponed = new HashMap<>();
        private final IntArrayList agenda = new IntArrayList(global);
        private int next;

        void add(OWLObject symbol) {
            if (symbols.add(symbol)) {
                agenda.addAll(waiting.getOrDefault(symbol, NOTHING));
                agenda.addAll(postponed.getOrDefault(symbol, NOTHING));
                if (symbol instanceof OWLNamedIndividual) {
                    add(Locality.SOMEONE);
                }
            }
        }

        /** Takes in all rules that are not local, unless it first meets one of the kind sought, and tells whether it did. */
        boolean growUntil(Predicate<Rule> sought) {
            while (next < agenda.size()) {
                int number = agenda.getInt(next++);
                if (!members.contains(number) && mayFail(number, symbols, postponed)) {
                    members.add(number);
                    rules.get(number).statement().symbols(locality == Locality.BOTTOM, this::add);
                    if (sought.test(rules.get(number))) {
                        return true;
                    }
                }
            }
            return false;
        }

        void grow() {
            growUntil(rule -> false);
        }

        Set<OWLObject> symbols() {
            return symbols;
        }

        /** The numbers of its rules, in order. */
        int[] members() {
            int[] sorted = members.toIntArray();
            Arrays.sort(sorted);
            return sorted;
        }

        List<Rule> rules() {
            return Arrays.stream(members())
                    .mapToObj(ModuleExtractor.this.rules::get)
                    .toList();
        }
    }
}
