package org.ruinsheet.workbooks.files;

import static org.ruinsheet.workbooks.files.InputFile.MAX_BYTES;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** Checks and loads a zipped workbook. */
public final class WorkbookFile {
    private static final int MAX_PARTS = 20_000;

    /** Bytes of heap that POI takes to load and save a byte, an element and an attribute of XML: as measured, plus a sixth. */
    private static final int BYTE = 4;

    private static final int ELEMENT = 360;
    private static final int ATTRIBUTE = 115;

    /** What a term of a formula takes once it has been parsed: an operator, and what it works on. */
    private static final int TERM = 100;

    private WorkbookFile() {}

    /** Loads a workbook into memory. The file is not kept open. */
    public static XSSFWorkbook load(Path file) {
        if (!InputFile.isWorkbook(file)) {
            throw new RuinException(file + " is not an .xlsx workbook.");
        }
        Memory.requireFree(check(file, BYTE), file + " is too large: it must be loaded whole");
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

    /**
     * Refuses a zip file that is no workbook, is cut off, or unpacks to more than it declares or than memory allows.
     *
     * @param growth how many times the size of its XML the caller will need in memory, at least
     * @return the bytes of heap that POI would need for all of it
     */
    public static long check(Path file, int growth) {
        long heap = 0;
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
            InputFile.checkSize(file, all, Math.min(growth, 3));
            InputFile.checkSize(file, xml, growth);
            for (ZipEntry part : parts) {
                heap += scan(zip, part);
            }
        } catch (FileSystemException e) {
            throw InputFile.unreadable(file, e);
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(file, e);
        }
        // The true sizes are now known. POI's own guesses would refuse large or repetitive workbooks.
        ZipSecureFile.setMinInflateRatio(0);
        ZipSecureFile.setMaxFileCount(MAX_PARTS);
        org.apache.poi.util.IOUtils.setByteArrayMaxOverride((int) MAX_BYTES);
        return heap;
    }

    /** Checks a part against the directory, and returns what it would take in memory. */
    private static long scan(ZipFile zip, ZipEntry part) throws IOException {
        boolean xml = part.getName().endsWith(".xml");
        long size = 0;
        long markup = 0;
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
            byte[] block = new byte[8192];
            byte last = 0;
            boolean formula = false;
            for (int count = in.read(block); count >= 0 && size <= part.getSize(); count = in.read(block)) {
                size += count;
                for (int i = 0; xml && i < count; last = block[i++]) {
                    markup += last == '<' && block[i] != '/' ? ELEMENT : last == '=' && block[i] == '"' ? ATTRIBUTE : 0;
                    formula = last == '<' ? block[i] == 'f' : formula;
                    markup += formula && "+-*/^&,(".indexOf(block[i]) >= 0 ? TERM : 0;
                }
            }
            if (size != part.getSize() || in.getChecksum().getValue() != part.getCrc()) {
                throw new ZipException("a part is not as the directory declares");
            }
        }
        return BYTE * size + markup;
    }

    public static RuinException damaged(Path file, Exception cause) {
        return new RuinException(
                file + " is damaged, cut off or not an ordinary .xlsx workbook. Open it in a spreadsheet program and"
                        + " save it again as .xlsx.",
                cause);
    }
}
