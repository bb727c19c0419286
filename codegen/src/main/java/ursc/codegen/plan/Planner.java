package ursc.codegen.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ursc.codegen.code.Code;
import ursc.codegen.construct.Constructions;
import ursc.codegen.verify.Certificate;
import ursc.codegen.verify.Progress;
import ursc.codegen.verify.Verifier;
import ursc.runtime.frame.Framing;
import ursc.runtime.frame.MessageFormat;
import ursc.runtime.frame.MessageFormat.Fragments;

/** Picks the code, fragment size and position length with the least guaranteed time, and has the code verified. */
public final class Planner {
    private Planner() {}

    /** The same fleet gives the same plan on every machine. */
    public static Plan plan(FleetSpec fleet) throws PlanException {
        return plan(fleet, Progress.NONE);
    }

    /** The same, with word of how far the verifier has come. */
    public static Plan plan(FleetSpec fleet, Progress progress) throws PlanException {
        try {
            List<Outline> codes = codes(fleet);
            Design best = designs(fleet, codes, fleet.radio().clockPpb())
                    .min(Comparator.comparingLong(Design::costNanos))
                    .orElseThrow(() -> refusal(fleet, codes));
            return certify(fleet, best, progress);
        } catch (IllegalArgumentException pastLimits) {
            throw new PlanException("max_neighbors = " + fleet.maxNeighbors() + " makes " + fleet.contenders()
                    + " contenders among " + fleet.nodes() + " nodes: " + pastLimits.getMessage());
        }
    }

    /** The construction's promises chose the design; only the verifier's count may back it. */
    static Plan certify(FleetSpec fleet, Design design, Progress progress) throws PlanException {
        Code code = design.code().builder().get();
        Certificate certificate = Verifier.certify(code, fleet.contenders(), fleet.alpha(), progress)
                .filter(proved -> IntStream.range(0, code.size())
                        .allMatch(word -> proved.cleanFrames(word, fleet.contenders())
                                >= design.framesNeeded() + fleet.alpha().spareFrames(code.weight(word))))
                .orElseThrow(() -> new PlanException("the verifier did not certify the code ("
                        + design.code().name() + "); change method, alpha or max_neighbors"));
        return new Plan(fleet, design.code().name(), certificate, design.format(), design.timing());
    }

    private static List<Outline> codes(FleetSpec fleet) {
        if (fleet.method() == Method.PAPER) {
            Code code = Constructions.paper(fleet.nodes(), fleet.contenders(), fleet.alpha());
            return List.of(Outline.of("the paper's Algorithm 1", code));
        }
        return Constructions.candidates(fleet.nodes(), fleet.contenders(), fleet.alpha()).stream()
                .map(candidate -> Outline.of(candidate, fleet))
                .toList();
    }

    private static Stream<Design> designs(FleetSpec fleet, List<Outline> codes, int clockPpb) {
        return codes.stream()
                .flatMap(code -> messageFormats(fleet, code)
                        .flatMap(
                                messages -> Design.of(code, fleet.format(messages), fleet.radio(), clockPpb).stream()));
    }

    private static Stream<MessageFormat> messageFormats(FleetSpec fleet, Outline code) {
        if (fleet.messageBytes() == 0) {
            return Stream.of(new MessageFormat.None());
        }
        if (fleet.framing() == Framing.PAPER) {
            return Stream.of(MessageFormat.Pieces.forNodes(fleet.messageBytes(), fleet.nodes()));
        }
        boolean fragmentsDiffer = code.weight() <= 1 << Fragments.MAX_INDEX_BITS;
        return IntStream.rangeClosed(1, fragmentsDiffer ? Math.min(code.usableFrames(), Fragments.MAX_NEEDED) : 1)
                .mapToObj(needed -> Fragments.forWeight(fleet.messageBytes(), needed, code.weight()));
    }

    private static PlanException refusal(FleetSpec fleet, List<Outline> codes) {
        if (designs(fleet, codes, 0).findAny().isEmpty()) {
            return new PlanException("the guarantee would take more than a year; raise max_duty_cycle, or lower "
                    + "slot_us, max_neighbors or message_bytes");
        }
        int works = 0;
        int fails = fleet.radio().clockPpb();
        while (fails - works > 1) {
            int middle = (works + fails) / 2;
            if (designs(fleet, codes, middle).findAny().isPresent()) {
                works = middle;
            } else {
                fails = middle;
            }
        }
        // At the very limit positions grow without bound, so the advice leaves room.
        BigDecimal advice = ppm(works / 2).round(new MathContext(2, RoundingMode.DOWN));
        return new PlanException("clock_ppm = " + ppm(fleet.radio().clockPpb()).toPlainString()
                + " cannot be certified: over a period (" + codes.get(0).length() + " positions or more) or a frame, "
                + "two clocks would drift further apart than the code allows. The limit for this fleet is "
                + ppm(works).toPlainString() + ". Use better clocks (clock_ppm = " + advice.toPlainString()
                + " works well), or lower max_neighbors"
                + (fleet.messageBytes() > 0 ? " or message_bytes" : "")
                + (fleet.alpha().decimal().compareTo(BigDecimal.ONE) < 0 ? ", or raise alpha" : "")
                + (fleet.method() == Method.PAPER ? ", or use method = \"auto\"" : ""));
    }

    private static BigDecimal ppm(int ppb) {
        return BigDecimal.valueOf(ppb, 3).stripTrailingZeros();
    }
}
