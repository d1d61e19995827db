package org.ruinsheet.installer.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FunctionReferenceTest {
    @Test
    void equalsTheAnnotations() throws IOException {
        Path page = Path.of("../docs/functions.md");
        if (System.getProperty("update") != null) {
            Files.writeString(page, FunctionReference.markdown());
        }
        assertThat(Files.readString(page))
                .as(
                        "docs/functions.md; write it again with: mvn -q test -pl installer -am -Dtest=FunctionReferenceTest -Dupdate")
                .isEqualTo(FunctionReference.markdown());
    }
}
