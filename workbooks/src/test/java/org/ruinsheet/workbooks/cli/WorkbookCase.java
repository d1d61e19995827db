package org.ruinsheet.workbooks.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A folder with an input and an output, for tests of {@code run}. */
abstract class WorkbookCase {
    @TempDir
    Path folder;

    Path in() {
        return folder.resolve("my book.xlsx");
    }

    Path out() {
        return folder.resolve("out.xlsx");
    }

    Run run(UserBook book, Object... options) throws IOException {
        book.save(in());
        return Run.of(Stream.concat(Stream.of("run", in(), "-o", out()), Stream.of(options))
                .toArray());
    }

    UserBook result() throws IOException {
        return new UserBook(out());
    }

    Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    /** One input, and an output that doubles it. */
    static UserBook doubling() {
        return new UserBook()
                .input("rate", "B1", 3)
                .formula("B2", "2*rate", -99)
                .name("twice", "Main!$B$2");
    }
}
