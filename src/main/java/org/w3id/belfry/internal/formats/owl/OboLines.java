package org.w3id.belfry.internal.formats.owl;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3id.belfry.internal.formats.text.Source;

/**
 * Mends the lines of an OBO file that the OWL API would misread. It takes a tab for a part of a name, and passes over a
 * label that stands after a comment.
 */
final class OboLines {
    private static final String LABEL = "(?:probability|context)\\s*+=";
    private static final Pattern SUSPECT = Pattern.compile("(?m)^[^\\t!\\r\\n]*+[\\t!].*+");
    private static final Pattern LATE_LABEL =
            Pattern.compile("\\{((?:[^{}\"]|\"[^\"]*+\"){0,200}?" + LABEL + "(?:[^{}\"]++|\"[^\"]*+\")*+)}");
    private static final Pattern FREE_TEXT = Pattern.compile("(?:name|comment|remark):");

    private OboLines() {}

    /** The text, with every line in its place. */
    static Source mended(Source source) {
        return source.withText(SUSPECT.matcher(source.text()).replaceAll(line -> {
            source.budget().checkTime();
            return Matcher.quoteReplacement(mended(line.group()));
        }));
    }

    private static String mended(String line) {
        StringBuilder clause = new StringBuilder();
        boolean free = FREE_TEXT.matcher(line).lookingAt();
        boolean quoted = false;
        int end = 0;
        for (; end < line.length() && (quoted || line.charAt(end) != '!'); end++) {
            char c = line.charAt(end);
            clause.append(c == '\t' && !quoted && !free ? ' ' : c);
            if (c == '\\' && end + 1 < line.length()) {
                clause.append(line.charAt(++end));
            }
            quoted ^= c == '"' && !free;
        }
        Matcher label = LATE_LABEL.matcher(line).region(end, line.length());
        String before = clause.toString().stripTrailing();
        if (before.isEmpty() || !label.find()) {
            return clause + line.substring(end);
        }
        return before.endsWith("}") && !before.endsWith("\\}")
                ? before.substring(0, before.length() - 1) + ", " + label.group(1) + "}"
                : before + " " + label.group();
    }
}
