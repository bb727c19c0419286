package ursc.runtime.control;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Answers each line of its clients with one line, and streams events to those that ask with the command "listen". It
 * owns no thread: one calls {@link #serve}, and any may {@link #publish}.
 */
public final class ControlServer implements Closeable {
    static final int MAX_CLIENTS = 32;
    /** Fewer than the clients, so that there is always an idle client to make room for a new one. */
    static final int MAX_LISTENERS = 16;

    private final SocketFile socket;
    private final Selector selector;
    /** The longest idle first. */
    private final Set<Connection> clients = new LinkedHashSet<>();

    private final Set<Connection> listeners = new HashSet<>();

    private ControlServer(SocketFile socket, Selector selector) {
        this.socket = socket;
        this.selector = selector;
    }

    /** Makes the socket, for its owner and group only. A stale one is replaced, and one in use is refused. */
    public static ControlServer open(Path path) throws IOException {
        SocketFile socket = SocketFile.claim(path);
        try {
            Selector selector = Selector.open();
            socket.channel().register(selector, SelectionKey.OP_ACCEPT);
            return new ControlServer(socket, selector);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /** The reply to a request that was carried out and has nothing to tell. */
    public static JsonObject ok() {
        return new JsonObject().put("ok", true);
    }

    /** The reply to a request that was not carried out. */
    public static JsonObject refusal(String code, String detail) {
        return new JsonObject().put("ok", false).put("error", code).put("detail", detail);
    }

    /**
     * Waits until there is something to do, the time is up or the thread is interrupted, and does it.
     *
     * @param answer gives the reply to a request, or throws {@link JsonException} if it is a bad one
     */
    public void serve(long timeoutMillis, UnaryOperator<JsonObject> answer) throws IOException {
        selector.select(Math.max(1, timeoutMillis));
        synchronized (this) {
            for (SelectionKey key : selector.selectedKeys()) {
                if (!(key.attachment() instanceof Connection client)) {
                    accept();
                } else if (clients.contains(client)) {
                    serve(client, answer);
                }
            }
            selector.selectedKeys().clear();
        }
    }

    /** Never waits for a listener. One that has fallen too far behind is cut off, so it knows that it missed some. */
    public synchronized void publish(JsonObject event) {
        for (Connection listener : List.copyOf(listeners)) {
            if (!listener.offer(event)) {
                drop(listener);
            }
            selector.wakeup();
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try (socket;
                selector) {
            List.copyOf(clients).forEach(this::drop);
        }
    }

    private void accept() throws IOException {
        SocketChannel channel = socket.channel().accept();
        if (channel == null) {
            return;
        }
        if (clients.size() == MAX_CLIENTS) {
            clients.stream().filter(c -> !listeners.contains(c)).findFirst().ifPresent(this::drop);
        }
        SelectionKey key = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        var client = new Connection(channel, key);
        key.attach(client);
        clients.add(client);
    }

    private void serve(Connection client, UnaryOperator<JsonObject> answer) {
        clients.remove(client);
        clients.add(client);
        try {
            if (!client.serve(r -> r.string("command").equals("listen") ? subscribe(client) : answer.apply(r))) {
                drop(client);
            }
        } catch (IOException e) {
            drop(client);
        }
    }

    private JsonObject subscribe(Connection client) {
        if (listeners.size() == MAX_LISTENERS && !listeners.contains(client)) {
            return refusal("too_many_listeners", MAX_LISTENERS + " clients are listening already; stop one of them");
        }
        listeners.add(client);
        return ok();
    }

    private void drop(Connection client) {
        clients.remove(client);
        listeners.remove(client);
        client.close();
    }
}
