package ursc.deploy.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"lab_7", "pi@lab-7.local", "192.0.2.7", "pi@2001:db8::7", "ssh://lab:22", "ssh://a.b@[::1]:2222"
            })
    void aDestinationIsGivenBackAsWritten(String text) {
        assertThat(Host.parse(text)).hasToString(text);
    }

    @Test
    void aUriIsTakenApart() {
        assertThat(Host.parse("ssh://pi@[2001:db8::7]:2222/"))
                .isEqualTo(new Host(Optional.of("pi"), "2001:db8::7", OptionalInt.of(2222)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-v",
                "pi@-v",
                "-l@lab",
                "ssh://-v",
                "ssh://[-v]",
                "a b",
                "a;b",
                "$(a)",
                "`a`",
                "{{a}}",
                "a\n",
                "a'",
                "a%h",
                "a@b@c",
                "@lab",
                "lab:22",
                "lab[1:9]",
                "ssh://lab:0",
                "ssh://lab:65536",
                "ssh://lab/x",
                "ftp://pi@lab",
                "läb"
            })
    void anythingButAPlainDestinationIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Host.parse(text)).withMessageStartingWith("host ");
    }
}
