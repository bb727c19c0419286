package ursc.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    private static long waits() {
        return ManagementFactory.getThreadMXBean()
                .getThreadInfo(Thread.currentThread().getId())
                .getWaitedCount();
    }

    @Test
    void itGivesUpItsCoreAgainAndAgainSoThatTheCompilerCanKeepUp() {
        long before = waits();
        WarmUp.run(LiveTables.talker(1));
        assertThat(waits() - before).isGreaterThan(10);
    }
}
