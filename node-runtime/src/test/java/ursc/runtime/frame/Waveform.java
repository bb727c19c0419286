package ursc.runtime.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;

/** The OR of any number of marks, as a receiver would put it out. */
final class Waveform {
    private final TreeMap<Long, Integer> steps = new TreeMap<>();

    static Frame frame(FrameFormat format, int sender) {
        var frame = new Frame(format);
        frame.sign(sender);
        return frame;
    }

    static String slots(FrameFormat format, Frame frame) {
        var text = new StringBuilder();
        for (int slot = 0; slot < format.slots(); slot++) {
            text.append(frame.mark(slot) ? '1' : '0');
        }
        return text.toString();
    }

    Waveform add(String slots, long startNanos, double slotNanos) {
        return add(slots, startNanos, slotNanos, rise -> rise, fall -> fall);
    }

    Waveform add(String slots, long startNanos, double slotNanos, LongUnaryOperator rise, LongUnaryOperator fall) {
        String padded = "0" + slots + "0";
        for (int slot = 0; slot <= slots.length(); slot++) {
            long nanos = startNanos + Math.round(slot * slotNanos);
            if (padded.startsWith("01", slot)) {
                steps.merge(rise.applyAsLong(nanos), 1, Integer::sum);
            } else if (padded.startsWith("10", slot)) {
                steps.merge(fall.applyAsLong(nanos), -1, Integer::sum);
            }
        }
        return this;
    }

    /** The senders of the frames that the real decoder finds, in order. */
    List<Integer> decode(FrameFormat format, long slotNanos) {
        var heard = new Heard();
        var decoder = new FrameDecoder(format, slotNanos, heard);
        int carriers = 0;
        for (Map.Entry<Long, Integer> step : steps.entrySet()) {
            carriers += step.getValue();
            decoder.edge(step.getKey(), carriers > 0);
        }
        decoder.advance(steps.lastKey() + format.slots() * slotNanos);
        return heard.senders;
    }

    static final class Heard implements FrameDecoder.Sink {
        final List<Integer> senders = new ArrayList<>();
        long rejected;

        @Override
        public void received(Frame frame, long startNanos, long endNanos) {
            senders.add(frame.sender());
        }

        @Override
        public void rejected(long startNanos, long endNanos) {
            rejected++;
        }
    }
}
