package ursc.runtime.broadcast;

import ursc.runtime.frame.Frame;
import ursc.runtime.frame.MessageFormat;

/** Fills the payloads of a node's frames from the message on air. Allocates nothing once made. */
public sealed interface MessageWriter permits FragmentWriter, PieceWriter {
    /** A writer for a format that carries messages, and a codeword of the given weight. */
    static MessageWriter of(MessageFormat format, int weight) {
        return format instanceof MessageFormat.Pieces pieces
                ? new PieceWriter(pieces, weight)
                : new FragmentWriter((MessageFormat.Fragments) format);
    }

    /** Puts a message on air in place of the last. Consecutive messages must have consecutive serials. */
    void load(byte[] message, int length, int serial);

    /** Writes the payload of the frame for the codeword's {@code ordinal}-th one. */
    void fill(Frame frame, int ordinal);

    /** Notes that a frame's time passed without it being filled. */
    default void skip() {}
}
