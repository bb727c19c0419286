package ursc.deploy.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import ursc.deploy.text.AtomicFiles;
import ursc.deploy.text.Bundled;

/**
 * Puts markup, style, scripts and data into one file. Users' text travels only in the data, and the scripts show it
 * only through {@code textContent}.
 */
final class Page {
    private Page() {}

    static void write(Path file, String body, JsonNode data, String... scripts) throws IOException {
        var code = new StringBuilder();
        for (String script : scripts) {
            code.append(resource(script));
        }
        // In JSON a < occurs only within a string, where an escape means the same and cannot close the element.
        String json = data.toString().replace("<", "\\u003c");
        AtomicFiles.write(file, out -> out.write("""
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy"
                      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
                <title>ursc</title>
                <style>%s</style>
                %s
                <script id="data" type="application/json">%s</script>
                <script>"use strict";%s</script>
                </html>
                """.formatted(resource("page.css"), resource(body), json, code)));
    }

    private static String resource(String name) {
        return new String(Bundled.read(Page.class, name), UTF_8);
    }
}
