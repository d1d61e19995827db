package org.ruinsheet.workbooks.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.ruinsheet.engine.RuinException;

/** Checks on a file before it is read. */
public final class InputFile {
    private static final long MEGABYTE = 1 << 20;
    static final long MAX_BYTES = 1024 * MEGABYTE;
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};

    private InputFile() {}

    /** Whether a file is a zipped workbook, by its content. Refuses a file that cannot be read at all. */
    public static boolean isWorkbook(Path file) {
        if (!Files.exists(file)) {
            throw new RuinException("There is no file " + file + ".");
        }
        if (!Files.isRegularFile(file)) {
            throw new RuinException(
                    file + (Files.isDirectory(file) ? " is a folder, not a file." : " is not an ordinary file."));
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(ZIP.length);
            if (start.length == 0) {
                throw new RuinException(file + " is empty.");
            }
            if (Arrays.equals(start, OLE)) {
                throw new RuinException(file + " is encrypted with a password, or is in the old .xls format."
                        + " Save it as .xlsx without a password.");
            }
            return Arrays.equals(start, ZIP);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /**
     * All of a file's bytes.
     *
     * @param growth how many times its size the caller will need in memory
     */
    public static byte[] bytes(Path file, int growth) {
        try {
            checkSize(file, Files.size(file), growth);
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    static void checkSize(Path file, long size, int growth) {
        String found = file + " is too large: it holds " + size / MEGABYTE + " MB of data";
        if (size > MAX_BYTES) {
            throw new RuinException(found + ", and the limit is " + MAX_BYTES / MEGABYTE + " MB.");
        }
        Memory.require(size * growth, found);
    }

    static RuinException unreadable(Path file, IOException cause) {
        return new RuinException(file + " cannot be read: " + why(cause) + ".", cause);
    }

    /** The system's reason, without the file names that Java puts in front of it. */
    static String why(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission is denied, or it is open in another program";
        }
        if (failure instanceof FileSystemException problem) {
            return Objects.requireNonNullElse(problem.getReason(), "it is in the way or has gone");
        }
        return String.valueOf(failure.getMessage());
    }
}
