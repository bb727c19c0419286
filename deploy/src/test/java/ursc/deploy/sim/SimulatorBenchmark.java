package ursc.deploy.sim;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import ursc.codegen.plan.Plan;
import ursc.deploy.fleet.PlanFolder;
import ursc.deploy.sim.check.Tally;
import ursc.deploy.topology.Topology;
import ursc.deploy.topology.TopologyFile;

/** The simulator against real time, and against itself at a tenth of the size. Run by bench/simulate. */
final class SimulatorBenchmark {
    private static final int ROUNDS = 3;

    private record Cost(double seconds, double simulatedSeconds, long bytes) {}

    private SimulatorBenchmark() {}

    /** Arguments: the jar, a scratch folder, and optionally a file of positions and a range. */
    public static void main(String[] args) throws Exception {
        Path scratch = Path.of(args[1]);
        Topology layout = args.length == 4
                ? TopologyFile.read(
                        Path.of(args[2]), OptionalDouble.of(Double.parseDouble(args[3])), OptionalDouble.empty())
                : Fleets.ring(250, 6);
        Plan plan = Fleets.plan(
                layout.size(),
                IntStream.range(0, layout.size())
                        .map(node -> layout.hears(node).length)
                        .max()
                        .orElseThrow(),
                "1",
                0);
        double simulated = trial(Scenario.of(plan.tables(), layout)).simulatedSeconds();
        double real = command(args[0], scratch, plan, layout);
        System.out.printf(
                "%d nodes, %d links: the command simulates %.0f s in %.2f s, %.0f times real time%n",
                layout.size(), layout.links(), simulated, real, simulated / real);

        Plan shared = Fleets.plan(2500, 8, "1", 0);
        for (int nodes : new int[] {25, 250}) {
            Topology few = Fleets.ring(nodes, 4);
            Topology many = Fleets.ring(10 * nodes, 4);
            Cost small = bestTrial(Scenario.of(shared.tables(), few));
            Cost large = bestTrial(Scenario.of(shared.tables(), many));
            System.out.printf(
                    "%d to %d nodes of degree 8 on one code: the command takes %.1f times as long, "
                            + "a warm trial alone %.1f times, and its live heap is %.1f times as large%n",
                    nodes,
                    10 * nodes,
                    command(args[0], scratch, shared, many) / command(args[0], scratch, shared, few),
                    large.seconds() / small.seconds(),
                    (double) large.bytes() / small.bytes());
        }
    }

    /** The least time that `ursc simulate` takes as a whole process. */
    private static double command(String jar, Path scratch, Plan plan, Topology topology) throws Exception {
        Path folder = scratch.resolve("plan-" + plan.tables().size());
        if (!Files.exists(folder)) {
            PlanFolder.write(folder, plan, new TreeMap<>(), Map.of());
        }
        Path links = scratch.resolve("links.dot");
        TopologyFile.write(links, topology);
        var simulate = new ProcessBuilder(
                        List.of("java", "-jar", jar, "simulate", "" + folder, "--topology", "" + links))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        long least = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            if (simulate.start().waitFor() != 0) {
                throw new AssertionError("the command failed");
            }
            least = Math.min(least, System.nanoTime() - start);
        }
        return least / 1e9;
    }

    private static Cost bestTrial(Scenario scenario) {
        return IntStream.range(0, ROUNDS)
                .mapToObj(round -> trial(scenario))
                .min(Comparator.comparingDouble(Cost::seconds))
                .orElseThrow();
    }

    private static Cost trial(Scenario scenario) {
        long heapBefore = liveHeap();
        long start = System.nanoTime();
        var trial = new Trial(scenario, scenario.tables(), scenario.promise(), 1);
        Tally tally = trial.run();
        double seconds = (System.nanoTime() - start) / 1e9;
        long bytes = liveHeap() - heapBefore;
        Reference.reachabilityFence(trial);
        return new Cost(seconds, tally.get(Tally.Count.SIMULATED_MICROS) / 1e6, bytes);
    }

    private static long liveHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
