package ursc.runtime.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.Comparator;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonObjectTest {
    private static final ObjectMapper JACKSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    private static final Comparator<JsonNode> BY_VALUE =
            (a, b) -> a.isNumber() && b.isNumber() ? a.decimalValue().compareTo(b.decimalValue()) : a.equals(b) ? 0 : 1;

    @Property(seed = "1", tries = 300)
    void anyTextSurvivesBothWaysAndIsWrittenAsPrintableAscii(@ForAll String text) throws JsonProcessingException {
        String line = new JsonObject().put("text", text).toString();
        assertThat(line).matches("[ -~]*");
        assertThat(JACKSON.readTree(line).get("text").asText()).isEqualTo(text);

        String theirs = JACKSON.createObjectNode().put("text", text).toString();
        assertThat(JsonObject.parse(theirs).string("text")).isEqualTo(text);
    }

    @Test
    void aMangledLineIsRefusedOrReadAsAnotherParserReadsIt() throws JsonProcessingException {
        String whole =
                "{\"a\": [1, -2.50, 3e2, true, false, null, {}], \"b\": {\"c\": \"x\\n\\u00e9\\\"\"}, \"d\": []}";
        String letters = "{}[]\",:\\u01-.e \t\0tn";
        var random = new Random(5);
        int accepted = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            var line = new StringBuilder(whole);
            for (int edits = random.nextInt(4); edits > 0; edits--) {
                int at = random.nextInt(line.length());
                int letter = random.nextInt(letters.length());
                line.replace(at, at + random.nextInt(2), letters.substring(letter, letter + random.nextInt(2)));
            }
            JsonObject parsed;
            try {
                parsed = JsonObject.parse(line.toString());
            } catch (JsonException e) {
                continue;
            }
            accepted++;
            assertThat(JACKSON.readTree(parsed.toString()).equals(BY_VALUE, JACKSON.readTree(line.toString())))
                    .as("%s", line)
                    .isTrue();
        }
        assertThat(accepted).isBetween(5000, 15_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "status", "[]", "{", "{\"a\":1,}", "{\"a\":01}", "{\"a\":1}{}", "{\"a\":1,\"a\":2}"})
    void whatIsNotOneObjectIsRefused(String line) {
        assertThatThrownBy(() -> JsonObject.parse(line)).isInstanceOf(JsonException.class);
    }

    @Test
    void deepNestingIsRefusedBeforeTheStackRunsOut() {
        assertThatThrownBy(() -> JsonObject.parse("{\"a\":" + "[".repeat(100_000)))
                .hasMessageContaining("nested");
    }
}
