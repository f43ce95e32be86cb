package org.w3id.belfry.internal.formats.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.formats.text.Report;
import org.w3id.belfry.internal.formats.text.TableDefaults;

/**
 * Reads the rows of one table as facts. Once it has seen the table's head it needs nothing but the row, so the parts of
 * a long table can be read apart, each by an instance of its own.
 */
public final class FactTable {
    private static final String STRING = "\"(?:[^\"\\\\\\t\\n]++|\\\\.)*+\"";

    /** A literal as in Turtle that fills a cell, and whose quotation marks can be none of CSV's. */
    private static final Pattern TAGGED = Pattern.compile(
            "(?<=^|[\\t,;]) *+(" + STRING + "(?:@[\\w-]++|\\^\\^(?:<[^\\s<>]*+>|[\\w:.-]++)))(?= *+(?:[\\t,;]|$))");

    private static final Pattern LITERAL = Pattern.compile(STRING + "(?:@|\\^\\^|$)");
    private static final Pattern PARAMETER = Pattern.compile("<\\S+>|(?:\\p{L}[\\w.-]*+)?+:\\S++");
    private static final Pattern DIGITS = Pattern.compile("\\d++");
    private static final int CACHED_NUMBERS = 1 << 14;

    private final TableHead head;
    private final FactColumns columns;
    private final List<Integer> unread;
    private final CellTerms terms;
    private final Report report;
    private final Map<String, Node> probabilities = new HashMap<>();

    /**
     * Reads the head of a table.
     *
     * @param start the table's first lines, at least twenty rows if it has as many
     * @param scope what sets the blank nodes of this table apart from all others
     */
    public FactTable(String start, TableDefaults surroundings, String scope, Report report) {
        this.report = report;
        head = TableHead.of(start).orElseThrow(() -> noHead(start, report));
        columns = head.columns();
        unread = columns.unread();
        Map<String, String> prefixes = new HashMap<>(surroundings.prefixes());
        prefixes.putAll(head.prefixes());
        terms = new CellTerms(surroundings.namespace(), prefixes, scope, report);
        columns.rival().ifPresent(heading -> {
            throw report.invalid(
                    head.lines(),
                    "The column " + heading + " competes with another. Rename the one that is not meant.");
        });
        unread.stream()
                .map(columns.headings()::get)
                .filter(heading -> !heading.isEmpty())
                .forEach(heading -> report.warn(head.lines(), "The column " + heading + " is not read."));
    }

    /** Whether a text starts as a table of facts does. */
    public static boolean recognises(String start) {
        return TableHead.of(start).isPresent();
    }

    /** Whether the first line is a row of any table, and no statement of N-Triples or N-Quads. */
    public static boolean isTable(String start) {
        String first = start.lines().findFirst().orElse("").strip();
        return first.startsWith("<")
                && !first.endsWith(".")
                && Dialect.of(first).split(first).size() >= 3;
    }

    private static BelfryException noHead(String start, Report report) {
        boolean comma = start.lines().findFirst().orElse("").matches("(?:[^,]++,){3}0,\\d++\\s*+");
        return report.invalid(
                0,
                comma
                        ? "The last two columns look like one number with a decimal comma. Write a decimal point, or put it in quotes."
                        : "A table of facts needs the headings subject, predicate and object, or four columns with a probability"
                                + " from 0 to 1 in the last. An SSSOM table needs the columns subject_id, predicate_id and object_id.");
    }

    /** The number of lines above the first row. */
    public int headLines() {
        return head.lines();
    }

    /** The prefixes that the table declares. */
    public Map<String, String> prefixes() {
        return Collections.unmodifiableMap(head.prefixes());
    }

    /** Whether the table has a column for labels. */
    public boolean hasLabels() {
        return columns.probability() >= 0 || columns.context() >= 0;
    }

    /**
     * The fact of a row that is one line below the head; null for an empty row, a comment or the headings again.
     *
     * @param line for messages; 0 if it is not known
     */
    public @Nullable TableFact fact(String row, long line) {
        return fact(
                cells(row)
                        .orElseThrow(
                                () -> report.invalid(line, "A quotation mark is out of place or never closed: " + row)),
                line);
    }

    Optional<List<String>> cells(String row) {
        return cells(head.dialect(), row);
    }

    /**
     * Quotation marks are CSV's, but for those of a literal with a language or a datatype. Tables with tabs are seldom
     * quoted, so there they are a literal's too, unless the row quotes all its names.
     */
    static Optional<List<String>> cells(Dialect dialect, String row) {
        if (row.indexOf('"') < 0 || row.startsWith("# ")) {
            return Optional.of(dialect.split(row));
        }
        List<String> written = dialect == Dialect.TAB ? dialect.split(row) : List.of();
        if (dialect == Dialect.TAB
                && written.stream().filter(cell -> cell.startsWith("\"")).count() < 3) {
            List<String> cells = new ArrayList<>();
            for (String cell : written) {
                Optional<List<String>> unquoted =
                        !cell.startsWith("\"") || LITERAL.matcher(cell).lookingAt()
                                ? Optional.of(List.of(cell))
                                : dialect.cells(cell);
                if (unquoted.isEmpty()) {
                    return dialect.cells(row);
                }
                cells.addAll(unquoted.get());
            }
            return Optional.of(cells);
        }
        return dialect.cells(row)
                .or(() -> dialect.cells(TAGGED.matcher(row)
                        .replaceAll(found ->
                                Matcher.quoteReplacement('"' + found.group(1).replace("\"", "\"\"") + '"'))));
    }

