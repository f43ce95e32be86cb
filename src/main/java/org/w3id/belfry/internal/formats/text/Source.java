package org.w3id.belfry.internal.formats.text;

import java.io.IOException;
import java.io.StringReader;
import org.w3id.belfry.BelfryException;
import org.w3id.belfry.internal.limit.Budget;

/**
 * A decoded document.
 *
 * @param base the IRI that its relative IRIs are resolved against
 */
public record Source(String text, String base, Report report, Budget budget, TableDefaults surroundings) {

    /** This document after a rewriting, which must leave every line in its place. */
    public Source withText(String rewritten) {
        return new Source(rewritten, base, report, budget, surroundings);
    }

    /** The text, for a library's parser: reading it polls the budget. */
    public StringReader reader() {
        return new StringReader(text) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                budget.checkTime();
                return super.read(buffer, offset, length);
            }
        };
    }

    /** A refusal that names this file and the line, which is left out unless it is positive. */
    public BelfryException invalid(long line, String cause) {
        return report.invalid(line, cause);
    }

    /** The line that holds an index of the text. */
    public int lineAt(int index) {
        return 1 + lineBreaks(text, 0, index);
    }

    /** How many lines end from one index up to another, by the habit of any system. */
    public static int lineBreaks(CharSequence text, int from, int to) {
        int count = 0;
        for (int i = from; i < to; i++) {
            char c = text.charAt(i);
            if (c == '\r' || (c == '\n' && (i == 0 || text.charAt(i - 1) != '\r'))) {
                count++;
            }
        }
        return count;
    }
}
