package ursc.codegen.contend;

import java.util.Arrays;

/** When one station sends: its codeword, some number of times over. Slots count from 0 at the station's own wake-up. */
public final class Schedule {
    private final int length;
    private final int[] ones;
    private final int passes;

    Schedule(int length, int[] ones, int passes) {
        this.length = length;
        this.ones = ones;
        this.passes = passes;
    }

    /** How many times the codeword is sent. */
    public int passes() {
        return passes;
    }

    /** The slots until the station is done. */
    public long lengthSlots() {
        return (long) passes * length;
    }

    /** How many times the station sends in all. */
    public long transmissions() {
        return (long) passes * ones.length;
    }

    /** The slot of a transmission, which is numbered from 0 and below {@link #transmissions()}. */
    public long slot(long transmission) {
        return transmission / ones.length * length + ones[(int) (transmission % ones.length)];
    }

    /** Whether the station sends in a slot; never before it wakes or after it is done. */
    public boolean sendsIn(long slot) {
        return slot >= 0 && slot < lengthSlots() && Arrays.binarySearch(ones, (int) (slot % length)) >= 0;
    }
}
