package ursc.deploy.sim;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import ursc.deploy.sim.check.Tally;
import ursc.deploy.topology.Topology;
import ursc.deploy.topology.TopologyFile;
import ursc.runtime.table.NodeTable;

/** The simulator against real time, and against itself at a tenth of the size. Run by bench/simulate. */
final class SimulatorBenchmark {
    private static final int ROUNDS = 3;

    private record Cost(double seconds, double simulatedSeconds, long bytes) {}

    private SimulatorBenchmark() {}

    public static void main(String[] args) {
        Topology layout = args.length == 2
                ? TopologyFile.read(
                        Path.of(args[0]), OptionalDouble.of(Double.parseDouble(args[1])), OptionalDouble.empty())
                : Fleets.ring(250, 6);
        int degree = IntStream.range(0, layout.size())
                .map(node -> layout.hears(node).length)
                .max()
                .orElseThrow();
        Cost cold = once(Scenario.of(Fleets.plan(layout.size(), degree, "1", 0).tables(), layout));
        System.out.printf(
                "%d nodes, %d links, one cold trial: %.0f s simulated in %.2f s, %.0f times real time%n",
                layout.size(),
                layout.links(),
                cold.simulatedSeconds(),
                cold.seconds(),
                cold.simulatedSeconds() / cold.seconds());

        List<NodeTable> tables = Fleets.plan(2500, 8, "1", 0).tables();
        Cost small = best(Scenario.of(tables, Fleets.ring(250, 4)));
        Cost large = best(Scenario.of(tables, Fleets.ring(2500, 4)));
        System.out.printf(
                "250 to 2,500 nodes of degree 8 on one code: time %.2f s to %.2f s, %.1f times; "
                        + "live heap %.1f MB to %.1f MB, %.1f times%n",
                small.seconds(),
                large.seconds(),
                large.seconds() / small.seconds(),
                small.bytes() / 1e6,
                large.bytes() / 1e6,
                (double) large.bytes() / small.bytes());
    }

    private static Cost best(Scenario scenario) {
        return IntStream.range(0, ROUNDS)
                .mapToObj(round -> once(scenario))
                .min(Comparator.comparingDouble(Cost::seconds))
                .orElseThrow();
    }

    private static Cost once(Scenario scenario) {
        long heapBefore = liveHeap();
        long start = System.nanoTime();
        var trial = new Trial(scenario, scenario.tables(), scenario.promise(), 1);
        Tally tally = trial.run();
        double seconds = (System.nanoTime() - start) / 1e9;
        long bytes = liveHeap() - heapBefore;
        Reference.reachabilityFence(trial);
        if (tally.verdict() != Tally.Verdict.KEPT) {
            throw new AssertionError("the trial missed its guarantee");
        }
        return new Cost(seconds, tally.get(Tally.Count.SIMULATED_MICROS) / 1e6, bytes);
    }

    private static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
