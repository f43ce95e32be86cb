package org.w3id.belfry.internal.logic.dl.datatype;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;

/**
 * A date, a time or a duration, by value. A date stands for the instant at which it starts, and one without a time zone
 * is taken to be in UTC, which XPath allows.
 *
 * @param type the local name of its primitive datatype
 * @param months those of a duration, and 0 for anything else
 * @param seconds those of a duration beside its months, or the time since 1970
 */
public record TemporalValue(String type, long months, BigDecimal seconds) {
    static final String DURATION = "duration";
    static final String YEAR_MONTH_DURATION = "yearMonthDuration";
    static final String DAY_TIME_DURATION = "dayTimeDuration";

    private static final DatatypeFactory PARSER = DatatypeFactory.newDefaultInstance();
    private static final int LONGEST = 100;
    private static final int DAY = 86_400;
    private static final int HOUR = 3_600;
    private static final int MINUTE = 60;
    private static final int MONTHS = 12;

    /** The leap year in which XPath puts a value that has none. */
    private static final int ANY_YEAR = 1972;

    /** XML Schema orders two durations if they end in the same order from each of these days. */
    private static final List<LocalDate> STARTS = List.of(
            LocalDate.of(1696, 9, 1), LocalDate.of(1697, 2, 1), LocalDate.of(1903, 3, 1), LocalDate.of(1903, 7, 1));

    public TemporalValue {
        seconds = seconds.stripTrailingZeros();
    }

    /** The value of a text, unless it is not of the datatype, which is given by its local name. */
    public static Optional<TemporalValue> parse(String text, String datatype) {
        String bare = text.strip();
        try {
            if (bare.length() > LONGEST) {
                return Optional.empty();
            }
            return Optional.of(
                    switch (datatype) {
                        case DURATION -> of(PARSER.newDuration(bare));
                        case YEAR_MONTH_DURATION -> of(PARSER.newDurationYearMonth(bare));
                        case DAY_TIME_DURATION -> of(PARSER.newDurationDayTime(bare));
                        default -> of(PARSER.newXMLGregorianCalendar(bare), datatype);
                    });
        } catch (IllegalArgumentException | IllegalStateException | ArithmeticException | DateTimeException malformed) {
            return Optional.empty();
        }
    }

    private static TemporalValue of(javax.xml.datatype.Duration duration) {
        Function<DatatypeConstants.Field, BigDecimal> part = field ->
                duration.isSet(field) ? new BigDecimal(duration.getField(field).toString()) : BigDecimal.ZERO;
        BiFunction<DatatypeConstants.Field, Integer, BigDecimal> scaled =
                (field, unit) -> part.apply(field).multiply(BigDecimal.valueOf((long) unit * duration.getSign()));
        return new TemporalValue(
                DURATION,
                scaled.apply(DatatypeConstants.YEARS, MONTHS)
                        .add(scaled.apply(DatatypeConstants.MONTHS, 1))
                        .intValueExact(),
                scaled.apply(DatatypeConstants.DAYS, DAY)
                        .add(scaled.apply(DatatypeConstants.HOURS, HOUR))
                        .add(scaled.apply(DatatypeConstants.MINUTES, MINUTE))
                        .add(scaled.apply(DatatypeConstants.SECONDS, 1)));
    }

    private static TemporalValue of(XMLGregorianCalendar calendar, String datatype) {
        if (!calendar.getXMLSchemaType().getLocalPart().equals(datatype) || calendar.getEon() != null) {
            throw new IllegalArgumentException(datatype);
        }
        LocalDate day = LocalDate.of(
                given(calendar.getYear(), ANY_YEAR), given(calendar.getMonth(), 1), given(calendar.getDay(), 1));
        long whole = day.toEpochDay() * DAY
                + (long) given(calendar.getHour(), 0) * HOUR
                + (long) (given(calendar.getMinute(), 0) - given(calendar.getTimezone(), 0)) * MINUTE
                + given(calendar.getSecond(), 0);
        BigDecimal fraction = Objects.requireNonNullElse(calendar.getFractionalSecond(), BigDecimal.ZERO);
        return new TemporalValue(datatype, 0, fraction.add(BigDecimal.valueOf(whole)));
    }

    private static int given(int field, int otherwise) {
        return field == DatatypeConstants.FIELD_UNDEFINED ? otherwise : field;
    }

    /** The sign of this value less the other; none for different types, or for durations such as a month and 30 days. */
    public OptionalInt order(TemporalValue other) {
        if (!type.equals(other.type)) {
            return OptionalInt.empty();
        } else if (months == other.months) {
            return OptionalInt.of(seconds.compareTo(other.seconds));
        }
        int[] signs = STARTS.stream()
                .mapToInt(start -> end(start).compareTo(other.end(start)))
                .distinct()
                .toArray();
        return signs.length == 1 && signs[0] != 0 ? OptionalInt.of(signs[0]) : OptionalInt.empty();
    }

    private BigDecimal end(LocalDate start) {
        return seconds.add(BigDecimal.valueOf(start.plusMonths(months).toEpochDay() * DAY));
    }

    /** Whether it is a value of the datatype. */
    boolean isOf(String datatype) {
        return switch (datatype) {
            case YEAR_MONTH_DURATION -> type.equals(DURATION) && seconds.signum() == 0;
            case DAY_TIME_DURATION -> type.equals(DURATION) && months == 0;
            default -> type.equals(datatype);
        };
    }
}
