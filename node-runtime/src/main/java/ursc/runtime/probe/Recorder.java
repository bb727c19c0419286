package ursc.runtime.probe;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import ursc.hal.Hal;
import ursc.runtime.live.Pacer;
import ursc.runtime.vcd.VcdWriter;

/** Saves an input as a value change dump with one wire, "carrier", which is 1 for a carrier whatever the polarity. */
public final class Recorder {
    private static final long TICK_NANOS = 20_000_000;

    /** What went into the file. */
    public record Summary(long durationNanos, long edges, long edgesLost) {}

    private record Edge(long nanos, boolean carrier) {}

    private Recorder() {}

    /** Records until the time is up or the thread is interrupted. Either way the dump is whole. */
    public static Summary record(Hal hal, Writer out, long durationNanos) throws IOException {
        var vcd = new VcdWriter(out, List.of("carrier"));
        var pacer = new Pacer(hal.clock());
        long latencyNanos = hal.carrierSense().latencyNanos();
        long originNanos = hal.clock().nanos();
        List<Edge> batch = new ArrayList<>();
        long edges = 0;
        long elapsedNanos;
        boolean last;
        do {
            pacer.park(hal.clock().nanos() + TICK_NANOS);
            elapsedNanos = hal.clock().nanos() - originNanos;
            last = Thread.currentThread().isInterrupted() || elapsedNanos - latencyNanos >= durationNanos;
            hal.carrierSense().drain((nanos, carrier) -> batch.add(new Edge(nanos - originNanos, carrier)));
            for (Edge edge : batch) {
                if (edge.nanos() <= durationNanos) {
                    vcd.change(edge.nanos(), 0, edge.carrier());
                    edges++;
                }
            }
            batch.clear();
            // Whole lines reach the file as they come, so that even a killed recording can be read.
            out.flush();
        } while (!last);
        long endNanos = Math.min(elapsedNanos, durationNanos);
        vcd.finish(endNanos);
        return new Summary(endNanos, edges, hal.carrierSense().lostEdges());
    }
}
