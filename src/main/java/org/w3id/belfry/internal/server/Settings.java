package org.w3id.belfry.internal.server;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.w3id.belfry.internal.sparql.Policy;

/**
 * How a server is to run.
 *
 * @param port 0 for any free one
 * @param folder where the data is kept; null to keep nothing after the server stops
 * @param config a Fuseki assembler file whose datasets take the place of {@code /kb}
 * @param timeLimit the longest that a request may take; zero for no limit
 * @param requestLog a file, or {@code -} for standard error
 */
public record Settings(
        String host,
        int port,
        @Nullable Path folder,
        @Nullable Path config,
        AccessSettings access,
        Duration timeLimit,
        Policy policy,
        @Nullable String requestLog) {

    /** Whether only this machine can reach the server's address. */
    public boolean isLoopback() {
        try {
            return InetAddress.getByName(host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }

    /** Whether anyone who reaches the server may change it. */
    public boolean isOpen() {
        return !access.readOnly() && !Configuration.of(this).hasPasswords();
    }
}
