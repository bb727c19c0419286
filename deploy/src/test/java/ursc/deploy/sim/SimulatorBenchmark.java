package ursc.deploy.sim;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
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
    private static final int ROUNDS = 7;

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

        growth("ring", Fleets.ring(25, 4), Fleets.ring(250, 4), Fleets.ring(2500, 4));
        growth("grid", grid(5, 5), grid(10, 25), grid(50, 50));
    }

    /** Warm trials alone: the start of a process would hide how they grow. The sizes take turns, to share any noise. */
    private static void growth(String shape, Topology... sizes) {
        Plan plan = Fleets.plan(sizes[sizes.length - 1].size(), 8, "1", 0);
        Cost[] best = new Cost[sizes.length];
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < sizes.length; i++) {
                Cost cost = trial(Scenario.of(plan.tables(), sizes[i]));
                best[i] = round == 0 || cost.seconds() < best[i].seconds() ? cost : best[i];
            }
        }
        for (int i = 1; i < sizes.length; i++) {
            System.out.printf(
                    "A %s of degree 8 on one code, from %d to %d nodes: %.1f times the time, %.1f times the live heap%n",
                    shape,
                    sizes[i - 1].size(),
                    sizes[i].size(),
                    best[i].seconds() / best[i - 1].seconds(),
                    (double) best[i].bytes() / best[i - 1].bytes());
        }
    }

    /** Each node hears the eight around it. The sides wrap, so that every size has the same degree. */
    private static Topology grid(int rows, int columns) {
        var builder = new Topology.Builder();
        for (int node = 0; node < rows * columns; node++) {
            for (int[] step : new int[][] {{0, 1}, {1, columns - 1}, {1, 0}, {1, 1}}) {
                int other = (node / columns + step[0]) % rows * columns + (node + step[1]) % columns;
                builder.edge("" + (node + 1), "" + (other + 1));
            }
        }
        return builder.build();
    }

    /** The least time that `ursc simulate` takes as a whole process. */
    private static double command(String jar, Path scratch, Plan plan, Topology topology) throws Exception {
        Path folder = scratch.resolve("plan");
        PlanFolder.write(folder, plan, new TreeMap<>(), Map.of());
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
