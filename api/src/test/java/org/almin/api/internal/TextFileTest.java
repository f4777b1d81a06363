package org.almin.api.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "X-UTF-32BE-BOM", "windows-1252"})
    void readsTheSameTextHoweverItWasSaved(String charset, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("card"), "a = '\u00b5'\r\nb = 2\r", Charset.forName(charset));
        assertThat(TextFile.read(file)).isEqualTo("a = '\u00b5'\nb = 2\n");
    }
}
