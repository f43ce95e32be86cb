package org.w3id.belfry.internal.rdf.facts;

import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;

/** Hashes texts to names that are the same on every machine. */
public final class Digest {
    private static final int BYTES = 16;

    private Digest() {}

    /** 32 hexadecimal digits. */
    public static String of(String text) {
        return HexFormat.of().formatHex(DigestUtils.sha256(text), 0, BYTES);
    }
}
