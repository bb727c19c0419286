package ursc.codegen.contend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import ursc.codegen.contend.Channel.Active;

/** Chooses which stations take part, and when each wakes. */
final class Wakes {
    /** The pairs of a station and a wake-up that the adversary weighs for each place that it fills. */
    static final int TRIES = 200;

    /** It weighs them against this many of the victim's transmissions. */
    static final int HORIZON = 64;

    private Wakes() {}

    /** All wake within one pass of the codeword, so that they do meet. */
    static List<Active> random(List<Schedule> all, int stations, int length, Random random) {
        return shuffled(all, random).stream()
                .limit(stations)
                .map(schedule -> new Active(schedule, random.nextInt(length)))
                .toList();
    }

    /**
     * The victim wakes at slot 0. Each other is placed to destroy the victim's earliest transmission that is still clean,
     * and as many more as it can of those before {@code boundSlots}.
     */
    static List<Active> adversarial(List<Schedule> all, Schedule victim, int stations, long boundSlots, Random random) {
        List<Schedule> idle = shuffled(all, random);
        idle.remove(victim);
        List<Active> active = new ArrayList<>(List.of(new Active(victim, 0)));
        long[] clean = LongStream.range(0, victim.transmissions())
                .map(victim::slot)
                .takeWhile(slot -> slot < boundSlots)
                .toArray();
        while (active.size() < stations) {
            Active worst = mostHarmful(idle, clean, random);
            active.add(worst);
            idle.remove(worst.schedule());
            clean = Arrays.stream(clean).filter(slot -> !sendsIn(worst, slot)).toArray();
        }
        return active;
    }

    private static Active mostHarmful(List<Schedule> idle, long[] clean, Random random) {
        Active worst = new Active(idle.get(0), 0);
        int worstHarm = 0;
        for (int attempt = 0; attempt < TRIES && clean.length > 0; attempt++) {
            Schedule other = idle.get(random.nextInt(idle.size()));
            int weight = (int) (other.transmissions() / other.passes());
            var tried = new Active(other, clean[0] - other.slot(random.nextInt(weight)));
            int harm = 0;
            for (int i = 0; i < Math.min(HORIZON, clean.length); i++) {
                // An early transmission is worth a little more, since its loss delays every later success.
                harm += sendsIn(tried, clean[i]) ? 2 * HORIZON - i : 0;
            }
            if (harm > worstHarm) {
                worst = tried;
                worstHarm = harm;
            }
        }
        return worst;
    }

    private static boolean sendsIn(Active station, long slot) {
        return station.schedule().sendsIn(slot - station.wakeSlot());
    }

    private static List<Schedule> shuffled(List<Schedule> all, Random random) {
        List<Schedule> order = new ArrayList<>(all);
        Collections.shuffle(order, random);
        return order;
    }
}
