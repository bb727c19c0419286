package ursc.deploy.testbed;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The cable to one host's sshd, on loopback. It can be cut. */
final class Relay implements AutoCloseable {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final ServerSocket server = new ServerSocket(0, 0, LOOPBACK);
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private volatile long limitBytes = Long.MAX_VALUE;

    Relay(int hostPort) throws IOException {
        inBackground(() -> {
            while (true) {
                Socket client = server.accept();
                var host = new Socket(LOOPBACK, hostPort);
                sockets.addAll(List.of(client, host));
                inBackground(() -> copy(client, host, limitBytes));
                inBackground(() -> copy(host, client, Long.MAX_VALUE));
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    /** Cuts each later connection once it has carried this much to the host. */
    void cutAfter(long bytes) {
        limitBytes = bytes;
    }

    void cutNow() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        cutNow();
    }

    private static void copy(Socket from, Socket to, long limit) throws IOException {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[8192];
            for (long left = limit; left > 0; ) {
                int count = from.getInputStream().read(buffer, 0, (int) Math.min(buffer.length, left));
                if (count < 0) {
                    return;
                }
                to.getOutputStream().write(buffer, 0, count);
                left -= count;
            }
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void inBackground(Work work) {
        var thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // Closing a socket is how each of these threads is ended.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
