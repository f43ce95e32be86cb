package org.w3id.belfry.internal.align;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.w3id.belfry.internal.formats.MappingSet;
import org.w3id.belfry.internal.rdf.alignment.Cell;

/** Builds the merged mapping set of Example 5.2, which is coherent in every world. */
final class Selectors {
    private Selectors() {}

    /** A contested mapping stays for each matcher whose repair keeps it, and any other only if all repairs do. */
    static MappingSet merged(
            List<Correspondence> mappings,
            List<Matcher> matchers,
            Map<Group, Group.Outcome> outcomes,
            IntList kept,
            List<Cell> unread) {
        IntSet plain = new IntOpenHashSet(kept);
        List<List<MappingSet.Alternative>> selectors = new ArrayList<>();
        outcomes.forEach((group, outcome) -> {
            if (!group.selector().isEmpty()) {
                plain.addAll(group.members());
                group.contested().forEach((int each) -> plain.remove(each));
                outcome.byMatcher().values().forEach(dropped -> dropped.forEach((int each) -> plain.remove(each)));
                List<MappingSet.Alternative> alternatives = new ArrayList<>();
                group.selector().forEach((matcher, trust) -> {
                    IntSet dropped = outcome.byMatcher().getOrDefault(matcher, IntSet.of());
                    List<Cell> cells = group.contested()
                            .intStream()
                            .sorted()
                            .filter(each -> !dropped.contains(each))
                            .mapToObj(mappings::get)
                            .map(each -> each.cell().with(each.byMatcher().getOrDefault(matcher, BigDecimal.ZERO)))
                            .toList();
                    alternatives.add(
                            new MappingSet.Alternative(matchers.get(matcher).name(), trust, cells));
                });
                selectors.add(alternatives);
            }
        });
        Stream<Cell> cells =
                plain.intStream().sorted().mapToObj(each -> mappings.get(each).cell());
        return new MappingSet(Stream.concat(cells, unread.stream()).toList(), selectors);
    }
}
