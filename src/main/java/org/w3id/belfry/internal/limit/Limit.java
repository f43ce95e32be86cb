package org.w3id.belfry.internal.limit;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The sizes past which work is refused. The defaults lie well above real use and fit a heap of 2 GB. */
public enum Limit {
    NESTING(200, "levels of nesting"),
    FILE_SIZE(400_000_000, "bytes, unpacked"),
    NETWORK_SIZE(4_000_000, "probabilities in one file"),
    REPEATED_PARTS(5_000_000, "repeated parts"),
    DIAGRAM_NODES(16_000_000, "decision diagram nodes"),
    TABLE_SIZE(32_000_000, "entries in one probability table"),
    TABLEAU_SIZE(1_000_000, "tableau nodes or clauses"),
    CARDINALITY(1_000, "counted successors"),
    BOUNDARY_LENGTH(1_000_000, "characters"),
    DESCRIPTION_SIZE(1_000, "names"),
    GROUND_RULES(4_000_000, "ground rules"),
    DERIVED_FACTS(4_000_000, "derived facts"),
    PATTERN_ROWS(2_000_000, "intermediate rows"),
    DERIVATIONS(5_000, "derivations of one fact"),
    RESULT_ROWS(5_000_000, "rows"),
    PROB_EL_FACTS(6_000_000, "derived facts"),
    SEARCH_STATES(2_000_000, "search states"),
    QUERY_SIZE(25_000_000, "bytes"),
    UPLOAD_SIZE(400_000_000, "bytes"),
    UPLOAD_STATEMENTS(10_000_000, "statements"),
    CONCURRENT_REQUESTS(100, "requests at a time");

    /** Sizes end up as the lengths of arrays. */
    private static final long GREATEST = 2_000_000_000;

    private final long standard;
    private final String unit;

    Limit(long standard, String unit) {
        this.standard = standard;
        this.unit = unit;
    }

    /** Reads settings such as {@code diagram-nodes=1000000}. Of two for one limit, the later counts. */
    public static Map<Limit, Long> parse(List<String> settings) {
        Map<Limit, Long> values = new EnumMap<>(Limit.class);
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            Limit limit = named(parts[0].strip());
            String digits = parts.length == 2 ? parts[1].strip().replace("_", "") : "";
            long value = digits.matches("\\d{1,10}") ? Long.parseLong(digits) : 0;
            if (value < 1 || value > GREATEST) {
                throw Refusals.invalid("The limit " + limit.setting() + " takes a whole number from 1 to " + GREATEST
                        + ", as in " + limit.setting() + "=" + limit.standard + ".");
            }
            values.put(limit, value);
        }
        return values;
    }

    /** The limit that a refusal names, if it names one. */
    public static Optional<Limit> namedIn(String message) {
        return Arrays.stream(values())
                .filter(limit -> message.contains("(limit " + limit.setting() + ")"))
                .findFirst();
    }

    private static Limit named(String name) {
        List<String> names = Arrays.stream(values()).map(Limit::setting).toList();
        if (!names.contains(name)) {
            throw Refusals.invalid(
                    "There is no limit \"" + name + "\". The limits are " + String.join(", ", names) + ".");
        }
        return values()[names.indexOf(name)];
    }

    /** The value that holds unless another is configured. */
    public long standard() {
        return standard;
    }

    /** What is counted, in the plural. */
    public String unit() {
        return unit;
    }

    /** The name by which users know this limit, such as {@code diagram-nodes}. */
    public String setting() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
