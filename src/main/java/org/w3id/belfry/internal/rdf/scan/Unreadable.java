package org.w3id.belfry.internal.rdf.scan;

import static java.util.Objects.requireNonNull;

/** Ends the reading of one item, such as an axiom or a row. Whoever knows the item turns this into a problem. */
public final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean error;

    /** An error, with its cause as a clause. */
    public Unreadable(String cause) {
        this(cause, true);
    }

    private Unreadable(String cause, boolean error) {
        super(cause, null, false, false);
        this.error = error;
    }

    /** RDF that is sound but has no reading in OWL 2 DL, which is worth a warning and stops no question. */
    public static Unreadable outsideOwl(String cause) {
        return new Unreadable(cause, false);
    }

    /** A cause followed by a suggestion from {@code Spelling}, still without the last full stop. */
    public static String suggesting(String cause, String nearest) {
        return nearest.isEmpty() ? cause : cause + "." + nearest.substring(0, nearest.length() - 1);
    }

    public boolean isError() {
        return error;
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
