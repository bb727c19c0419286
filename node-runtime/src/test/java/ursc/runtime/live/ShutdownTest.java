package ursc.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import ursc.hal.Clock;
import ursc.hal.Hal;
import ursc.runtime.node.NodeListener;
import ursc.runtime.table.Timing;

class ShutdownTest {
    @Test
    @Timeout(120)
    void aSignalInMidMarkTurnsOffTheTransmitterOfAnApplicationThatNeverCloses() throws Exception {
        Process application = Jvm.running(Careless.class).start();
        try (BufferedReader keyed = application.inputReader()) {
            assertThat(keyed.readLine()).isEqualTo("false");
            assertThat(keyed.readLine()).isEqualTo("true");
            application.toHandle().destroy();
            assertThat(keyed.lines()).last().isEqualTo("false");
        } finally {
            application.destroyForcibly().waitFor();
        }
    }

    /** Prints each keying. Its first mark lasts three seconds. */
    static final class Careless {
        public static void main(String[] args) throws Exception {
            var hal = new Hal(Clock.SYSTEM, System.out::println, sink -> {});
            LiveNode.start(LiveTables.beacon(1, Timing.MAX_SLOT_NANOS), hal, new NodeListener() {})
                    .awaitStop(Eventually.LIMIT);
        }
    }
}
