package ursc.codegen.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ursc.codegen.verify.Certificate;
import ursc.runtime.frame.FrameFormat;
import ursc.runtime.table.NodeTable;
import ursc.runtime.table.Timing;

/** A fleet's certified code and the tables made from it. Only the {@link Planner} makes one. */
public final class Plan {
    private final FleetSpec fleet;
    private final String codeName;
    private final Certificate certificate;
    private final List<NodeTable> tables;

    Plan(FleetSpec fleet, String codeName, Certificate certificate, FrameFormat format, Timing timing) {
        this.fleet = fleet;
        this.codeName = codeName;
        this.certificate = certificate;
        tables = IntStream.rangeClosed(1, fleet.nodes())
                .mapToObj(id -> new NodeTable(
                        id,
                        fleet.maxNeighbors(),
                        format,
                        timing,
                        Arrays.stream(certificate.code().codeword(id - 1))
                                .boxed()
                                .toList(),
                        fleet.wiring(id)))
                .toList();
    }

    public FleetSpec fleet() {
        return fleet;
    }

    /** The code's family, for people. */
    public String codeName() {
        return codeName;
    }

    public Certificate certificate() {
        return certificate;
    }

    /** One table for each node, in order of ID. All share their format, timing and bounds. */
    public List<NodeTable> tables() {
        return tables;
    }

    /** The frames of each neighbour that are sure to arrive in every period. */
    public int cleanFrames() {
        return certificate.cleanFrames(fleet.contenders());
    }

    /** How many of any sender's clean frames may be jammed in each period with every guarantee kept. */
    public int spareFrames() {
        return fleet.alpha()
                .spareFrames(tables.stream()
                        .mapToInt(table -> table.positions().size())
                        .min()
                        .orElseThrow());
    }

    /** The share of its time that the busiest node spends in frames. */
    public double dutyCycle() {
        return tables.stream().mapToDouble(NodeTable::dutyCycle).max().orElseThrow();
    }
}
