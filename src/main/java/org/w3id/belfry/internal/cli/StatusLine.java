package org.w3id.belfry.internal.cli;

import java.io.PrintStream;

/** One line of a terminal that says what is going on, and that is wiped at the end. Elsewhere it shows nothing. */
final class StatusLine implements AutoCloseable {
    private final PrintStream err;
    private final boolean visible = Boolean.getBoolean(ProgressBar.TERMINAL);
    private int width;

    StatusLine(PrintStream err) {
        this.err = err;
    }

    void show(String text) {
        if (visible) {
            err.print("\r" + text + " ".repeat(Math.max(0, width - text.length())));
            err.flush();
            width = text.length();
        }
    }

    @Override
    public void close() {
        if (width > 0) {
            err.print("\r" + " ".repeat(width) + "\r");
            err.flush();
        }
    }
}
