package ursc.deploy.codefile;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;

/** A code as JSON, with the contenders and alpha that it is meant for, where the file says. */
public record CodeFile(Code code, OptionalInt contenders, Optional<Alpha> alpha) {
    /** Throws {@link ursc.deploy.text.BadInputException}, naming the line or codeword at fault. */
    public static CodeFile read(Path file) {
        return CodeFileReader.read(file);
    }

    /** One codeword a line, so that two codes can be compared with diff. The same code gives the same bytes. */
    public static String toJson(Code code, int contenders, Alpha alpha) {
        var codewords = new StringJoiner(",\n    ", "[\n    ", "\n  ]");
        for (int index = 0; index < code.size(); index++) {
            codewords.add(Arrays.toString(code.codeword(index)));
        }
        return "{\n  \"length\": " + code.length() + ",\n  \"contenders\": " + contenders + ",\n  \"alpha\": " + alpha
                + ",\n  \"codewords\": " + codewords + "\n}\n";
    }
}
