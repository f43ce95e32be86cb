package org.w3id.belfry.internal.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the encoding of some bytes. What the bytes show counts for more than what is declared. */
public final class Decoding {
    static final String MARK = "\uFEFF";

    private static final int HEAD = 512;

    /** UTF-32 comes first, since its little-endian mark starts with that of UTF-16. */
    private static final List<Charset> MARKED =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

    private static final Pattern XML_ENCODING =
            Pattern.compile("\\A\\s*<\\?xml[^>]*\\sencoding\\s*=\\s*[\"']([^\"']+)");
    private static final Pattern CHARSET_PARAMETER = Pattern.compile("(?i);\\s*charset\\s*=\\s*\"?([^\";\\s]+)");

    private Decoding() {}

    /** The text of a short document, in which a byte that does not fit the encoding is refused. */
    public static String strictly(byte[] bytes, @Nullable String mediaType, Report report) {
        Charset charset = charset(bytes, bytes.length, mediaType, report);
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            String text = charset.newDecoder().decode(in).toString();
            return text.startsWith(MARK) ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            String before = new String(bytes, 0, in.position(), charset);
            throw report.invalid(
                    1 + Source.lineBreaks(before, 0, before.length()),
                    "The text is not valid " + charset + ". Send it as UTF-8.",
                    e);
        }
    }

    /** The encoding of a document that starts with so many of the given bytes. */
    static Charset charset(byte[] start, int length, @Nullable String mediaType, Report report) {
        String head = new String(start, 0, Math.min(length, HEAD), ISO_8859_1);
        return marked(head)
                .or(() -> unmarkedUtf16(head))
                .or(() -> declared(XML_ENCODING.matcher(head), report))
                .or(() -> declared(CHARSET_PARAMETER.matcher(mediaType == null ? "" : mediaType), report))
                .orElse(UTF_8);
    }

    private static Optional<Charset> marked(String head) {
        return MARKED.stream()
                .filter(charset -> head.startsWith(new String(MARK.getBytes(charset), ISO_8859_1)))
                .findFirst();
    }

    /** Every format starts with an ASCII character, half of which is a zero byte in UTF-16. */
    private static Optional<Charset> unmarkedUtf16(String head) {
        if (head.length() < 2 || (head.charAt(0) == 0) == (head.charAt(1) == 0)) {
            return Optional.empty();
        }
        return Optional.of(head.charAt(0) == 0 ? UTF_16BE : UTF_16LE);
    }

    private static Optional<Charset> declared(Matcher declaration, Report report) {
        if (!declaration.find()) {
            return Optional.empty();
        }
        try {
            // The bytes were seen not to be UTF-16 or UTF-32: an editor saved the file anew and kept its declaration.
            return Optional.of(Charset.forName(declaration.group(1)))
                    .filter(charset -> !charset.name().startsWith("UTF-"));
        } catch (IllegalArgumentException e) {
            throw report.invalid(1, "The encoding " + declaration.group(1) + " is not known.", e);
        }
    }
}
