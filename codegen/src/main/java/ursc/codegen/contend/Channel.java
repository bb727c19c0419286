package ursc.codegen.contend;

import java.util.Arrays;
import java.util.List;

/** The paper's multiple-access channel: a slot is a success for a station that sends in it alone. Knows no bound. */
final class Channel {
    /** A station, and the slot of the channel in which it wakes. */
    record Active(Schedule schedule, long wakeSlot) {}

    private Channel() {}

    /** For each station, the slots from its wake-up through its last needed success; -1 if that never comes. */
    static long[] latencies(List<Active> stations, int successes) {
        long total = stations.stream()
                .mapToLong(each -> each.schedule().transmissions())
                .sum();
        long[] sent = new long[Math.toIntExact(total)];
        int next = 0;
        for (Active station : stations) {
            for (long i = 0; i < station.schedule().transmissions(); i++) {
                sent[next++] = station.wakeSlot() + station.schedule().slot(i);
            }
        }
        Arrays.sort(sent);
        return stations.stream()
                .mapToLong(each -> latency(each, sent, successes))
                .toArray();
    }

    private static long latency(Active station, long[] sent, int successes) {
        int needed = successes;
        for (long i = 0; i < station.schedule().transmissions(); i++) {
            long slot = station.wakeSlot() + station.schedule().slot(i);
            int at = Arrays.binarySearch(sent, slot);
            boolean alone = (at == 0 || sent[at - 1] != slot) && (at == sent.length - 1 || sent[at + 1] != slot);
            if (alone && --needed == 0) {
                return station.schedule().slot(i) + 1;
            }
        }
        return -1;
    }
}
