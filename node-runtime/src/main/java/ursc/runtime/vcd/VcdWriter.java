package ursc.runtime.vcd;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Streams one-bit wires, all low at time 0, with a resolution of a microsecond. The caller closes the writer. */
public final class VcdWriter {
    // Identifiers are letters only: some readers take a leading # or $ for a time or a keyword.
    private static final int LETTERS = 26;

    private final Writer out;
    private long micros;

    /** Writes the header. The wires' names must hold no white space. */
    public VcdWriter(Writer out, List<String> wires) throws IOException {
        this.out = out;
        out.write("$version ursc $end\n$timescale 1 us $end\n$scope module ursc $end\n");
        for (int wire = 0; wire < wires.size(); wire++) {
            out.write("$var wire 1 " + identifier(wire) + " " + wires.get(wire) + " $end\n");
        }
        out.write("$upscope $end\n$enddefinitions $end\n#0\n");
        for (int wire = 0; wire < wires.size(); wire++) {
            change(0, wire, false);
        }
    }

    /** Records a change. One stamped before the last is written as coinciding with it. */
    public void change(long nanos, int wire, boolean high) throws IOException {
        advance(nanos);
        out.write((high ? "1" : "0") + identifier(wire) + "\n");
    }

    /** Marks the end of the recording, so that a final silence keeps its length. */
    public void finish(long nanos) throws IOException {
        advance(nanos);
        out.flush();
    }

    private void advance(long nanos) throws IOException {
        if (nanos / 1000 > micros) {
            micros = nanos / 1000;
            out.write("#" + micros + "\n");
        }
    }

    private static String identifier(int wire) {
        String last = String.valueOf((char) ('A' + wire % LETTERS));
        return wire < LETTERS ? last : identifier(wire / LETTERS - 1) + last;
    }
}
