package org.sdapprox.dsl.compiler.script;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.sdapprox.dsl.compiler.data.SheetText;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;

/**
 * Writes a whole workbook. Nothing of an existing one can be kept, so only one that holds nothing of the user's is
 * replaced. That is known from a seal: the archive's comment has a checksum of all that precedes it.
 */
final class WorkbookFile {
    private static final String MAKER = "sdapprox";

    /** The comment's length in two bytes, and the comment: the maker, a blank and eight digits. */
    private static final int SEAL_LENGTH = 2 + MAKER.length() + 9;

    /** So many rows are held before they are packed. */
    private static final int BATCH = 1 << 12;

    private WorkbookFile() {}

    /**
     * Writes sheets whose first rows are headers.
     *
     * @throws ModelException if the file cannot be written, or if that would lose anything
     */
    static void write(Path file, Map<String, List<List<Object>>> sheets) {
        if (Files.exists(file)) {
            checkReplaceable(file, sheets.keySet());
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(packed, MAKER, null)) {
            for (Map.Entry<String, List<List<Object>>> sheet : sheets.entrySet()) {
                fill(workbook.newWorksheet(sheet.getKey()), sheet.getValue());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        // An archive without a comment ends with its length, 0.
        int length = packed.size() - 2;
        byte[] bytes = Arrays.copyOf(packed.toByteArray(), length + SEAL_LENGTH);
        System.arraycopy(seal(bytes, length), 0, bytes, length, SEAL_LENGTH);
        AtomicFile.writeBytes(file, bytes);
    }

    private static void fill(Worksheet sheet, List<List<Object>> rows) throws IOException {
        sheet.freezePane(0, 1);
        for (int row = 0; row < rows.size(); row++) {
            List<Object> cells = rows.get(row);
            for (int column = 0; column < cells.size(); column++) {
                Object cell = cells.get(column);
                if (cell instanceof Double number && Double.isFinite(number)) {
                    sheet.value(row, column, number + 0.0);
                } else if (cell instanceof Double || cell instanceof String) {
                    sheet.value(row, column, SheetText.escaped(cell.toString()));
                }
                if (row == 0) {
                    sheet.style(row, column).bold().set();
                }
            }
            if (row % BATCH == BATCH - 1) {
                sheet.flush();
            }
        }
        sheet.finish();
    }

    private static byte[] seal(byte[] bytes, int length) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes, 0, length);
        return String.format("%c\0%s %08x", SEAL_LENGTH - 2, MAKER, checksum.getValue())
                .getBytes(US_ASCII);
    }

    private static void checkReplaceable(Path file, Set<String> written) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            int length = bytes.length - SEAL_LENGTH;
            if (bytes.length == 0) {
                return;
            } else if (length < 0
                    || !Arrays.equals(seal(bytes, length), Arrays.copyOfRange(bytes, length, bytes.length))) {
                throw refusal("another program has saved this file, and its sheets and formatting would be lost");
            }
            try (ReadableWorkbook earlier = new ReadableWorkbook(file.toFile())) {
                List<String> lost = earlier.getSheets()
                        .map(Sheet::getName)
                        .filter(name -> written.stream().noneMatch(name::equalsIgnoreCase))
                        .map(name -> "'" + name + "'")
                        .toList();
                if (!lost.isEmpty()) {
                    throw refusal("this run does not write " + Words.list(lost) + ", which the workbook would lose");
                }
            }
        } catch (IOException fault) {
            throw refusal("the existing file cannot be read to see what would be lost");
        }
    }

    private static ModelException refusal(String reason) {
        return ModelException.input(
                "overwrites-workbook", reason + "; write to another file, or delete this one", Location.NONE);
    }
}
