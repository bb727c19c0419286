package ursc.codegen.verify;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;

/** Definition 2 and the pairwise bound read word for word, sharing nothing with the verifier. */
public final class Definition {
    private Definition() {}

    static BitSet bits(Code code, int codeword, int from, int through) {
        var bits = new BitSet();
        Arrays.stream(code.codeword(codeword))
                .filter(x -> x >= from && x <= through)
                .forEach(bits::set);
        return bits;
    }

    static BitSet slipped(Code code, int codeword, int shift) {
        var bits = new BitSet();
        for (int x : code.codeword(codeword)) {
            for (int slip = -1; slip <= 1; slip++) {
                bits.set(Math.floorMod(x + shift + slip, code.length()));
            }
        }
        return bits;
    }

    static boolean below(int collisions, Alpha alpha, int weight) {
        return BigDecimal.valueOf(collisions).compareTo(alpha.decimal().multiply(BigDecimal.valueOf(weight))) < 0;
    }

    /** The most ones in a segment of one codeword that another covers, trying every shift. */
    public static int overlap(Code code, int codeword, int from, int through, int other) {
        BitSet ones = bits(code, codeword, from, through);
        int most = 0;
        for (int shift = 0; shift < code.length(); shift++) {
            BitSet hit = slipped(code, other, shift);
            hit.and(ones);
            most = Math.max(most, hit.cardinality());
        }
        return most;
    }

    /** The most ones of a prefix that k - 1 others take, over every subset and every combination of shifts. */
    static int worstCollisions(Code code, int codeword, int k, int through) {
        return worst(code, codeword, bits(code, codeword, 0, through), 0, k - 1);
    }

    private static int worst(Code code, int codeword, BitSet open, int firstOther, int others) {
        int worst = 0;
        for (int other = firstOther; others > 0 && other < code.size(); other++) {
            Set<BitSet> outcomes = new HashSet<>();
            for (int shift = 0; other != codeword && shift < code.length(); shift++) {
                BitSet left = (BitSet) open.clone();
                left.andNot(slipped(code, other, shift));
                outcomes.add(left);
            }
            for (BitSet left : outcomes) {
                int taken = open.cardinality() - left.cardinality();
                worst = Math.max(worst, taken + worst(code, codeword, left, other + 1, others - 1));
            }
        }
        return worst;
    }

    static boolean holds(Code code, int k, Alpha alpha, int through) {
        return IntStream.range(0, code.size())
                .allMatch(c -> below(
                        worstCollisions(code, c, k, through),
                        alpha,
                        bits(code, c, 0, through).cardinality()));
    }

    /** The pairwise bound for one prefix, with the best of all heads. */
    static boolean boundHolds(Code code, int k, Alpha alpha, int through) {
        return IntStream.range(0, code.size()).allMatch(c -> {
            int[] ones = bits(code, c, 0, through).stream().toArray();
            return IntStream.range(0, ones.length).anyMatch(head -> {
                int afterHead = IntStream.range(0, code.size())
                        .filter(other -> other != c)
                        .map(other -> overlap(code, c, ones[head], through, other))
                        .sorted()
                        .skip(code.size() - k)
                        .sum();
                return below(head + afterHead, alpha, ones.length);
            });
        });
    }

    /** Whether a witness names k - 1 distinct others, and they cover what it says, which is alpha or more. */
    static boolean isBrokenBy(Witness witness, Code code, int k, Alpha alpha) {
        var covered = new BitSet();
        Set<Integer> members = new HashSet<>(Set.of(witness.codeword()));
        for (Witness.Shifted other : witness.others()) {
            members.add(other.codeword());
            covered.or(slipped(code, other.codeword(), other.shift()));
        }
        covered.and(bits(code, witness.codeword(), 0, code.length()));
        return members.size() == k
                && witness.others().size() == k - 1
                && covered.cardinality() == witness.covered()
                && !below(witness.covered(), alpha, code.weight(witness.codeword()));
    }
}
