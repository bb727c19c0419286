package ursc.deploy.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    /** Long enough, and of odd length, so that characters and line ends straddle every buffer's end. */
    private static final String TEXT = "Küche – 5 € là\n".repeat(20_000);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,false",
        "UTF-16LE,true",
        "UTF-16BE,false",
        "UTF-16BE,true",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void everyEncodingGivesTheSameTextPackedOrNot(String charset, boolean mark) throws IOException {
        byte[] bytes = ((mark ? "\ufeff" : "") + TEXT).getBytes(charset);
        assertThat(read(bytes)).isEqualTo(TEXT);
        assertThat(read(gzip(bytes))).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r"})
    void everyLineEndBecomesANewline(String end) throws IOException {
        assertThat(read(TEXT.replace("\n", end).getBytes(UTF_8))).isEqualTo(TEXT);
    }

    @Test
    void anEmptyFileIsEmptyText() throws IOException {
        assertThat(read(new byte[0])).isEmpty();
    }

    @Test
    void anXmlDeclarationNamesTheCodePage() throws IOException {
        String xml = "<?xml version='1.0' encoding='windows-1251'?><a>кухня</a>";
        assertThat(read(xml.getBytes("windows-1251"))).isEqualTo(xml);
    }

    @Test
    void anotherAlphabetsCodePageIsRefusedUnlessOnlyCommentsUseIt() throws IOException {
        assertThatThrownBy(() -> read("a b\nкухня b\n".getBytes("windows-1251")))
                .hasMessageContainingAll(":2:", "code page", "UTF-8");
        assertThatThrownBy(() -> read("ラボ b".getBytes("Shift_JIS"))).hasMessageContaining("code page");
        assertThat(read("# кухня\na b\n".getBytes("windows-1251"))).endsWith("\na b\n");
    }

    @Test
    void aMarkedFileWithBadBytesNamesTheLine() {
        assertThatThrownBy(() -> read(new byte[] {(byte) 0xef, (byte) 0xbb, (byte) 0xbf, 'a', '\n', (byte) 0xe9, 'b'}))
                .hasMessageContaining(":2: is not valid UTF-8");
    }

    @Test
    void aWorkbookIsNotText() {
        assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 20, 0, 0, 0})).hasMessageContaining("as CSV");
    }

    @Test
    void theLimitCountsUnpackedBytes() throws IOException {
        Path file =
                Files.write(folder.resolve("big.gz"), gzip("x".repeat(100_000).getBytes(UTF_8)));
        assertThat(TextFile.read(file, 100_000)).hasSize(100_000);
        assertThatThrownBy(() -> TextFile.read(file, 99_999)).hasMessageContaining("more than 99999 bytes");
    }

    @Test
    void anArchiveCutShortIsBadInput() throws IOException {
        byte[] whole = gzip(TEXT.getBytes(UTF_8));
        for (int length : new int[] {5, whole.length / 2, whole.length - 1}) {
            assertThatThrownBy(() -> read(Arrays.copyOf(whole, length)))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("cut short");
        }
    }

    @Test
    void aMissingFileAndAFolderAreToldApart() {
        assertThatThrownBy(() -> TextFile.read(folder.resolve("gone"), 9)).hasMessageContaining("gone: no such file");
        assertThatThrownBy(() -> TextFile.read(folder, 9)).hasMessageContaining("is a folder");
    }

    private String read(byte[] bytes) throws IOException {
        return TextFile.read(Files.write(folder.resolve("file"), bytes), 1 << 22);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
