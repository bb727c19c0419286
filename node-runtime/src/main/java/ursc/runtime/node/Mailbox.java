package ursc.runtime.node;

import org.jspecify.annotations.Nullable;

/** A fixed ring of letters between one writing thread and one reading thread. Neither ever waits for the other. */
final class Mailbox {
    /** A slot of the ring. It belongs to the writer until posted, then to the reader until taken. */
    static final class Letter {
        final byte[] bytes;
        int length;
        int subject;

        private Letter(int capacityBytes) {
            bytes = new byte[capacityBytes];
        }
    }

    private final Letter[] letters;
    private volatile long posted;
    private volatile long taken;

    Mailbox(int capacity, int letterBytes) {
        letters = new Letter[capacity];
        for (int i = 0; i < capacity; i++) {
            letters[i] = new Letter(letterBytes);
        }
    }

    int size() {
        long first = taken;
        return (int) (posted - first);
    }

    /** Copies a letter in, unless the ring is full. */
    boolean post(int subject, byte[] bytes, int offset, int length) {
        long next = posted;
        if (next - taken == letters.length) {
            return false;
        }
        Letter letter = letters[(int) (next % letters.length)];
        letter.subject = subject;
        letter.length = length;
        System.arraycopy(bytes, offset, letter.bytes, 0, length);
        posted = next + 1;
        return true;
    }

    /** The oldest letter, which stays valid until {@link #remove}. */
    @Nullable
    Letter peek() {
        long first = taken;
        return first == posted ? null : letters[(int) (first % letters.length)];
    }

    void remove() {
        long first = taken;
        taken = first + 1;
    }
}
