package org.w3id.belfry.internal.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/** The bytes of a file, unpacked as they are read. Reading polls the budget, and a fault is a refusal. */
public final class Unpacking extends InputStream {
    private static final int BUFFER = 1 << 16;
    private static final int LONGEST_MARK = 8;

    /** A browser or a proxy may compress a compressed file again. */
    private static final int GZIP_LAYERS = 3;

    private static final String DAMAGED = "The gzip data is damaged or cut short.";
    private static final Pattern ARCHIVE = Pattern.compile("PK\\x03\\x04|BZh[1-9]1AY|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD");
    private static final Pattern PICKLE = Pattern.compile("\\x80[\\x04\\x05]\\x95");

    private final InputStream in;
    private final Report report;
    private final Budget budget;
    private final String subject;
    private long size;

    private Unpacking(InputStream in, Report report, Budget budget) {
        this.in = in;
        this.report = report;
        this.budget = budget;
        this.subject = "The file " + report.fileName();
    }

    /** The bytes under any layers of gzip. Closing the result leaves the given stream open. */
    public static InputStream of(InputStream packed, Report report, Budget budget) {
        InputStream bytes = packed;
        try {
            for (int layer = 0; ; layer++) {
                PushbackInputStream outer = new PushbackInputStream(new Unpacking(bytes, report, budget), LONGEST_MARK);
                byte[] first = outer.readNBytes(LONGEST_MARK);
                outer.unread(first);
                String mark = new String(first, ISO_8859_1);
                if (ARCHIVE.matcher(mark).lookingAt()) {
                    throw report.invalid(0, "The file is a zip, bzip2, xz or zstd archive. Unpack it, or use gzip.");
                } else if (PICKLE.matcher(mark).lookingAt()) {
                    throw report.invalid(0, "The file is a pickle, which only Python reads. Save a network as BIF.");
                } else if (layer == GZIP_LAYERS || !mark.startsWith("\u001f\u008b")) {
                    return outer;
                }
                bytes = new GZIPInputStream(outer, BUFFER);
            }
        } catch (IOException e) {
            throw report.invalid(0, DAMAGED, e);
        }
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        int count;
        try {
            count = in.read(buffer, offset, length);
        } catch (IOException e) {
            throw report.invalid(
                    0, in instanceof GZIPInputStream ? DAMAGED : "The file cannot be read: " + e.getMessage(), e);
        }
        size += Math.max(count, 0);
        budget.checkTime();
        budget.check(Limit.FILE_SIZE, size, subject);
        return count;
    }

    /** With none available, Java's gzip would take the end of one member for the end of the file. */
    @Override
    public int available() {
        return 1;
    }
}
