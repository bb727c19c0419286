package ursc.codegen.plan;

import java.util.Locale;
import java.util.OptionalInt;
import ursc.hal.Wiring;
import ursc.runtime.table.Timing;

/**
 * A fleet's radio. A bad value is refused with a message that starts with its key in the fleet file.
 *
 * @param clockPpb how far from true any clock may run, in parts per billion
 * @param maxDutyCycle the greatest share of its time that a node may spend in frames
 * @param leadInSlots empty for what the profile's receiver needs
 * @param wiring for the nodes that have none of their own
 */
public record RadioSpec(
        Profile profile, int slotMicros, int clockPpb, double maxDutyCycle, OptionalInt leadInSlots, Wiring wiring) {
    private static final int DEFAULT_CLOCK_PPB = 50_000;

    public RadioSpec {
        if (slotMicros < profile.minSlotMicros() || slotMicros > profile.maxSlotMicros()) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "slot_us must be from %d to %d for the receiver of profile \"%s\", not %d",
                    profile.minSlotMicros(),
                    profile.maxSlotMicros(),
                    profile.name().toLowerCase(Locale.ROOT),
                    slotMicros));
        }
        if (clockPpb < 0 || clockPpb > Timing.MAX_CLOCK_PPB) {
            throw new IllegalArgumentException("clock_ppm must be from 0 to " + Timing.MAX_CLOCK_PPB / 1000);
        }
        if (!(maxDutyCycle > 0 && maxDutyCycle <= 1)) {
            throw new IllegalArgumentException(
                    "max_duty_cycle must be above 0 and at most 1 (0.01 is 1%), not " + maxDutyCycle);
        }
    }

    /** A profile with all its defaults. */
    public static RadioSpec of(Profile profile) {
        return new RadioSpec(
                profile,
                profile.defaultSlotMicros(),
                DEFAULT_CLOCK_PPB,
                profile.defaultMaxDutyCycle(),
                OptionalInt.empty(),
                profile.defaultWiring());
    }

    long slotNanos() {
        return slotMicros * 1000L;
    }

    /** Whole slots for the receiver's tail and a sender's lateness. */
    int guardSlots() {
        long nanos = profile.tailMicros() * 1000L + Timing.latenessNanos(slotNanos());
        return (int) ((nanos + slotNanos() - 1) / slotNanos());
    }

    /** Whole pairs of slots for the receiver's gain to settle. */
    int settlingSlots() {
        return 2 * ((profile.settleMicros() + 2 * slotMicros - 1) / (2 * slotMicros));
    }
}
