package ursc.runtime.node;

/**
 * A fixed ring of letters, each a number and some bytes, between one writing thread and one reading thread. Neither
 * ever waits for the other.
 */
final class Mailbox {
    private final int letterBytes;
    private final int[] subjects;
    private final int[] lengths;
    private final byte[] bodies;
    private volatile long posted;
    private volatile long taken;

    Mailbox(int capacity, int letterBytes) {
        this.letterBytes = letterBytes;
        subjects = new int[capacity];
        lengths = new int[capacity];
        bodies = new byte[capacity * letterBytes];
    }

    int size() {
        long first = taken;
        return (int) (posted - first);
    }

    /** Copies a letter in, unless the ring is full. */
    boolean post(int subject, byte[] bytes, int offset, int length) {
        long next = posted;
        if (next - taken == subjects.length) {
            return false;
        }
        int place = place(next);
        subjects[place] = subject;
        lengths[place] = length;
        System.arraycopy(bytes, offset, bodies, place * letterBytes, length);
        posted = next + 1;
        return true;
    }

    /** The subject of the oldest letter. There must be one. */
    int subject() {
        return subjects[place(taken)];
    }

    /** Removes the oldest letter, copying its bytes out, and returns how many they are. There must be one. */
    int take(byte[] out) {
        long first = taken;
        int length = lengths[place(first)];
        System.arraycopy(bodies, place(first) * letterBytes, out, 0, length);
        taken = first + 1;
        return length;
    }

    private int place(long letter) {
        return (int) (letter % subjects.length);
    }
}
