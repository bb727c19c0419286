package ursc.codegen.contend;

import java.util.Arrays;
import java.util.stream.IntStream;
import ursc.codegen.code.Code;
import ursc.codegen.verify.Certificate;

/**
 * The paper's protocol for stations that wake at any time and each need some successes, which are slots in which they
 * send alone. A station does not know how many others there are, so it repeats its codeword as often as the most
 * contenders of the certificate would need. With fewer, the successes come sooner. Stations are codeword indices.
 */
public final class Contention {
    private final Certificate certificate;
    private final int successes;

    /** Throws {@link IllegalArgumentException} unless there is at least one success to get. */
    public Contention(Certificate certificate, int successes) {
        if (successes < 1) {
            throw new IllegalArgumentException("successes must be at least 1, not " + successes);
        }
        this.certificate = certificate;
        this.successes = successes;
    }

    public Certificate certificate() {
        return certificate;
    }

    public int successes() {
        return successes;
    }

    /** It depends on the station alone. */
    public Schedule schedule(int station) {
        int passes = (successes - 1) / certificate.cleanFrames(station, certificate.contenders()) + 1;
        return new Schedule(certificate.code().length(), certificate.code().codeword(station), passes);
    }

    /**
     * Each of so many stations has its successes within this many slots of its own wake-up, whoever they are and
     * whenever they wake.
     *
     * @throws IllegalArgumentException unless the stations are from 1 to the certificate's contenders
     */
    public long boundSlots(int stations) {
        if (stations < 1 || stations > certificate.contenders()) {
            throw new IllegalArgumentException(
                    "stations must be from 1 to " + certificate.contenders() + ", not " + stations);
        }
        return IntStream.range(0, certificate.code().size())
                .mapToLong(station -> boundSlots(station, stations))
                .max()
                .orElseThrow();
    }

    /** Whole passes bring their clean frames, and the rest come in a prefix of the next. */
    private long boundSlots(int station, int stations) {
        Code code = certificate.code();
        int[] ones = code.codeword(station);
        int clean = stations == 1 ? ones.length : certificate.cleanFrames(station, stations);
        int wholePasses = (successes - 1) / clean;
        int rest = successes - wholePasses * clean;

        // A prefix loses no more than a whole pass can.
        int last = ones[ones.length - clean + rest - 1];
        // And, as in the paper, the elongation for more contenders also serves these, with more frames to spare.
        for (int k = Math.max(2, stations); k <= certificate.contenders() && certificate.elongation(k) < last; k++) {
            int found = Arrays.binarySearch(ones, certificate.elongation(k));
            int weight = found >= 0 ? found + 1 : -found - 1;
            if (certificate.alpha().spareFrames(weight) + 1 >= rest) {
                last = ones[weight - 1];
            }
        }
        return (long) wholePasses * code.length() + last + 1;
    }
}
