package ursc.deploy.ssh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ursc.deploy.fleet.Host;
import ursc.deploy.text.BadInputException;

class TargetsTest {
    private final SortedMap<Integer, Host> hosts = new TreeMap<>();

    TargetsTest() {
        List.of(1, 2, 3, 4, 5, 9).forEach(id -> hosts.put(id, Host.parse("lab-" + id)));
    }

    @Test
    void rangesNameEachNodeOnceInOrder() throws IOException {
        assertThat(Targets.choose(hosts, 10, "9, 2 - 4,3", 2).visit((id, host) -> host.name()))
                .containsExactly("lab-2", "lab-3", "lab-4", "lab-9");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void visitsEveryNodeWithAHostAtTheSameTime() throws IOException {
        var everyone = new Phaser(hosts.size());
        List<Integer> visited = Targets.choose(hosts, 10, null, hosts.size()).visit((id, host) -> {
            everyone.arriveAndAwaitAdvance();
            return id;
        });
        assertThat(visited).containsExactlyElementsOf(hosts.keySet());
    }

    @Test
    void twoNodesCannotShareAHost() {
        hosts.put(7, Host.parse("lab-2"));
        assertThatThrownBy(() -> Targets.choose(hosts, 10, null, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("nodes 2 and 7 both have the host lab-2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''          | write it as 1-5,9
            1,          | write it as 1-5,9
            1-2-3       | write it as 1-5,9
            99999999999 | write it as 1-5,9
            0           | from 1 to 10
            5-1         | the lower first
            1-999999999 | from 1 to 10
            5-9         | under [node.6]
            """)
    void aBadRangeGetsItsMend(String ranges, String mend) {
        assertThatThrownBy(() -> Targets.choose(hosts, 10, ranges, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(mend);
    }
}
