package org.ruinsheet.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.ruinsheet.engine.text.ModelText;

/** Keeps the list of names in docs/model-text.md equal to the table of names; {@code -Dupdate} writes it again. */
class ModelTextReferenceTest {
    private static final String START =
            "<!-- The rest is generated: mvn -q test -pl installer -am -Dtest='*ReferenceTest' -Dupdate -->\n";

    @Test
    void listsEveryName() throws IOException {
        StringBuilder names = new StringBuilder();
        ModelText.names().stream()
                .collect(Collectors.groupingBy(ModelText.Entry::kind, LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, entries) -> {
                    names.append("\n### ").append(kind).append("\n\n| Text | Meaning |\n|---|---|\n");
                    entries.forEach(entry -> names.append("| `")
                            .append(entry.usage().replace(" or ", "` or `"))
                            .append("` | ")
                            .append(entry.meaning().replace("|", "\\|"))
                            .append(" |\n"));
                });
        Path page = Path.of("../docs/model-text.md");
        String text = Files.readString(page);
        String wanted = text.substring(0, text.indexOf(START)) + START + names;
        if (System.getProperty("update") != null) {
            Files.writeString(page, wanted);
        }
        assertThat(Files.readString(page)).isEqualTo(wanted);
    }
}
