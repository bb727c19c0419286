package ursc.deploy.cli;

import java.math.BigDecimal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;
import ursc.codegen.code.Alpha;
import ursc.deploy.codefile.CodeFile;
import ursc.deploy.text.BadInputException;

@Command(
        name = "code",
        description = "Generate, verify and export codes, with or without radios.",
        subcommands = {CodeGenerateCommand.class, CodeVerifyCommand.class, CodeExportCommand.class},
        footer = {"", "Example:", "  ursc code generate --nodes 64 --contenders 8 --out code.json"})
final class CodeCommand {
    /** The library refuses arguments past its limits in words meant for users, so they become exit 2. */
    static <T> T withinLimits(String context, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(context + e.getMessage());
        }
    }

    /** Mixed into the commands that certify a code file. */
    static final class AlphaOverride {
        @Option(
                names = "--alpha",
                paramLabel = "A",
                converter = AlphaConverter.class,
                description = "Collisions must take less than this share of the ones (default: the file's, or 0.75).")
        private @Nullable Alpha alpha;

        Alpha over(CodeFile file) {
            return alpha != null ? alpha : file.alpha().orElse(Alpha.DEFAULT);
        }
    }

    static final class AlphaConverter implements ITypeConverter<Alpha> {
        @Override
        public Alpha convert(String text) {
            try {
                return Alpha.of(new BigDecimal(text));
            } catch (NumberFormatException e) {
                throw new TypeConversionException("alpha must be a decimal such as 0.75");
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
