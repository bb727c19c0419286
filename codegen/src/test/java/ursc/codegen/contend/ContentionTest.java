package ursc.codegen.contend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;
import ursc.codegen.construct.Constructions;
import ursc.codegen.contend.Channel.Active;
import ursc.codegen.verify.Certificate;
import ursc.codegen.verify.Progress;
import ursc.codegen.verify.Verifier;

class ContentionTest {
    /** Any two share one 1 at most, so of four, three are clean among two stations and two among three. */
    private static final Certificate SMALL =
            certify(Code.of(84, new int[][] {{0, 3, 6, 9}, {0, 12, 24, 36}, {0, 21, 42, 63}}), 3);

    private static final Certificate FLEET =
            certify(Constructions.shortest(64, 8, Alpha.DEFAULT, 1).build(), 8);

    private static Certificate certify(Code code, int contenders) {
        return Verifier.certify(code, contenders, Alpha.DEFAULT).orElseThrow();
    }

    @Test
    void aStationRepeatsItsCodewordAsOftenAsTheMostContendersWouldNeed() {
        assertThat(new Contention(SMALL, 2).schedule(1).passes()).isEqualTo(1);
        Schedule schedule = new Contention(SMALL, 3).schedule(1);
        long[] slots = {0, 12, 24, 36, 84, 96, 108, 120};
        assertThat(LongStream.range(-200, 400).filter(schedule::sendsIn).toArray())
                .isEqualTo(slots);
        assertThat(LongStream.range(0, schedule.transmissions())
                        .map(schedule::slot)
                        .toArray())
                .isEqualTo(slots);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5})
    void noWakeUpTimesAtAllPassTheBoundAndSomeReachIt(int successes) {
        var contention = new Contention(SMALL, successes);
        List<Schedule> all = List.of(contention.schedule(0), contention.schedule(1), contention.schedule(2));
        long span = all.get(0).lengthSlots();
        long worst = 0;
        // Every position is a multiple of 3, so other wake-ups cause no collision.
        for (long second = -span; second <= span; second += 3) {
            for (long third = -span; third <= span; third += 3) {
                long[] latencies = Channel.latencies(
                        List.of(
                                new Active(all.get(0), second),
                                new Active(all.get(1), third),
                                new Active(all.get(2), 0)),
                        successes);
                assertThat(LongStream.of(latencies).min().orElseThrow()).isPositive();
                worst = Math.max(worst, LongStream.of(latencies).max().orElseThrow());
            }
        }
        assertThat(worst).isEqualTo(contention.boundSlots(3));
    }

    @Test
    void fewerStationsFinishSoonerWithoutKnowingIt() {
        var contention = new Contention(FLEET, 30);
        assertThat(List.of(1, 2, 5, 8).stream().map(contention::boundSlots))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "8, 1", "8, 5", "5, 40"})
    void theAdversaryDelaysMoreThanChanceButNeverPastTheBound(int stations, int successes) {
        var contention = new Contention(FLEET, successes);
        Trials trials = Trials.run(contention, stations, 20, 1, Progress.NONE);
        assertThat(trials.late()).isZero();
        assertThat(trials.adversarial().worstSlots()).isBetween(trials.random().worstSlots(), trials.boundSlots());
        assertThat(trials.adversarial().meanSlots())
                .isGreaterThan(trials.random().meanSlots());
        assertThat(Trials.run(contention, stations, 20, 1, Progress.NONE)).isEqualTo(trials);
    }

    @Test
    void thePapersCodeServesToo() {
        Certificate paper = certify(Constructions.paper(8, 3, Alpha.DEFAULT), 3);
        for (int successes : new int[] {1, 10, 1000}) {
            assertThat(Trials.run(new Contention(paper, successes), 3, 10, 1, Progress.NONE)
                            .late())
                    .isZero();
        }
        assertThat(new Contention(paper, 1).boundSlots(2)).isLessThanOrEqualTo(paper.elongation(2) + 1);
    }

    @Test
    void stationsThatNeverFinishOrFinishAfterTheBoundAreLate() {
        Schedule schedule = new Contention(SMALL, 1).schedule(0);
        List<Active> lockStep = List.of(new Active(schedule, 0), new Active(schedule, 0));
        assertThat(Trials.measure(1, 1, 1000, trial -> lockStep).late()).isEqualTo(2);
        List<Active> oneBehind = List.of(new Active(schedule, 0), new Active(schedule, 3));
        assertThat(Trials.measure(1, 1, 9, trial -> oneBehind)).isEqualTo(new Trials.Latencies(5.5, 10, 1));
    }

    @ParameterizedTest
    @CsvSource({"9, 1, 1, from 1 to 8", "8, 2147483647, 1, fewer successes", "8, 1, 2000000000, ask for at most"})
    void runsPastTheCertificateOrTheLimitsAreRefused(int stations, int successes, int trials, String mend) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Trials.run(new Contention(FLEET, successes), stations, trials, 1, Progress.NONE))
                .withMessageContaining(mend);
    }
}
