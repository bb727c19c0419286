package ursc.runtime.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ursc.runtime.Tables;
import ursc.runtime.frame.Framing;
import ursc.runtime.frame.MessageFormat;
import ursc.runtime.node.MessageRefusedException.Reason;
import ursc.runtime.table.NodeTable;

class BroadcastTest {
    private static final int WEIGHT = 6;
    private static final NodeTable SPREAD = table(Framing.CHECKED, MessageFormat.Fragments.forWeight(8, 4, WEIGHT));
    private static final NodeTable WHOLE = table(Framing.CHECKED, MessageFormat.Fragments.forWeight(8, 1, WEIGHT));
    private static final NodeTable PAPER = table(Framing.PAPER, MessageFormat.Pieces.forNodes(8, 16));

    private static NodeTable table(Framing framing, MessageFormat messages) {
        return Tables.table(5, Tables.format(framing, messages), Tables.SLOT_NANOS, 20, 0, 2, 3, 9, 14, 17);
    }

    static Stream<NodeTable> tables() {
        return Stream.of(SPREAD, WHOLE, PAPER);
    }

    private static int periods(NodeTable table) {
        return table.format().messages().periods();
    }

    @ParameterizedTest
    @MethodSource("tables")
    void messagesOfAnyLengthAndValueArriveOnceAndInOrder(NodeTable table) throws Exception {
        var bench = new Bench(table);
        var sent = List.of("0000000000000000", "", "00", "ffffffffffffffff", "0102", "0102", "0102", "");
        for (String message : sent) {
            bench.send(message);
        }
        bench.runPeriods((sent.size() + 3L) * periods(table));
        assertThat(bench.messages).isEqualTo(sent);
    }

