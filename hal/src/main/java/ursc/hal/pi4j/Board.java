package ursc.hal.pi4j;

import com.pi4j.boardinfo.definition.BoardModel;
import com.pi4j.boardinfo.definition.InstructionSet;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioDException;
import com.pi4j.library.gpiod.internal.GpioLine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import ursc.hal.HalException;

/** Reaches the header's pins, or says why not: Pi4J's own errors hide the cause. */
final class Board {
    /** The name under which {@code gpioinfo} shows the claimed pins. */
    static final String OWNER = "ursc";

    private Board() {}

    /** Opens the chip behind the header. {@code root} is where /proc and /dev are found. */
    static GpioDContext openChip(Path root) throws HalException {
        requireSupported(modelName(root), BoardInfoHelper.current().getBoardModel());
        requireAccess(root.resolve("dev"));
        NativeLibraries.load();
        GpioDContext chip = new GpioDContext();
        try {
            chip.initialize();
        } catch (GpioDException | IllegalStateException e) {
            throw new HalException(
                    "cannot open a GPIO chip labelled pinctrl (" + e.getMessage()
                            + "); check that gpiodetect lists one for this user",
                    e);
        }
        return chip;
    }

    /** Makes a request of the line of {@code pin}. {@code key} is what the fleet file calls that pin. */
    static GpioLine claim(GpioDContext chip, int pin, String key, Consumer<GpioLine> request) throws HalException {
        String name = "GPIO " + pin + " (" + key + ")";
        try {
            GpioLine line = chip.getOrOpenLine(pin);
            if (line.isUsed()) {
                String owner = line.getConsumer();
                throw new HalException(name + " is busy: "
                        + (OWNER.equals(owner)
                                ? "another ursc-node holds it; stop that first (sudo systemctl stop ursc-node)"
                                : (owner == null ? "the kernel" : '"' + owner + '"')
                                        + " holds it; stop that program or remove its overlay from config.txt,"
                                        + " or plan with another " + key));
            }
            request.accept(line);
            return line;
        } catch (GpioDException e) {
            throw new HalException(
                    "cannot claim " + name + ": " + e.getMessage() + "; look the pin up with gpioinfo, or plan with"
                            + " another " + key,
                    e);
        }
    }

    private static String modelName(Path root) throws HalException {
        try {
            byte[] name = Files.readAllBytes(root.resolve("proc/device-tree/model"));
            return new String(name, StandardCharsets.UTF_8).trim();
        } catch (IOException e) {
            throw new HalException(
                    "no board: this machine is not a Raspberry Pi (it has no /proc/device-tree/model);"
                            + " to run without radios, use --air DIR",
                    e);
        }
    }

    static void requireSupported(String name, BoardModel model) throws HalException {
        // Pi4J's native code is for ARMv7 and up; an older core would die of an illegal instruction.
        if (model == BoardModel.UNKNOWN || model.getSoc().getInstructionSet() == InstructionSet.ARM_V6) {
            throw new HalException("no board that Pi4J supports: this is a \"" + name
                    + "\"; use a Raspberry Pi 3, 4, 5 or Zero 2, or run without radios with --air DIR");
        }
    }

    /** Pi4J opens every chip in its search for the header's, and fails if any one is refused. */
    static void requireAccess(Path dev) throws HalException {
        try (DirectoryStream<Path> chips = Files.newDirectoryStream(dev, "gpiochip*")) {
            for (Path chip : chips) {
                if (!Files.isReadable(chip) || !Files.isWritable(chip)) {
                    throw new HalException("no permission to use " + chip + "; every gpiochip must be open to this"
                            + " user: run sudo usermod -aG gpio " + System.getProperty("user.name")
                            + " and log in again");
                }
            }
        } catch (HalException e) {
            throw e;
        } catch (IOException e) {
            throw new HalException("cannot list " + dev + "; give this process access to the GPIO devices", e);
        }
    }
}
