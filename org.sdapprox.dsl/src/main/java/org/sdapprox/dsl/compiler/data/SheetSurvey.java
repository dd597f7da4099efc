package org.sdapprox.dsl.compiler.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A first pass over a sheet, for the merged cells and for the formulas that have no result. */
final class SheetSurvey {
    /** The library compares each cell with every array formula before it, and makes this many in about ten seconds. */
    private static final long MOST_COMPARISONS = 1_000_000_000;

    private final List<Area> merged = new ArrayList<>();
    private final Map<Integer, BitSet> uncalculatedRows = new HashMap<>();
    private final boolean placeholders;
    private final boolean sharesTexts;
    private int row;
    private int column;
    private String type = "";
    private boolean formula;
    private long arrayFormulas;
    private long comparisons;

    private SheetSurvey(WorkbookParts parts) {
        placeholders = parts.isUncalculated();
        sharesTexts = parts.sharesTexts();
    }

    static SheetSurvey of(WorkbookParts parts, String sheet) throws IOException, XMLStreamException {
        SheetSurvey survey = new SheetSurvey(parts);
        parts.scanSheet(sheet, survey::visit);
        survey.merged.sort(Comparator.comparingInt(Area::top));
        return survey;
    }

    /** Returns the merged areas, from the top down. */
    List<Area> merged() {
        return merged;
    }

    boolean isUncalculated(int atRow, int atColumn) {
        BitSet rows = uncalculatedRows.get(atColumn);
        return rows != null && rows.get(atRow);
    }

    private void visit(XMLStreamReader element) throws XMLStreamException {
        switch (element.getLocalName()) {
            case "row" -> {
                String number = WorkbookParts.attribute(element, "r");
                row = number.isEmpty() ? row + 1 : Integer.parseInt(number);
                column = -1;
            }
            case "c" -> startCell(element);
            case "f" -> {
                // Extensions after the cells have elements of this name too, with a prefix of their own.
                formula = String.valueOf(element.getNamespaceURI()).contains("openxmlformats");
                if (formula) {
                    arrayFormulas += WorkbookParts.attribute(element, "t").equals("array") ? 1 : 0;
                    mark(true);
                }
            }
            case "v", "is" -> {
                if (formula) {
                    mark(element.getLocalName().equals("v") && isNoResult(element.getElementText()));
                }
            }
            case "mergeCell" ->
                Area.parse(WorkbookParts.attribute(element, "ref")).ifPresent(merged::add);
            default -> {}
        }
    }

    private void startCell(XMLStreamReader element) throws XMLStreamException {
        String address = WorkbookParts.attribute(element, "r");
        column = address.isEmpty() ? column + 1 : Area.column(address);
        type = WorkbookParts.attribute(element, "t");
        formula = false;
        comparisons += arrayFormulas;
        if (type.equals("s") && !sharesTexts) {
            throw new XMLStreamException("the shared texts are missing");
        } else if (type.equals("d")) {
            throw WorkbookParts.refusal("it stores the date in " + Area.address(row, column)
                    + " as Strict Open XML does; open it and save it as an Excel Workbook (.xlsx)");
        } else if (comparisons > MOST_COMPARISONS) {
            throw WorkbookParts.refusal("the sheet has too many array formulas; paste its values into another sheet");
        }
    }

    /** Programs that cannot calculate write no result, or a 0 in its place. Only a text may be empty. */
    private boolean isNoResult(String value) {
        return value.isEmpty() ? !type.equals("str") : placeholders && value.equals("0");
    }

    private void mark(boolean uncalculated) {
        uncalculatedRows.computeIfAbsent(column, first -> new BitSet()).set(row, uncalculated);
    }
}
