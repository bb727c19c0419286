package ursc.hal.air;

import java.nio.file.Path;
import ursc.hal.CarrierSense;
import ursc.hal.Clock;
import ursc.hal.EdgeSink;
import ursc.hal.Hal;
import ursc.hal.HalException;
import ursc.hal.Radio;

/**
 * A radio that hears, at the times they were keyed, all the radios opened on the same folder, itself included.
 *
 * <p>Draining the input is the sign of life that keeps a mark on the air. The mark of a process that is killed ends
 * within a second.
 */
public final class AirRadio implements Radio {
    /** An entry shows as soon as it is written. This allows for a sender stalled between its clock and the log. */
    private static final long LATENCY_NANOS = 10_000_000;

    private static final long RENEW_NANOS = AirReceiver.LEASE_NANOS / 4;

    private final AirLog log;
    private final Clock clock;
    private final int sender;
    private final AirReceiver receiver;
    private final Hal hal;
    private boolean on;
    private long renewedNanos;
    private boolean closed;

    AirRadio(AirLog log, Clock clock) {
        this.log = log;
        this.clock = clock;
        this.sender = log.join();
        this.receiver = new AirReceiver(log, clock);
        this.hal = new Hal(clock, this::key, new Input());
    }

    /** Joins the medium of {@code folder}, and makes both if need be. A folder in memory, as in /dev/shm, is best. */
    public static Radio open(Path folder) throws HalException {
        return new AirRadio(AirLog.open(folder), Clock.SYSTEM);
    }

    @Override
    public Hal hal() {
        return hal;
    }

    @Override
    public synchronized void close() {
        key(false);
        closed = true;
    }

    private synchronized void key(boolean carrier) {
        if (!closed && carrier != on) {
            on = carrier;
            publish();
        }
    }

    private synchronized void renew() {
        if (on && clock.nanos() - renewedNanos >= RENEW_NANOS) {
            publish();
        }
    }

    private void publish() {
        log.append(sender, on, clock);
        renewedNanos = clock.nanos();
    }

    private final class Input implements CarrierSense {
        @Override
        public void drain(EdgeSink sink) {
            renew();
            receiver.drain(sink);
        }

        @Override
        public long latencyNanos() {
            return LATENCY_NANOS;
        }

        @Override
        public long lostEdges() {
            return receiver.lostEdges();
        }
    }
}
