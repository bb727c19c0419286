package ursc.runtime.node;

import java.util.Arrays;
import ursc.runtime.broadcast.MessageReader;
import ursc.runtime.node.Gauges.Gauge;

/** Carries news from the timing thread to the listener's. When it is full, news is refused and comes again later. */
final class Inbox implements MessageReader.Delivery {
    // A letter's subject is a message's sender, a new neighbour's ID negated, or this.
    private static final int DUPLICATE_ID = 0;
    private static final byte[] EMPTY = {};

    private final Mailbox mailbox;
    private final byte[] letter;
    private final Gauges gauges;

    Inbox(int capacity, int messageBytes, Gauges gauges) {
        this.mailbox = new Mailbox(capacity, messageBytes);
        this.letter = new byte[messageBytes];
        this.gauges = gauges;
    }

    boolean offerNeighbor(int id) {
        return offer(-id, EMPTY, 0, 0);
    }

    boolean offerDuplicateId() {
        return offer(DUPLICATE_ID, EMPTY, 0, 0);
    }

    @Override
    public boolean offer(int sender, byte[] buffer, int offset, int length) {
        boolean posted = mailbox.post(sender, buffer, offset, length);
        if (!posted) {
            gauges.increment(Gauge.EVENTS_DEFERRED);
        }
        return posted;
    }

    boolean hasNews() {
        return mailbox.size() > 0;
    }

    /** The lock is among dispatchers only; the timing thread never takes it. */
    synchronized void dispatch(NodeListener listener) {
        while (hasNews()) {
            int subject = mailbox.subject();
            int length = mailbox.take(letter);
            if (subject == DUPLICATE_ID) {
                listener.onDuplicateId();
            } else if (subject < 0) {
                listener.onNeighbor(-subject);
            } else {
                listener.onMessage(subject, Arrays.copyOf(letter, length));
            }
        }
    }
}