    /** The fact of a row that has been split into cells; null as for a line. */
    public @Nullable TableFact fact(List<String> cells, long line) {
        if (isNoRow(cells)) {
            return null;
        }
        check(cells, line);
        String subject = required(cells, columns.subject(), "subject", line);
        String predicate = required(cells, columns.predicate(), "predicate", line);
        String object = required(cells, columns.object(), "object", line);
        Node property = predicate.equals("a") ? RDF.Nodes.type : terms.name(predicate, line);
        if (property.isBlank()) {
            throw report.invalid(line, "The predicate " + predicate + " is a blank node.");
        }
        Triple triple = Triple.create(terms.name(subject, line), property, object(subject, object, line));
        String probability = cell(cells, columns.probability());
        String context = cell(cells, columns.context());
        return new TableFact(
                triple,
                probability.isEmpty() ? null : probability(probability, line),
                context.isEmpty() ? null : terms.context(context, line));
    }

    private boolean isNoRow(List<String> cells) {
        String first = cells.get(0);
        if (first.isEmpty() || first.charAt(0) == '#') {
            // A hashtag may be a subject.
            long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
            return filled == 0
                    || first.startsWith("# ")
                    || (!first.isEmpty() && filled < 3)
                    || FactColumns.of(cells).isPresent();
        }
        return cells.equals(columns.headings());
    }

    private void check(List<String> cells, long line) {
        int last = cells.size() - 1;
        if (last >= columns.count() - 1 && head.dialect() == Dialect.COMMA && columns.probability() >= 0) {
            String whole = cell(cells, columns.probability());
            String next = cell(cells, columns.probability() + 1);
            boolean shifted = last >= columns.count() || columns.context() == columns.probability() + 1;
            if (shifted
                    && (whole.equals("0") || whole.equals("1"))
                    && DIGITS.matcher(next).matches()) {
                throw report.invalid(
                        line,
                        "The probability " + whole + "," + next
                                + " has a decimal comma, which also parts the cells. Write a decimal point, or put it in quotes.");
            }
        }
        for (int column = 0; column <= last; column++) {
            String cell = cells.get(column);
            if (column >= columns.count() && !cell.isEmpty()) {
                throw report.invalid(line, "The row has more cells than the table has columns: " + cells);
            } else if (cell.indexOf('\n') >= 0 && head.dialect().split(cell).size() >= columns.count()) {
                throw report.invalid(line, "A quotation mark opens a cell that takes in the next row.");
            }
        }
        if (columns.probability() < 0) {
            unread.forEach(column -> refuseUnreadProbability(cell(cells, column), column, line));
        }
    }

    /** Without it every fact would be certain. */
    private void refuseUnreadProbability(String cell, int column, long line) {
        if (Dialect.number(cell)
                .filter(number -> number.signum() > 0 && number.compareTo(BigDecimal.ONE) < 0)
                .isPresent()) {
            throw report.invalid(
                    line,
                    "The column \"" + columns.headings().get(column) + "\" holds " + cell
                            + ", but the table has no column probability. Rename it if it is one, or else add an empty one.");
        }
    }

    /** Embedding models number their entities, and such a number must be the same name in both places. */
    private Node object(String subject, String object, long line) {
        if (subject.charAt(0) <= '9'
                && DIGITS.matcher(subject).matches()
                && DIGITS.matcher(object).matches()) {
            report.warnOnce(
                    "numbered",
                    line,
                    () -> "The subject " + subject + " is a number, so the object " + object
                            + " is read as a name too. For a value, write \"" + object + "\"^^xsd:integer.");
            return terms.name(object, line);
        }
        return terms.value(object, line);
    }

    private Node probability(String cell, long line) {
        Node known = probabilities.get(cell);
        if (known != null) {
            return known;
        } else if (PARAMETER.matcher(cell).matches()) {
            return terms.name(cell, line);
        }
        BigDecimal number = Dialect.number(cell.replace("\"", ""))
                .filter(value -> value.compareTo(BigDecimal.ONE) <= 0)
                .orElseThrow(() -> report.invalid(
                        line,
                        "The probability \"" + cell + "\" is not a number from 0 to 1."
                                + (line == head.lines() + 1
                                                && columns.headings().isEmpty()
                                        ? " Headings must be subject, predicate, object and probability."
                                        : "")))
                .stripTrailingZeros();
        Node node = NodeFactory.createLiteralDT(
                number.setScale(Math.max(1, number.scale())).toPlainString(), XSDDatatype.XSDdecimal);
        if (probabilities.size() < CACHED_NUMBERS) {
            probabilities.put(cell, node);
        }
        return node;
    }

    private String required(List<String> cells, int column, String role, long line) {
        String cell = cell(cells, column);
        if (cell.isEmpty()) {
            throw report.invalid(line, "The row has no " + role + ": " + cells);
        }
        return cell;
    }

    private static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
}
