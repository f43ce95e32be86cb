package org.w3id.belfry.internal.server;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.Connection;

/**
 * Tells whether the client of a request has left. Jetty does not look at a connection while its request is at work,
 * and reading from it here would take bytes from the request, or from the next one.
 */
final class ClientConnection {
    private static final long NEVER = -1;

    private final Connection connection;

    /** How many bytes Jetty had read when the socket last seemed to be at its end. */
    private long readAtEnd = NEVER;

    ClientConnection(HttpServletRequest request) {
        connection = ServletContextRequest.getServletContextRequest(request)
                .getConnectionMetaData()
                .getConnection();
    }

    /** True at the second call that finds the end. One alone may have raced with Jetty for the last bytes sent. */
    boolean hasLeft() {
        long earlier = readAtEnd;
        readAtEnd = seemsAtEnd() ? connection.getBytesIn() : NEVER;
        return readAtEnd != NEVER && readAtEnd == earlier;
    }

    /** A socket at its end is ready to be read, but has no bytes. */
    private boolean seemsAtEnd() {
        if (!(connection.getEndPoint().getTransport() instanceof SocketChannel socket)) {
            return false;
        }
        try (Selector selector = Selector.open()) {
            socket.register(selector, SelectionKey.OP_READ);
            return selector.selectNow() > 0 && socket.socket().getInputStream().available() == 0;
        } catch (IOException e) {
            return !socket.isOpen() || socket.socket().isInputShutdown();
        } catch (CancelledKeyException e) {
            return true;
        }
    }
}
