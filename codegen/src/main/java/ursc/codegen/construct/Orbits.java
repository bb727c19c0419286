package ursc.codegen.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;

/** Picks codewords from a family so that none is a shift of another. */
final class Orbits {
    private Orbits() {}

    /**
     * Draws until it has {@code count}, passing over codewords lighter than {@code weight}. Listing a family in order
     * would meet each orbit many times before the next; drawing meets most just once. The caller has counted the orbits.
     */
    static int[][] draw(int count, int cells, int weight, Function<Random, int[]> family) {
        var random = new Random(0);
        Set<List<Integer>> seen = new HashSet<>();
        List<int[]> words = new ArrayList<>();
        while (words.size() < count) {
            int[] word = family.apply(random);
            if (word.length >= weight && seen.add(leastGaps(word, cells))) {
                words.add(word);
            }
        }
        return words.toArray(int[][]::new);
    }

    /** The gaps between ones, from the start that puts them first in dictionary order: the same for every shift. */
    private static List<Integer> leastGaps(int[] word, int cells) {
        Arrays.sort(word);
        int weight = word.length;
        int[] twice = new int[2 * weight];
        for (int i = 0; i < twice.length; i++) {
            twice[i] = Math.floorMod(word[(i + 1) % weight] - word[i % weight], cells);
        }
        int least = 0;
        for (int start = 1; start < weight; start++) {
            if (Arrays.compare(twice, start, start + weight, twice, least, least + weight) < 0) {
                least = start;
            }
        }
        return Arrays.stream(twice, least, least + weight).boxed().toList();
    }
}
