"""Writes the workbooks of WorkbookTest. Needs openpyxl, XlsxWriter and LibreOffice; run it in its own folder."""
import datetime as dt
import os
import subprocess
import tempfile

import openpyxl
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.workbook.defined_name import DefinedName

DATES = [["k", "p"], [dt.date(2024, 2, 29), 1], [dt.datetime(2024, 3, 1, 14, 30), 2], [dt.time(6, 15), 3],
         [dt.date(1999, 12, 1), 4]]
SHEETS = {
    "Plain": [["Prices in 2024"], [], [None, "K", "note", "P"], [None, "a", "x", 1.234], [],
              [None, 7, None, 0.25, None, "a remark"], [None, "007", None, -1e-7], [None, "c", None, True]],
    "Formulas": [["k", "p"], ["a", "=2*3"], ['="b"&"c"', "=B2/4"], ["d", '=IF(B2>0,"",1)'], ["=0.1+0.2", "=B2>1"],
                 ["e", "=B2-6"]],
    "Texts": [["k", "p"], ["a", "1.200"], ["12", " 2,5 "], ["c", 1.125]],
    "Dates": DATES,
    "Wide": [["Sales"], [None, dt.date(2024, 1, 1), dt.date(2024, 2, 1)], ["north", 1, 2], ["south", None, 4]],
    "Merged": [["region", "Sales"], [None, "x", "y"], ["north", 1, 2]],
    "Groups": [["k", "j", "p"], ["north", "x", 1], [None, "y", 2], ["south", "x", 3]],
    "Shared": [["k", "p"], ["a", 10], ["b"]],
    "Division": [["k", "p"], ["a", 1], ["b", "=1/0"]],
    "Lookup": [["k", "p"], ["a", 1], ["b", "=NA()"]],
    "Word": [["k", "p"], ["a", "ten"]],
    "Converted": [["k", "p"], ["a", dt.date(2024, 5, 1)]],
    "Keyless": [["k", "p"], ["a", 1], [None, 2]],
    "Headless": [["k", "x"], ["a", 1, 2]],
    "Two's": [["k", "p", None, "k", "p"], ["a", 1, None, "c", 3], ["b", 2, None, "d", 4], [], ["z", 0, None, "z", 0]],
    "Empty": [],
}


def book(sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return made


cells = book(SHEETS)
cells["Plain"]["D4"].number_format = '[Red]#,##0.0 "days"'
cells["Plain"]["D6"].number_format = "0%"
cells["Plain"]["D7"].number_format = "0.00E+00"
cells["Plain"].row_dimensions[7].hidden = True
cells["Dates"]["A5"].number_format = "mmm-yy"
for name, area in ("Merged", "A1:A2"), ("Merged", "B1:C1"), ("Groups", "A2:A3"), ("Shared", "B2:B3"):
    cells[name].merge_cells(area)
cells.defined_names.append(DefinedName("Right", attr_text="'Two''s'!$D$1:$E$2"))
cells.defined_names.append(DefinedName("Heading", attr_text="'Two''s'!$A$1:$B$1"))
cells.save("openpyxl.xlsx")
with tempfile.TemporaryDirectory(dir=".") as folder:
    subprocess.run(["soffice", "--headless", "--convert-to", "xlsx", "--outdir", folder, "openpyxl.xlsx"], check=True)
    os.replace(os.path.join(folder, "openpyxl.xlsx"), "libreoffice.xlsx")

mac = book({"Dates": DATES})
mac.epoch = CALENDAR_MAC_1904
mac.save("1904.xlsx")

# XlsxWriter stores 0 as the result of a formula, unless it is told another.
with xlsxwriter.Workbook("xlsxwriter.xlsx") as made:
    for name, result in ("Formulas", 0), ("Given", 6):
        sheet = made.add_worksheet(name)
        sheet.write_row(0, 0, ["k", "p"])
        sheet.write(1, 0, "a\r\nb")
        sheet.write_formula(1, 1, "=2*3", None, result)
