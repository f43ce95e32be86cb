package org.w3id.belfry.internal.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Budget;
import org.w3id.belfry.internal.limit.Limit;

/** The text of a file, decoded as it is read. Its head can be seen first, so that the format can be told. */
public final class TextStream extends Reader {
    private static final int CHUNK = 1 << 16;
    private static final int HEAD = 1 << 22;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final InputStream in;
    private final Report report;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK).flip();
    private final CharBuffer chars = CharBuffer.allocate(4 * CHUNK);
    private boolean ended;
    private boolean warned;
    private long line = 1;

    private UnaryOperator<String> rewriting = UnaryOperator.identity();
    private String piece;
    private int position;

    /** Reads the head, without its byte-order mark. */
    public TextStream(InputStream unpacked, @Nullable String mediaType, Report report) {
        this.in = unpacked;
        this.report = report;
        fill();
        decoder = Decoding.charset(bytes.array(), bytes.limit(), mediaType, report)
                .newDecoder();
        StringBuilder head = new StringBuilder(nextPiece());
        while (!isDecoded() && head.length() < HEAD) {
            head.append(nextPiece());
        }
        piece = head.substring(head.indexOf(Decoding.MARK) == 0 ? 1 : 0);
        if (piece.indexOf('\n') < 0 && piece.indexOf('\r') >= 0) {
            // Not every library ends a line at a lone carriage return.
            rewrite(text -> text.replace('\r', '\n'));
        }
    }

    /** The first few million characters, as long as nothing has been read. */
    public String head() {
        return piece;
    }

    /** Whether the head is all of the text. */
    public boolean isShort() {
        return isDecoded();
    }

    /** Changes the text piece by piece. A piece ends at white space, so the change must not span any. */
    public void rewrite(UnaryOperator<String> change) {
        UnaryOperator<String> earlier = rewriting;
        rewriting = text -> change.apply(earlier.apply(text));
        piece = change.apply(piece);
    }

    /** All of the text, for a format that is not read as a stream. */
    public String whole(Budget budget) {
        if (isDecoded()) {
            return piece;
        }
        StringBuilder text = new StringBuilder(piece);
        while (!isDecoded()) {
            text.append(nextPiece());
            budget.check(Limit.FILE_SIZE, text.length(), "The file " + report.fileName());
        }
        return text.toString();
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
        while (position == piece.length()) {
            if (isDecoded()) {
                return -1;
            }
            piece = nextPiece();
            position = 0;
        }
        int count = Math.min(length, piece.length() - position);
        piece.getChars(position, position + count, buffer, offset);
        position += count;
        return count;
    }

    @Override
    public void close() {
        // The bytes belong to the caller.
    }

    private boolean isDecoded() {
        return ended && !bytes.hasRemaining();
    }

    private void fill() {
        bytes.compact();
        try {
            int wanted = bytes.remaining();
            int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
            ended = count < wanted;
            bytes.position(bytes.position() + count).flip();
        } catch (IOException e) {
            throw report.invalid(0, "The file cannot be read: " + e.getMessage(), e);
        }
    }

    private String nextPiece() {
        while (decoder.decode(bytes, chars, ended).isError()) {
            mendByte();
        }
        if (!ended) {
            fill();
        }
        int end = isDecoded() ? chars.position() : endOfLastWord();
        String text = new String(chars.array(), 0, end);
        chars.flip().position(end);
        chars.compact();
        for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
            line++;
        }
        return rewriting.apply(text);
    }

    private int endOfLastWord() {
        for (int end = chars.position(); end > Math.max(0, chars.position() - CHUNK); end--) {
            if (chars.get(end - 1) <= ' ') {
                return end;
            }
        }
        return chars.position();
    }

    /** Old ontologies and networks often hold a few Western letters from a code page, amid UTF-8 or ASCII. */
    private void mendByte() {
        if (!warned) {
            warned = true;
            long at = line + Source.lineBreaks(chars.duplicate().flip(), 0, chars.position());
            if (!decoder.charset().equals(UTF_8)) {
                throw report.invalid(at, "The text is not valid " + decoder.charset() + ". Save the file as UTF-8.");
            }
            report.warn(at, "Bytes that are not UTF-8 were read as Windows-1252. Save the file as UTF-8.");
        }
        chars.put(new String(new byte[] {bytes.get()}, WINDOWS_1252));
    }
}
