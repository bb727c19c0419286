package ursc.codegen.contend;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import ursc.codegen.contend.Channel.Active;
import ursc.codegen.verify.Progress;

/** Runs of the protocol on the slotted channel, beside its bound. */
public record Trials(long boundSlots, Latencies random, Latencies adversarial) {
    private static final long MAX_TRANSMISSIONS_PER_TRIAL = 4_000_000;

    /** A minute or two. */
    private static final long MAX_WORK = 1_000_000_000;

    /**
     * Over every station of every trial. One that never has its successes counts as taking its whole schedule and a slot.
     *
     * @param late the stations that took longer than the bound, or never finished
     */
    public record Latencies(double meanSlots, long worstSlots, long late) {}

    /**
     * Runs so many trials with random wake-ups, and as many against an adversary. A seed replays them exactly.
     *
     * @throws IllegalArgumentException if the certificate does not cover the stations, or the run would be too long
     */
    public static Trials run(Contention contention, int stations, int trials, long seed, Progress progress) {
        long bound = contention.boundSlots(stations);
        List<Schedule> all = IntStream.range(0, contention.certificate().code().size())
                .mapToObj(contention::schedule)
                .toList();
        requireAffordable(all, stations, trials);
        int length = contention.certificate().code().length();
        // The adversary starts with the stations whose schedules are thinnest where the bound falls.
        List<Schedule> victims = all.stream()
                .sorted(Comparator.comparingLong(schedule -> transmissionsBefore(schedule, bound)))
                .toList();
        var random = new Random(seed);
        return new Trials(
                bound,
                measure(trials, contention.successes(), bound, trial -> {
                    progress.report("random wake-ups", trial, trials);
                    return Wakes.random(all, stations, length, random);
                }),
                measure(trials, contention.successes(), bound, trial -> {
                    progress.report("adversarial wake-ups", trial, trials);
                    return Wakes.adversarial(all, victims.get(trial % victims.size()), stations, bound, random);
                }));
    }

    public long worstSlots() {
        return Math.max(random.worstSlots(), adversarial.worstSlots());
    }

    public long late() {
        return random.late() + adversarial.late();
    }

    static Latencies measure(int trials, int successes, long boundSlots, IntFunction<List<Active>> wakes) {
        var slots = new DoubleSummaryStatistics();
        long late = 0;
        for (int trial = 0; trial < trials; trial++) {
            List<Active> active = wakes.apply(trial);
            long[] latencies = Channel.latencies(active, successes);
            for (int i = 0; i < latencies.length; i++) {
                boolean never = latencies[i] < 0;
                slots.accept((double) (never ? active.get(i).schedule().lengthSlots() + 1 : latencies[i]));
                late += never || latencies[i] > boundSlots ? 1 : 0;
            }
        }
        return new Latencies(slots.getAverage(), (long) slots.getMax(), late);
    }

    private static long transmissionsBefore(Schedule schedule, long slot) {
        long weight = schedule.transmissions() / schedule.passes();
        long count = slot / (schedule.lengthSlots() / schedule.passes()) * weight;
        while (count < schedule.transmissions() && schedule.slot(count) < slot) {
            count++;
        }
        return count;
    }

    private static void requireAffordable(List<Schedule> all, int stations, int trials) {
        if (trials < 1) {
            throw new IllegalArgumentException("trials must be at least 1, not " + trials);
        }
        double perTrial = (double) stations
                * all.stream().mapToLong(Schedule::transmissions).max().orElseThrow();
        if (perTrial > MAX_TRANSMISSIONS_PER_TRIAL) {
            throw new IllegalArgumentException("a trial may hold at most " + MAX_TRANSMISSIONS_PER_TRIAL
                    + " transmissions; ask for fewer successes or stations");
        }
        long most = (long) (MAX_WORK / (4 * perTrial + all.size() + stations * (Wakes.TRIES * Wakes.HORIZON / 4.0)));
        if (trials > most) {
            throw new IllegalArgumentException("so many trials would take too long; ask for at most " + most);
        }
    }
}
