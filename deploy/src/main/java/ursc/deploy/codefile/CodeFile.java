package ursc.deploy.codefile;

import java.util.Arrays;
import java.util.StringJoiner;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;

/** A code as JSON. */
public final class CodeFile {
    private CodeFile() {}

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
