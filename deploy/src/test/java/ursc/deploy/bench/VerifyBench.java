package ursc.deploy.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;
import ursc.codegen.construct.Constructions;
import ursc.deploy.codefile.CodeFile;

/** Times {@code ursc code verify} against {@link PlainCount}, each as a whole process. Arguments: the jar, a scratch folder. */
public final class VerifyBench {
    private static final int RUNS = 5;

    private record Timed(double seconds, String output) {}

    private final String jar;
    private final Path folder;

    private VerifyBench(String jar, Path folder) {
        this.jar = jar;
        this.folder = folder;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        var bench = new VerifyBench(args[0], Path.of(args[1]));
        System.out.printf(
                "%-34s %8s %9s %9s %6s%n", "1024 codewords, 16 contenders", "length", "plain s", "verify s", "ratio");
        bench.compare("shortest at alpha 1", shortest(1024, 16, Alpha.ONE), Alpha.ONE);
        bench.compare("shortest at alpha 0.75", shortest(1024, 16, Alpha.DEFAULT), Alpha.DEFAULT);
        bench.compare("random, weight 96", unstructured(), Alpha.ONE);

        Path largest = bench.save(shortest(4096, 32, Alpha.DEFAULT), 32, Alpha.DEFAULT);
        Timed run = java("-Xmx1g", "-jar", bench.jar, "code", "verify", largest.toString());
        System.out.printf(
                "%n4096 codewords, 32 contenders, alpha 0.75: certified in a 1 GB heap in %.1f s%n", run.seconds());
    }

    private static Code shortest(int nodes, int contenders, Alpha alpha) {
        return Constructions.shortest(nodes, contenders, alpha, Constructions.DEFAULT_SEED)
                .build();
    }

    private static Code unstructured() {
        int length = 200_003;
        var random = new Random(1);
        int[][] words = new int[1024][];
        Arrays.setAll(words, c -> random.ints(0, length).distinct().limit(96).toArray());
        return Code.of(length, words);
    }

    private Path save(Code code, int contenders, Alpha alpha) throws IOException {
        return Files.writeString(folder.resolve("code.json"), CodeFile.toJson(code, contenders, alpha));
    }

    private void compare(String name, Code code, Alpha alpha) throws IOException, InterruptedException {
        String file = save(code, 16, alpha).toString();
        Timed plain = java("-cp", System.getProperty("java.class.path"), PlainCount.class.getName(), file);
        double[] seconds = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            Timed run = java("-jar", jar, "code", "verify", file, "--json");
            String clean = new ObjectMapper()
                    .readTree(run.output())
                    .at("/clean_frames/16")
                    .asText();
            if (!clean.equals(plain.output().strip())) {
                throw new AssertionError("the verifier has " + clean + " clean frames, the baseline " + plain.output());
            }
            seconds[i] = run.seconds();
        }
        Arrays.sort(seconds);
        double median = seconds[RUNS / 2];
        System.out.printf(
                "%-34s %8d %9.2f %9.2f %6.1f%n",
                name, code.length(), plain.seconds(), median, plain.seconds() / median);
    }

    private static Timed java(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new AssertionError(command + " failed: " + output);
        }
        return new Timed((System.nanoTime() - start) / 1e9, output);
    }
}
