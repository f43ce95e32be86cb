package org.w3id.belfry.internal.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which column of a table holds what, counted from 0. A column that the table lacks is at -1.
 *
 * @param headings as they are written; none if the table has none
 */
record FactColumns(List<String> headings, int subject, int predicate, int object, int probability, int context) {
    /** The columns of a table without headings. */
    static final FactColumns UNNAMED = new FactColumns(List.of(), 0, 1, 2, 3, -1);

    /** In each list a name wins over those after it. */
    private static final List<String> SUBJECT = List.of("subject", "subj", "s", "head", "headentity", "h");

    private static final List<String> PREDICATE = List.of("predicate", "pred", "relation", "rel", "property", "r", "p");
    private static final List<String> OBJECT = List.of("object", "obj", "o", "tail", "tailentity", "t");
    private static final List<String> PROBABILITY = List.of("probability", "prob", "confidence", "conf", "score", "p");
    private static final List<String> CONTEXT = List.of("context");

    /** The columns that a row names, if it names subject, predicate and object. */
    static Optional<FactColumns> of(List<String> headings) {
        List<String> names = headings.stream().map(FactColumns::name).collect(Collectors.toCollection(ArrayList::new));
        FactColumns columns = new FactColumns(
                headings,
                take(names, SUBJECT),
                take(names, PREDICATE),
                take(names, OBJECT),
                take(names, PROBABILITY),
                take(names, CONTEXT));
        return Optional.of(columns).filter(found -> found.subject >= 0 && found.predicate >= 0 && found.object >= 0);
    }

    private static String name(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceFirst("^bel:", "").replaceAll("[^\\p{L}\\p{N}%]", "");
    }

    private static int take(List<String> names, List<String> synonyms) {
        for (String synonym : synonyms) {
            int column = names.indexOf(synonym);
            if (column >= 0) {
                names.set(column, "");
                return column;
            }
        }
        return -1;
    }

    int count() {
        return headings.isEmpty() ? probability + 1 : headings.size();
    }

    /** The columns that play no part. */
    List<Integer> unread() {
        List<Integer> read = List.of(subject, predicate, object, probability, context);
        return IntStream.range(0, headings.size())
                .boxed()
                .filter(column -> !read.contains(column))
                .toList();
    }

    /** An unread column that may as well be meant as one that is read. */
    Optional<String> rival() {
        Set<String> read = Stream.of(subject, predicate, object, probability, context)
                .filter(column -> column >= 0 && !headings.isEmpty())
                .map(column -> name(headings.get(column)))
                .collect(Collectors.toSet());
        return unread().stream()
                .map(headings::get)
                .filter(heading -> read.contains(name(heading))
                        || (PROBABILITY.contains(name(heading)) && !read.contains(PROBABILITY.get(0))))
                .findFirst();
    }
}
