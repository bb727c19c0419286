package ursc.runtime.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyBoolean;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;
import static ursc.runtime.Tables.SLOT_NANOS;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ursc.hal.CarrierSense;
import ursc.hal.Clock;
import ursc.hal.EdgeSink;
import ursc.hal.Hal;
import ursc.hal.Transmitter;
import ursc.runtime.Tables;
import ursc.runtime.frame.Framing;
import ursc.runtime.frame.MessageFormat;
import ursc.runtime.table.NodeTable;

/** Node 7 of 16 in paper framing: frames of 15 ms at 16 ms and 64 ms of a period of 160 ms. */
class NodeTest {
    private static final NodeTable TABLE =
            Tables.table(7, Tables.format(Framing.PAPER, new MessageFormat.None()), SLOT_NANOS, 10, 1, 4);
    private static final String NODE_7 = "1110001" + "01101001";
    private static final String NODE_3 = "1110001" + "01011001";

    private final Clock clock = mock();
    private final Transmitter transmitter = mock();
    private final CarrierSense input = mock();
    private final NodeListener listener = mock();
    private final List<String> keyed = new ArrayList<>();
    private final TreeMap<Long, Boolean> incoming = new TreeMap<>();
    private long origin;
    private long elapsed;
    private long latency;

    @BeforeEach
    void wireTheMocks() {
        when(clock.nanos()).thenAnswer(call -> origin + elapsed);
        when(input.latencyNanos()).thenAnswer(call -> latency);
        doAnswer(call -> keyed.add((call.<Boolean>getArgument(0) ? "on " : "off ") + elapsed / 1e6))
                .when(transmitter)
                .key(anyBoolean());
        doAnswer(call -> {
                    while (!incoming.isEmpty() && incoming.firstKey() + latency <= elapsed) {
                        var edge = incoming.pollFirstEntry();
                        call.<EdgeSink>getArgument(0).edge(origin + edge.getKey(), edge.getValue());
                    }
                    return null;
                })
                .when(input)
                .drain(any());
    }

    private Node wake() {
        return new Node(TABLE, new Hal(clock, transmitter, input));
    }

    private void arrives(String slots, double startMillis) {
        for (int slot = 0; slot <= slots.length(); slot++) {
            incoming.put((long) (startMillis * 1e6) + slot * SLOT_NANOS, slots.startsWith("1", slot));
        }
    }

    private void run(Node node, double untilMillis) {
        long until = (long) (untilMillis * 1e6);
        while (elapsed < until) {
            long deadline = node.poll() - origin;
            assertThat(deadline).isGreaterThan(elapsed);
            node.dispatch(listener);
            long edge = incoming.isEmpty() ? until : incoming.firstKey() + latency;
            elapsed = Math.min(until, Math.min(deadline, edge));
        }
    }

    private static List<String> frameOfNode7(double start) {
        List<String> edges = new ArrayList<>();
        int[] slots = {0, 3, 6, 7, 8, 10, 11, 12, 14, 15};
        for (int i = 0; i < slots.length; i++) {
            edges.add((i % 2 == 0 ? "on " : "off ") + (start + slots[i]));
        }
        return edges;
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -100_000_000, Long.MIN_VALUE, Long.MAX_VALUE - 20_000_000, Long.MAX_VALUE - 105_000_000})
    void keysAtExactTimesAndHearsWhateverTheClockStartsAtAndThoughItWraps(long clockAtWake) {
        origin = clockAtWake;
        arrives(NODE_3, 100.37);
        run(wake(), 200);

        List<String> expected = new ArrayList<>(frameOfNode7(16));
        expected.addAll(frameOfNode7(64));
        expected.addAll(frameOfNode7(176));
        assertThat(keyed).isEqualTo(expected);
        verify(listener).onNeighbor(3);
        verifyNoMoreInteractions(listener);
    }

    @Test
    void aSlightlyLateEdgeDoesNotMoveTheOnesAfterIt() {
        Node node = wake();
        elapsed = 16_250_000;
        run(node, 40);
        assertThat(keyed).startsWith("on 16.25", "off 19.0", "on 22.0").hasSize(10);
    }

    @Test
    void aFrameThatWouldStartLateIsDroppedAndCounted() {
        Node node = wake();
        elapsed = 16_250_001;
        run(node, 100);
        assertThat(keyed).isEqualTo(frameOfNode7(64));
        assertThat(node.status().framesDropped()).isEqualTo(1);
        assertThat(node.status().framesSent()).isEqualTo(1);
    }

    @Test
    void aStallInMidMarkEndsTheMarkAndTheFrame() {
        Node node = wake();
        run(node, 17);
        elapsed = 24_000_000;
        run(node, 60);
        assertThat(keyed).containsExactly("on 16.0", "off 24.0");
        assertThat(node.status().framesDropped()).isEqualTo(1);
    }

    @Test
    void isDeafToAFrameThatOverlapsItsOwnAtEitherEnd() {
        arrives(NODE_3, 1.5);
        arrives(NODE_3, 78.5);
        run(wake(), 160);
        verifyNoInteractions(listener);
    }

    @Test
    void hearsAFrameThatStraddlesThePeriodsAndAnnouncesItsSenderOnce() {
        arrives(NODE_3, 152);
        arrives(NODE_3, 200);
        Node node = wake();
        run(node, 220);
        verify(listener).onNeighbor(3);
        assertThat(node.status().neighbors()).containsExactly(new NodeStatus.Neighbor(3, 5_000_000, 2));
    }

    @Test
    void itsOwnLateEchoIsNeitherNeighbourNorTwin() {
        arrives(NODE_7, 16.9);
        Node node = wake();
        run(node, 60);
        verifyNoInteractions(listener);
        assertThat(node.status().framesRejected()).isZero();
    }

    @Test
    void itsOwnIdFromOutsideIsReportedAsATwin() {
        arrives(NODE_7, 100);
        arrives(NODE_7, 130);
        Node node = wake();
        run(node, 160);
        verify(listener).onDuplicateId();
        verifyNoMoreInteractions(listener);
        assertThat(node.status().duplicateIdFrames()).isEqualTo(2);
    }

    @Test
    void waitsOutTheInputsDeclaredLatencyEvenThroughItsOwnNextFrame() {
        latency = 20_000_000;
        arrives(NODE_3, 48.5);
        run(wake(), 90);
        verify(listener).onNeighbor(3);
    }

    @Test
    void statusTellsHowLongTheCarrierHasBeenUp() {
        arrives("1100", 100);
        incoming.put(110_000_000L, true);
        Node node = wake();
        run(node, 150);
        NodeStatus status = node.status();
        assertThat(status.carrier()).isTrue();
        assertThat(status.edges()).isEqualTo(3);
        assertThat(status.sinceEdgeNanos()).isEqualTo(40_000_000);
        assertThat(status.carrierNanos()).isEqualTo(42_000_000);
    }
}
