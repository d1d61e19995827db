package org.ruinsheet.workbooks.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.ruinsheet.engine.RuinException;

/** Checks on a file before it is read. */
public final class InputFile {
    private static final long MEGABYTE = 1 << 20;
    private static final long MAX_BYTES = 1024 * MEGABYTE;
    private static final int MAX_PARTS = 20_000;
    private static final byte[] ZIP = {'P', 'K', 3, 4};
    private static final byte[] OLE = {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0};
    /** POI holds about this many bytes in memory for each byte of a workbook's XML. */
    private static final int WORKBOOK_GROWTH = 25;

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

    /** Loads a workbook into memory. The file is not kept open. */
    public static XSSFWorkbook workbook(Path file) {
        if (!isWorkbook(file)) {
            throw new RuinException(file + " is not an .xlsx workbook.");
        }
        checkArchive(file, WORKBOOK_GROWTH);
        try (InputStream in = Files.newInputStream(file)) {
            XSSFWorkbook workbook = new XSSFWorkbook(in);
            // POI passes over a sheet that it cannot find or read.
            for (int i = 0; i < workbook.getCTWorkbook().getSheets().sizeOfSheetArray(); i++) {
                Objects.requireNonNull(workbook.getSheetAt(i).getCTWorksheet());
            }
            return workbook;
        } catch (IOException | RuntimeException e) {
            throw damaged(file, e);
        }
    }

    /** Refuses a zip file that is no workbook, is cut off, or unpacks to more than it declares or than memory allows. */
    public static void checkArchive(Path file, int growth) {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
                throw new RuinException(file + " is not an .xlsx workbook. Save it in that format.");
            }
            if (zip.size() > MAX_PARTS) {
                throw new RuinException(file + " has " + zip.size() + " parts; the limit is " + MAX_PARTS + ".");
            }
            List<? extends ZipEntry> parts = zip.stream().toList();
            long xml = 0;
            long all = 0;
            for (ZipEntry part : parts) {
                long size = Math.min(Math.max(0, part.getSize()), MAX_BYTES * MAX_BYTES / MAX_PARTS);
                xml += part.getName().endsWith(".xml") ? size : 0;
                all += size;
            }
            checkSize(file, all, Math.min(growth, 3));
            checkSize(file, xml, growth);
            for (ZipEntry part : parts) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
                    in.skipNBytes(part.getSize());
                    if (in.read() >= 0 || in.getChecksum().getValue() != part.getCrc()) {
                        throw new ZipException("a part is not as the directory declares");
                    }
                }
            }
        } catch (FileSystemException e) {
            throw unreadable(file, e);
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(file, e);
        }
        // The true sizes are now known. POI's own guesses would refuse large or repetitive workbooks.
        ZipSecureFile.setMinInflateRatio(0);
        ZipSecureFile.setMaxFileCount(MAX_PARTS);
        org.apache.poi.util.IOUtils.setByteArrayMaxOverride((int) MAX_BYTES);
    }

    private static void checkSize(Path file, long size, int growth) {
        String found = file + " is too large: it holds " + size / MEGABYTE + " MB of data";
        if (size > MAX_BYTES) {
            throw new RuinException(found + ", and the limit is " + MAX_BYTES / MEGABYTE + " MB.");
        }
        Memory.require(size * growth, found);
    }

    public static RuinException damaged(Path file, Exception cause) {
        return new RuinException(
                file + " is damaged, cut off or not an ordinary .xlsx workbook. Open it in a spreadsheet program and"
                        + " save it again as .xlsx.",
                cause);
    }

    private static RuinException unreadable(Path file, IOException cause) {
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
