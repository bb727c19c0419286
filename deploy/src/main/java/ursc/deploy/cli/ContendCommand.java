package ursc.deploy.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ursc.codegen.code.Alpha;
import ursc.codegen.contend.Contention;
import ursc.codegen.contend.Trials;
import ursc.codegen.verify.Certificate;
import ursc.codegen.verify.Verifier;
import ursc.deploy.codefile.CodeFile;
import ursc.deploy.text.BadInputException;

@Command(
        name = "contend",
        description = "Run the paper's contention resolution on a slotted channel, under random and adversarial "
                + "wake-ups, beside the bound from the code's certificate.",
        footer = {"", "Example:", "  ursc contend code.json --stations 5 --successes 20"})
final class ContendCommand implements Callable<Integer> {
    @Parameters(paramLabel = "CODE", description = "The code file.")
    private Path file;

    @Option(names = "--stations", required = true, paramLabel = "K", description = "The stations that wake.")
    private int stations;

    @Option(names = "--successes", required = true, paramLabel = "S", description = "The clean slots that each needs.")
    private int successes;

    @Option(names = "--trials", paramLabel = "N", description = "Trials of each kind of wake-up (default: 100).")
    private int trials = 100;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed replays the run (default: 1).")
    private long seed = 1;

    @Mixin
    private CodeCommand.AlphaOverride alpha;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        CodeFile read = CodeFile.read(file);
        if (stations < 1 || stations > read.code().size()) {
            throw new BadInputException(
                    file,
                    "has " + read.code().size() + " codewords, so --stations must be from 1 to that, not " + stations);
        }
        if (successes < 1 || trials < 1) {
            throw new BadInputException("--successes and --trials must be at least 1");
        }
        Alpha share = alpha.over(read);
        int contenders = Math.max(Math.max(2, stations), read.contenders().orElse(2));
        var progress = new ProgressLines(output);
        Optional<Certificate> certificate = CodeCommand.withinLimits(
                        file + ": ", () -> Verifier.verify(read.code(), contenders, share, progress))
                .certificate();
        int certified = certificate.map(Certificate::contenders).orElse(0);
        if (certified < stations) {
            return uncertified(certified, share);
        }
        var contention = new Contention(certificate.orElseThrow(), successes);
        Trials result = CodeCommand.withinLimits("", () -> Trials.run(contention, stations, trials, seed, progress));
        output.result(() -> json(result), out -> print(result, certified, out));
        return Exit.answer(result.late() == 0);
    }

    private int uncertified(int certified, Alpha share) {
        String reason = "the code is certified for " + certified + " contenders at alpha " + share + ", so there is no "
                + "bound for " + stations + " stations; ask for fewer, or generate a code with --contenders "
                + Math.max(2, stations);
        output.result(
                () -> JsonNodeFactory.instance
                        .objectNode()
                        .putNull("bound_slots")
                        .putNull("worst_slots")
                        .putNull("late")
                        .put("reason", reason),
                out -> out.println("Not run: " + reason + "."));
        return Exit.NO;
    }

    private ObjectNode json(Trials result) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("bound_slots", result.boundSlots())
                .put("worst_slots", result.worstSlots())
                .put("late", result.late())
                .put("trials", trials)
                .put("seed", seed);
        put(json.putObject("random"), result.random());
        put(json.putObject("adversarial"), result.adversarial());
        return json;
    }

    private static void put(ObjectNode json, Trials.Latencies latencies) {
        json.put("mean_slots", latencies.meanSlots())
                .put("worst_slots", latencies.worstSlots())
                .put("late", latencies.late());
    }

    private void print(Trials result, int certified, PrintWriter out) {
        out.printf(
                "Stations: %d, each knowing only that there are at most %d. Successes needed: %d each.%n",
                stations, certified, successes);
        out.printf("Guaranteed within %d slots of a station's own wake-up.%n%n", result.boundSlots());
        var table = new Columns("wake-ups", "mean slots", "worst slots", "late");
        add(table, "random", result.random());
        add(table, "adversarial", result.adversarial());
        table.print(out);
        out.printf("%nTrials: %d of each. Replay them with --seed %d.%n", trials, seed);
    }

    private static void add(Columns table, String kind, Trials.Latencies latencies) {
        table.add(kind, Math.round(latencies.meanSlots()), latencies.worstSlots(), latencies.late());
    }
}
