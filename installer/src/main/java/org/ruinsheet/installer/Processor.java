package org.ruinsheet.installer;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** What a Windows program or library was built for. Excel can load only libraries built for the same. */
enum Processor {
    X86(0x014C, "32-bit"),
    X64(0x8664, "64-bit"),
    ARM64(0xAA64, "ARM64");

    private static final int HEADER_POINTER = 0x3C;
    private static final int SIGNATURE = 0x5045_0000;

    private final int machine;
    private final String label;

    Processor(int machine, String label) {
        this.machine = machine;
        this.label = label;
    }

    /** Reads the Machine field of the Portable Executable header; nothing if the file has none. */
    static Optional<Processor> of(Path file) {
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "r")) {
            bytes.seek(HEADER_POINTER);
            bytes.seek(Integer.reverseBytes(bytes.readInt()));
            int machine = bytes.readInt() == SIGNATURE ? Character.reverseBytes(bytes.readChar()) : 0;
            return Arrays.stream(values())
                    .filter(processor -> processor.machine == machine)
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return label;
    }
}
