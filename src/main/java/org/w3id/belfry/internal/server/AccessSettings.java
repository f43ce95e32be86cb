package org.w3id.belfry.internal.server;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.limit.Refusals;

/**
 * Whom a server is for.
 *
 * @param passwords Fuseki's password file, whose users alone may change and administer
 * @param origins the other sites whose pages may use the server; {@code *} lets all read
 * @param names those by which the server is reached, beside {@code localhost} and its addresses
 */
public record AccessSettings(boolean readOnly, @Nullable Path passwords, Set<String> origins, Set<String> names) {
    private static final Pattern ORIGIN = Pattern.compile("\\*|https?://([a-z0-9.-]+|\\[[0-9a-f:.]+])(:\\d+)?");
    private static final Pattern NAME = Pattern.compile("[a-z0-9._-]+");

    public AccessSettings {
        origins = checked(origins, ORIGIN, "--cors takes * or an origin with no path, such as https://example.org");
        names = checked(names, NAME, "--server-name takes a host name with no port, such as example.org");
    }

    private static Set<String> checked(Set<String> values, Pattern form, String rule) {
        return values.stream()
                .map(value -> {
                    String lower = value.toLowerCase(Locale.ROOT);
                    if (!form.matcher(lower).matches()) {
                        throw Refusals.invalid(rule + ", not \"" + value + "\".");
                    }
                    return lower;
                })
                .collect(Collectors.toUnmodifiableSet());
    }
}
