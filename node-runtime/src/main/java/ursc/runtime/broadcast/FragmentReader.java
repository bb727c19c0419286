package ursc.runtime.broadcast;

import static ursc.runtime.frame.MessageFormat.Fragments.TAG_BITS;

import java.util.Arrays;
import ursc.runtime.frame.Frame;
import ursc.runtime.frame.MessageFormat.Fragments;

/**
 * Rebuilds a message from the latest fragments that bear one tag.
 *
 * <p>While the sender stays up, fragments of two messages never meet: a tag returns only after two other messages,
 * which is two periods, and by then another tag has been heard or the reader has been interrupted. A restart can
 * reuse a tag at once. The envelope's CRC-32 then rejects the mixture until new fragments have pushed out the old.
 */
final class FragmentReader implements MessageReader {
    private final int indexBits;
    private final int fragmentBytes;
    private final ErasureCode code;
    private final Envelope envelope;
    /** The fragments held and their indices, oldest first. */
    private final byte[] fragments;

    private final int[] indices;
    private final byte[] delivered;
    private boolean anyDelivered;
    private int held;
    private int tag;

    FragmentReader(Fragments format) {
        indexBits = format.indexBits();
        fragmentBytes = format.fragmentBytes();
        code = new ErasureCode(format.needed(), fragmentBytes);
        envelope = new Envelope(format);
        fragments = new byte[format.needed() * fragmentBytes];
        indices = new int[format.needed()];
        delivered = new byte[fragments.length];
    }

    @Override
    public void accept(Frame frame, Delivery delivery) {
        if (frame.payload(0, TAG_BITS) != tag) {
            tag = frame.payload(0, TAG_BITS);
            held = 0;
        }
        if (tag == FragmentWriter.NO_MESSAGE) {
            return;
        }
        hold(frame);
        if (held < indices.length) {
            return;
        }
        byte[] rebuilt = envelope.bytes();
        code.through(indices);
        for (int point = 0; point < indices.length; point++) {
            code.evaluate(fragments, point, rebuilt, point * fragmentBytes);
        }
        boolean repeat = anyDelivered && Arrays.equals(rebuilt, delivered);
        if (!repeat
                && envelope.intact()
                && delivery.offer(frame.sender(), rebuilt, Fragments.HEADER_BYTES, envelope.length())) {
            System.arraycopy(rebuilt, 0, delivered, 0, delivered.length);
            anyDelivered = true;
        }
    }

    @Override
    public void interrupt() {
        held = 0;
    }

    @Override
    public void reset() {
        interrupt();
        anyDelivered = false;
    }

    private void hold(Frame frame) {
        int index = frame.payload(TAG_BITS, indexBits);
        int twin = 0;
        while (twin < held && indices[twin] != index) {
            twin++;
        }
        if (twin < held) {
            remove(twin);
        } else if (held == indices.length) {
            remove(0);
        }
        indices[held] = index;
        for (int b = 0; b < fragmentBytes; b++) {
            fragments[held * fragmentBytes + b] = (byte) frame.payload(TAG_BITS + indexBits + Byte.SIZE * b, Byte.SIZE);
        }
        held++;
    }

    private void remove(int place) {
        int after = --held - place;
        System.arraycopy(indices, place + 1, indices, place, after);
        System.arraycopy(
                fragments, (place + 1) * fragmentBytes, fragments, place * fragmentBytes, after * fragmentBytes);
    }
}
