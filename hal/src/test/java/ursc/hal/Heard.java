package ursc.hal;

import java.util.ArrayList;
import java.util.List;

/** One edge that an input handed over. */
public record Heard(long nanos, boolean carrier) {
    public static Heard on(long nanos) {
        return new Heard(nanos, true);
    }

    public static Heard off(long nanos) {
        return new Heard(nanos, false);
    }

    /** Drains the input. */
    public static List<Heard> from(CarrierSense input) {
        List<Heard> edges = new ArrayList<>();
        input.drain((nanos, carrier) -> edges.add(new Heard(nanos, carrier)));
        return edges;
    }
}
