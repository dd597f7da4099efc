package org.sdapprox.dsl.compiler.data;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import com.google.common.io.ByteStreams;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/**
 * The archive of a workbook, for what the library that reads its cells does not tell: the named ranges, whether the
 * formulas were calculated, and whether a part is intact. A damaged part may well unpack, into other numbers.
 */
final class WorkbookParts implements Closeable {
    /** Of one unpacked part: a full sheet of a million rows and twenty columns. */
    private static final long MOST_BYTES = 1L << 30;

    /** Is shown the start of each element of a part. */
    interface Visitor {
        void visit(XMLStreamReader element) throws XMLStreamException;
    }

    private record Link(String type, String part) {}

    private final ZipFile zip;
    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final Map<String, String> ranges = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private boolean styled;
    private boolean sharesTexts;
    private boolean uncalculated;

    WorkbookParts(Path file) throws IOException {
        zip = new ZipFile(file.toFile());
    }

    /** Reads the list of sheets and ranges, and checks the parts that all sheets share. */
    void open() throws IOException, XMLStreamException {
        String main = links("").values().stream()
                .filter(link -> link.type.endsWith("/officeDocument") && link.part.endsWith(".xml"))
                .findFirst()
                .orElseThrow(WorkbookParts::otherFormat)
                .part;
        Map<String, Link> links = links(main);
        scan(main, element -> note(element, links));
        if (sheets.isEmpty()) {
            throw otherFormat();
        }
        Set<String> types = new HashSet<>();
        scan("[Content_Types].xml", element -> types.add(attribute(element, "ContentType")));
        for (Link link : links.values()) {
            if (link.type.endsWith("/styles")) {
                styled = true;
                scan(link.part, element -> {});
            } else if (link.type.endsWith("/sharedStrings") && entry(link.part) != null) {
                sharesTexts = types.stream().anyMatch(type -> type.endsWith(".sharedStrings+xml"));
                scan(link.part, element -> {});
            }
        }
    }

    private void note(XMLStreamReader element, Map<String, Link> links) throws XMLStreamException {
        String name = attribute(element, "name");
        switch (element.getLocalName()) {
            case "workbook" -> {
                if (String.valueOf(element.getNamespaceURI()).contains("purl.oclc.org")) {
                    throw refusal("it is in the format Strict Open XML; save it as an Excel Workbook (.xlsx)");
                }
            }
            case "sheet" -> {
                Link link = links.get(attribute(element, "id"));
                if (link != null && link.type.endsWith("/worksheet")) {
                    sheets.put(name, link.part);
                }
            }
            case "definedName" -> {
                if (attribute(element, "localSheetId").isEmpty() && !name.startsWith("_xl")) {
                    ranges.put(name, element.getElementText());
                }
            }
            case "calcPr" -> uncalculated = Set.of("1", "true").contains(attribute(element, "fullCalcOnLoad"));
            default -> {}
        }
    }

    /** Returns the parts that a part refers to, by their identifiers. */
    private Map<String, Link> links(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        if (entry(list) == null) {
            throw otherFormat();
        }
        Map<String, Link> links = new LinkedHashMap<>();
        scan(list, element -> {
            String target = attribute(element, "Target");
            links.put(
                    attribute(element, "Id"),
                    new Link(
                            attribute(element, "Type"),
                            target.startsWith("/") ? target.substring(1) : folder + target));
        });
        return links;
    }

    /** Returns the sheets' names, in their order. */
    List<String> sheets() {
        return List.copyOf(sheets.keySet());
    }

    /** Returns what each name stands for, such as {@code Sales!$A$1:$D$9}. The names' case does not matter. */
    Map<String, String> ranges() {
        return ranges;
    }

    boolean isStyled() {
        return styled;
    }

    /** Returns whether it has the list of texts to which cells refer. Without that, the library reads them as empty. */
    boolean sharesTexts() {
        return sharesTexts;
    }

    /** Returns whether the program that wrote the file has left its formulas for a spreadsheet to calculate. */
    boolean isUncalculated() {
        return uncalculated;
    }

    void scanSheet(String sheet, Visitor visitor) throws IOException, XMLStreamException {
        scan(Objects.requireNonNull(sheets.get(sheet)), visitor);
    }

    private void scan(String part, Visitor visitor) throws IOException, XMLStreamException {
        ZipEntry entry = entry(part);
        if (entry == null) {
            throw new ZipException(part + " is missing");
        } else if (entry.getSize() > MOST_BYTES) {
            throw ModelException.input(
                    "file-too-large",
                    "a part of it unpacks to more than the limit of 1 GB; remove the rows and columns that"
                            + " are not needed",
                    Location.NONE);
        }
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream unpacked = zip.getInputStream(entry)) {
            CheckedInputStream bytes =
                    new CheckedInputStream(ByteStreams.limit(unpacked, entry.getSize()), new CRC32());
            XMLStreamReader reader = factory.createXMLStreamReader(bytes);
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamReader.START_ELEMENT) {
                    visitor.visit(reader);
                }
            }
            if (bytes.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(part + " fails its checksum");
            }
        }
    }

    private @Nullable ZipEntry entry(String part) {
        return zip.stream()
                .filter(entry -> entry.getName().equalsIgnoreCase(part))
                .findFirst()
                .orElse(null);
    }

    /** Returns an attribute in any namespace, or the empty text. */
    static String attribute(XMLStreamReader element, String name) {
        for (int index = 0; index < element.getAttributeCount(); index++) {
            if (element.getAttributeLocalName(index).equals(name)) {
                return element.getAttributeValue(index);
            }
        }
        return "";
    }

    private static ModelException otherFormat() {
        return refusal("it is another kind of document, such as .ods or .xlsb; save it as an Excel Workbook (.xlsx)");
    }

    /** Returns the failure of a file that cannot be read as a workbook. It has no place yet. */
    static ModelException refusal(String reason) {
        return ModelException.input("unreadable-workbook", reason, Location.NONE);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
