package ursc.runtime.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import ursc.hal.Hal;
import ursc.runtime.Tables;
import ursc.runtime.frame.FrameFormat;
import ursc.runtime.frame.Framing;
import ursc.runtime.frame.MessageFormat;

/** Flashed nodes stay in the field, so these slots, worked out from docs/formats.md, must never change. */
class AirFormatTest {
    private long nowNanos;
    private boolean keyed;

    /** The first frames of node 7, which sends "hi" with serial 0 in a codeword of the given ones. */
    private List<String> frames(FrameFormat format, int count, Integer... positions) throws Exception {
        var table = Tables.table(7, format, Tables.SLOT_NANOS, positions.length, positions);
        var node = new Node(table, new Hal(() -> nowNanos, on -> keyed = on, sink -> {}));
        if (format.messages().messageBytes() > 0) {
            node.send(new byte[] {'h', 'i'});
        }
        List<String> frames = new ArrayList<>();
        while (frames.size() < count) {
            var slots = new StringBuilder();
            for (int slot = 0; slot <= format.slots(); slot++, nowNanos += Tables.SLOT_NANOS) {
                node.poll();
                slots.append(keyed ? '1' : '0');
            }
            frames.add(slots.substring(0, format.slots()));
        }
        return frames;
    }

    private static String block(String fields) {
        return "1110001"
                + fields.replace(" ", "").replace("0", "_").replace("1", "10").replace("_", "01");
    }

    @Test
    void discoveryFrameWithLeadIn() throws Exception {
        assertThat(frames(new FrameFormat("lab", 16, Framing.CHECKED, 4, new MessageFormat.None()), 1, 0))
                .containsExactly("1010" + block("0110 1111000000001110") + "00");
    }

    @Test
    void wholeMessage() throws Exception {
        assertThat(frames(Tables.format(Framing.CHECKED, MessageFormat.Fragments.forWeight(3, 1, 1)), 1, 0))
                .containsExactly(block("0110 01 0000000000000010011010000110100100000000 0110001111000111") + "00");
    }

    @Test
    void fragments() throws Exception {
        assertThat(frames(Tables.format(Framing.CHECKED, MessageFormat.Fragments.forWeight(2, 3, 5)), 5, 0, 1, 2, 3, 4))
                .containsExactly(
                        block("0110 01 000 000000000000001001101000 0101110110110010") + "00",
                        block("0110 01 001 011010010000000010011110 1100011101000111") + "00",
                        block("0110 01 010 110100000111010111100000 0101010000000000") + "00",
                        block("0110 01 011 101110010111011100010110 1100111011110101") + "00",
                        block("0110 01 100 101101010011110110011100 0011100001111100") + "00");
    }

    @Test
    void paperPieces() throws Exception {
        assertThat(frames(Tables.format(Framing.PAPER, MessageFormat.Pieces.forNodes(2, 16)), 9, 0))
                .containsExactly(
                        block("0110 1 0000"),
                        block("0110 0 0010"),
                        block("0110 0 1111"),
                        block("0110 0 1011"),
                        block("0110 0 0010"),
                        block("0110 0 0100"),
                        block("0110 0 1110"),
                        block("0110 0 1111"),
                        block("0110 1 0000"));
    }
}
