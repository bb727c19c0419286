package ursc.codegen.construct;

import org.apache.commons.math3.primes.Primes;

/** A small finite field. An element is a number whose digits, in the base of the characteristic, are its coordinates. */
final class Field {
    private final int order;
    private final int characteristic;
    private final int[] powers;
    private final int[] logs;

    Field(int order) {
        this.order = order;
        characteristic = characteristic(order);
        powers = new int[order - 1];
        logs = new int[order];
        int reduction = 1;
        while (!tabulate(reduction)) {
            reduction++;
        }
    }

    /** The prime of which the number is a power, or 0 if there is none. */
    static int characteristic(int order) {
        var factors = Primes.primeFactors(order);
        int prime = factors.get(0);
        return factors.get(factors.size() - 1) == prime ? prime : 0;
    }

    /** Lists the powers of x where its top power equals {@code reduction}; true if they are all the non-zero elements. */
    private boolean tabulate(int reduction) {
        int top = order / characteristic;
        int element = 1;
        for (int exponent = 0; exponent < powers.length; exponent++) {
            if (exponent > 0 && element <= 1) {
                return false;
            }
            powers[exponent] = element;
            logs[element] = exponent;
            element = combine(element % top * characteristic, element / top, reduction);
        }
        return element == 1;
    }

    /** The element {@code a + times * b}, for a whole number of times. */
    private int combine(int a, int times, int b) {
        int sum = 0;
        for (int place = 1; place < order; place *= characteristic) {
            sum += (a / place + times * (b / place)) % characteristic * place;
        }
        return sum;
    }

    int add(int a, int b) {
        return combine(a, 1, b);
    }

    int multiply(int a, int b) {
        return a == 0 || b == 0 ? 0 : power(logs[a] + logs[b]);
    }

    /** A power of the field's generator. */
    int power(int exponent) {
        return powers[exponent % powers.length];
    }

    /** The inverse of {@link #power}, for a non-zero element. */
    int log(int element) {
        return logs[element];
    }
}
