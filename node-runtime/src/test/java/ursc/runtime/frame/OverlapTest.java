package ursc.runtime.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static ursc.runtime.Tables.SLOT_NANOS;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class OverlapTest {
    record Sending(int id, long startNanos, double drift) {}

    /** Half of the starts lie on quarter slots, where frames line up exactly or sit right on a threshold. */
    @Provide
    Arbitrary<List<Sending>> sendings() {
        Arbitrary<Long> starts = Arbitraries.oneOf(
                Arbitraries.longs().between(0, 240).map(quarter -> quarter * SLOT_NANOS / 4),
                Arbitraries.longs().between(0, 60 * SLOT_NANOS));
        return Combinators.combine(Arbitraries.integers().between(0, 63), starts, Arbitraries.of(-1.0, 0.0, 1.0))
                .as(Sending::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(6);
    }

    @Property(seed = "1", tries = 20_000)
    void noOverlapOfPaperFramesDecodesAsAnAbsentId(
            @ForAll @IntRange(min = 1, max = 6) int idBits, @ForAll("sendings") List<Sending> sendings) {
        check(new FrameFormat("lab", 1 << idBits, Framing.PAPER, 0, new MessageFormat.None()), sendings);
    }

    @Property(seed = "2", tries = 5000)
    void noOverlapOfCheckedFramesDecodesAsAnAbsentId(
            @ForAll @IntRange(min = 0, max = 16) int leadInPairs, @ForAll("sendings") List<Sending> sendings) {
        check(new FrameFormat("lab", 64, Framing.CHECKED, 2 * leadInPairs, new MessageFormat.None()), sendings);
    }

    @Example
    void noTwoPaperFramesAtAnySixteenthOfASlotDecodeAsAThird() {
        var format = new FrameFormat("lab", 8, Framing.PAPER, 0, new MessageFormat.None());
        for (int pair = 0; pair < 64; pair++) {
            for (long offset = 0; offset <= (format.slots() + 1) * SLOT_NANOS; offset += SLOT_NANOS / 16) {
                var sendings = List.of(new Sending(pair / 8, 0, 0), new Sending(pair % 8, offset, 1));
                assertThat(decode(format, sendings)).isSubsetOf(pair / 8 + 1, pair % 8 + 1);
            }
        }
    }

    private static void check(FrameFormat format, List<Sending> sendings) {
        List<Integer> heard = decode(format, sendings);
        assertThat(heard)
                .isSubsetOf(sendings.stream()
                        .map(each -> 1 + each.id() % format.nodes())
                        .toList());
        // A decoder that hears nothing would pass, and so would frames that never meet.
        Statistics.collect(heard.isEmpty());
        Statistics.coverage(seen -> {
            seen.check(true).percentage(share -> share > 10);
            seen.check(false).percentage(share -> share > 10);
        });
    }

    private static List<Integer> decode(FrameFormat format, List<Sending> sendings) {
        var air = new Waveform();
        for (Sending each : sendings) {
            double slotNanos = SLOT_NANOS * (1 + each.drift() / FrameDecoder.DRIFT_DIVISOR / format.slots());
            air.add(
                    Waveform.slots(format, Waveform.frame(format, 1 + each.id() % format.nodes())),
                    each.startNanos(),
                    slotNanos);
        }
        return air.decode(format, SLOT_NANOS);
    }
}