    @ParameterizedTest
    @MethodSource("tables")
    void aNodeWithNothingToSayIsStillDiscovered(NodeTable table) {
        var bench = new Bench(table);
        bench.runPeriods(2L * periods(table));
        assertThat(bench.neighbors).containsExactly(5);
        assertThat(bench.messages).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("tables")
    void theLastMessageRepeatsSoThatALateWakerHasItWithinTheBound(NodeTable table) throws Exception {
        for (int missed = 0; missed < 3 * WEIGHT * periods(table); missed += periods(table) / 2 + 1) {
            var bench = new Bench(table);
            long firstHeard = missed;
            bench.passes = frame -> frame >= firstHeard && frame < firstHeard + (long) WEIGHT * periods(table);
            bench.send("0000abab");
            bench.runPeriods(5L * periods(table));
            assertThat(bench.messages).as("after missing %d", missed).containsExactly("0000abab");
        }
    }

    @Test
    void aQueuedMessageWaitsUntilTheOneOnAirHasHadAWholePeriod() throws Exception {
        var bench = new Bench(SPREAD);
        bench.run(SPREAD.timing().positionNanos() * 5);
        bench.send("01");
        bench.send("02");
        // The first message starts at the fourth frame. Only the last four of its six get through.
        bench.passes = frame -> frame >= 5;
        bench.runPeriods(3);
        assertThat(bench.messages).containsExactly("01", "02");
    }

    @Test
    void paperPiecesNeedOnlyOneCleanFrameAPeriodWhereverItFalls() throws Exception {
        var bench = new Bench(PAPER);
        bench.passes = frame -> frame % WEIGHT == Math.max(0, WEIGHT - 1 - frame / WEIGHT / 3);
        bench.send("0000000000000000");
        bench.runPeriods(periods(PAPER));
        assertThat(bench.messages).containsExactly("0000000000000000");
    }

    @Test
    void aLostPaperPieceCostsAPassAndCorruptsNothing() throws Exception {
        for (int lost = 0; lost < periods(PAPER) / 2; lost++) {
            var bench = new Bench(PAPER);
            long lostPeriod = lost;
            bench.passes = frame -> frame / WEIGHT != lostPeriod && frame / WEIGHT != periods(PAPER) / 2;
            bench.send("1122334455667788");
            bench.runPeriods(2L * periods(PAPER));
            assertThat(bench.messages).containsExactly("1122334455667788");
        }
    }

    @Test
    void fragmentsOfConsecutiveMessagesAreNeverMixed() throws Exception {
        var bench = new Bench(SPREAD);
        bench.passes = frame -> frame == 4 || frame == 5 || frame == 6 || frame == 7;
        bench.send("1111111111111111");
        bench.send("2222222222222222");
        bench.runPeriods(2);
        assertThat(bench.messages).isEmpty();
    }

    @Test
    void aRestartThatReusesTagAndSerialDeliversOnlyTheNewMessageAndOnTime() throws Exception {
        for (int heardBefore = 1; heardBefore < 4; heardBefore++) {
            var bench = new Bench(SPREAD);
            long old = heardBefore;
            bench.passes = frame -> frame >= WEIGHT - old;
            bench.send("1111111111111111");
            bench.runPeriods(1);
            bench.restartTalker();
            bench.passes = frame -> frame < 4;
            bench.send("2222222222222222");
            bench.runPeriods(1);
            assertThat(bench.messages).containsExactly("2222222222222222");
        }
    }

    @ParameterizedTest
    @MethodSource("tables")
    void theSameBytesAfterARestartAreANewMessage(NodeTable table) throws Exception {
        var bench = new Bench(table);
        bench.send("aa");
        bench.runPeriods(periods(table));
        bench.restartTalker(987_654_321);
        bench.send("aa");
        bench.runPeriods(periods(table));
        assertThat(bench.messages).containsExactly("aa", "aa");
    }

    @Test
    void countersWrapWithoutLosingOrRepeatingAMessage() throws Exception {
        var bench = new Bench(SPREAD);
        List<String> sent = new ArrayList<>();
        for (int i = 0; i < 600; i++) {
            sent.add(i % 7 == 0 ? "01" : "00");
            bench.send(sent.get(i));
            bench.runPeriods(1);
        }
        assertThat(bench.messages).isEqualTo(sent);
    }

    @Test
    void anOutageOfAWholeTurnOfTheCountersMixesAndHidesNothing() throws Exception {
        var bench = new Bench(SPREAD);
        int turn = 3 * 256;
        bench.passes = frame -> frame < WEIGHT || frame >= (long) WEIGHT * turn;
        for (int i = 0; i <= turn; i++) {
            bench.send(i == turn ? "bb" : "aa");
            bench.runPeriods(1);
        }
        assertThat(bench.messages).containsExactly("aa", "bb");
    }

    @Test
    void aFullQueueOrALongMessageIsRefusedAndNothingQueuedIsLost() throws Exception {
        var bench = new Bench(WHOLE);
        assertThat(assertThrows(MessageRefusedException.class, () -> bench.send("00".repeat(9)))
                        .reason())
                .isEqualTo(Reason.TOO_LONG);
        for (int i = 0; i < Node.QUEUE_CAPACITY; i++) {
            bench.send("0" + i);
        }
        assertThat(assertThrows(MessageRefusedException.class, () -> bench.send("ff"))
                        .reason())
                .isEqualTo(Reason.QUEUE_FULL);
        bench.runPeriods(Node.QUEUE_CAPACITY + 1);
        assertThat(bench.messages).hasSize(Node.QUEUE_CAPACITY).doesNotContain("ff");
    }

    @Test
    void aDiscoveryOnlyPlanRefusesEvenAnEmptyMessage() {
        var bench = new Bench(table(Framing.CHECKED, new MessageFormat.None()));
        assertThatThrownBy(() -> bench.send("")).hasMessageContaining("message_bytes");
    }

    @Test
    void aListenerThatFallsFarBehindIsCountedAndStillGetsTheLatestMessage() throws Exception {
        var bench = new Bench(WHOLE);
        bench.dispatching = false;
        for (int i = 0; i < 50; i++) {
            bench.send("%02x".formatted(i));
            bench.runPeriods(1);
        }
        bench.dispatching = true;
        bench.runPeriods(1);
        assertThat(bench.listener.status().eventsDeferred()).isPositive();
        assertThat(bench.messages)
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith("00")
                .endsWith("31");
    }

    @Test
    void aThrowingCallbackSpendsItsEventAndNoOther() throws Exception {
        var bench = new Bench(WHOLE);
        bench.dispatching = false;
        bench.send("01");
        bench.runPeriods(1);
        assertThatThrownBy(() -> bench.listener.dispatch(new NodeListener() {
                    @Override
                    public void onNeighbor(int id) {
                        throw new IllegalStateException("the application's bug");
                    }
                }))
                .hasMessage("the application's bug");
        bench.listener.dispatch(bench);
        assertThat(bench.neighbors).isEmpty();
        assertThat(bench.messages).containsExactly("01");
    }
}
