package org.sdapprox.dsl.compiler.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/**
 * The part of a workbook that a statement names.
 *
 * @param name the sheet's, as the workbook spells it
 * @param styled whether the workbook has number formats
 */
record Sheet(Path file, String name, Area area, SheetSurvey survey, boolean styled) {
    private static final int SIGNATURE_LENGTH = 8;
    private static final Pattern ON_SHEET = Pattern.compile("(?:'(.+)'|([^']+))!([^!]+)");

    /**
     * Finds a named range, a sheet, or an area such as {@code Sales!B2:D9}.
     *
     * @param label is looked for if nothing is named, unless there is only one sheet
     * @throws ModelException with a reason that does not name the file
     */
    static Sheet find(Path file, @Nullable String wanted, String label) throws IOException, XMLStreamException {
        checkSignature(file);
        try (WorkbookParts parts = new WorkbookParts(file)) {
            parts.open();
            String name = wanted == null ? label : wanted;
            String reference = parts.ranges().getOrDefault(name, name);
            Optional<String> sheet = named(parts, reference);
            Area area = Area.ALL;
            Matcher qualified = ON_SHEET.matcher(reference);
            if (sheet.isEmpty() && qualified.matches()) {
                area = Area.parse(qualified.group(3)).orElseThrow(() -> noArea(reference));
                name = qualified.group(1) == null
                        ? qualified.group(2)
                        : qualified.group(1).replace("''", "'");
                sheet = named(parts, name);
            } else if (sheet.isEmpty() && parts.ranges().containsKey(name)) {
                throw noArea(reference);
            } else if (wanted == null && parts.sheets().size() == 1) {
                sheet = Optional.of(parts.sheets().get(0));
            }
            if (sheet.isEmpty()) {
                throw missing(parts, name);
            }
            return new Sheet(file, sheet.get(), area, SheetSurvey.of(parts, sheet.get()), parts.isStyled());
        }
    }

    private static Optional<String> named(WorkbookParts parts, String name) {
        return parts.sheets().stream()
                .filter(sheet -> Cell.trim(sheet).equalsIgnoreCase(Cell.trim(name)))
                .min(Comparator.comparing(sheet -> !sheet.equalsIgnoreCase(name)));
    }

    private static ModelException noArea(String reference) {
        return ModelException.input(
                "missing-sheet",
                "'" + reference + "' is no rectangle of cells; name one as in \"Sales!B2:D9\"",
                Location.NONE);
    }

    private static ModelException missing(WorkbookParts parts, String name) {
        String ranges = parts.ranges().isEmpty()
                ? ""
                : ", and the named ranges " + quoted(parts.ranges().keySet());
        return ModelException.input(
                "missing-sheet",
                "it has no sheet '" + name + "', only " + quoted(parts.sheets()) + ranges
                        + "; name one of them after the file",
                Location.NONE);
    }

    private static String quoted(Collection<String> names) {
        return names.stream().map(name -> "'" + name + "'").collect(Collectors.joining(", "));
    }

    private static void checkSignature(Path file) throws IOException {
        if (!Files.exists(file)) {
            throw ModelException.input(
                    "missing-file", "there is no such file; check the name and the folder", Location.NONE);
        } else if (!Files.isRegularFile(file)) {
            throw ModelException.input("not-a-file", "this is a folder or a device; name a file", Location.NONE);
        }
        byte[] start;
        try (InputStream input = Files.newInputStream(file)) {
            start = Arrays.copyOf(input.readNBytes(SIGNATURE_LENGTH), SIGNATURE_LENGTH);
        } catch (IOException fault) {
            throw ModelException.input(
                    "unreadable-file",
                    "the file cannot be opened; check its permissions, and that no other program locks it",
                    Location.NONE);
        }
        if (ReadableWorkbook.isOLE2Header(start)) {
            throw WorkbookParts.refusal("it is in the old format .xls, or protected by a password; save it as an Excel"
                    + " Workbook (.xlsx) without a password");
        } else if (!ReadableWorkbook.isOOXMLZipHeader(start)) {
            throw WorkbookParts.refusal(
                    "it is no workbook; save it as an Excel Workbook (.xlsx), or read a text file with \"CSV\"");
        }
    }
}
