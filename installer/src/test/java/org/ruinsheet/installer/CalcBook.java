package org.ruinsheet.installer;

import static org.ruinsheet.installer.RunningCalc.as;

import com.sun.star.beans.PropertyValue;
import com.sun.star.beans.XPropertySet;
import com.sun.star.container.XIndexAccess;
import com.sun.star.frame.XDispatchHelper;
import com.sun.star.frame.XDispatchProvider;
import com.sun.star.frame.XFrame;
import com.sun.star.frame.XModel;
import com.sun.star.frame.XStorable;
import com.sun.star.lang.XComponent;
import com.sun.star.sheet.XArrayFormulaRange;
import com.sun.star.sheet.XCalculatable;
import com.sun.star.sheet.XCellRangeData;
import com.sun.star.sheet.XCellRangeReferrer;
import com.sun.star.sheet.XNamedRanges;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.XCell;
import com.sun.star.table.XCellRange;
import com.sun.star.uno.AnyConverter;
import com.sun.star.util.XCloseable;
import java.nio.file.Path;
import java.util.Arrays;
import org.ruinsheet.addin.actions.Action;

/** A workbook that is open in Calc. A place is a name, or an address on the first sheet. */
record CalcBook(XComponent document) implements AutoCloseable {
    /** Enters a number, text or formula, as a user types it. */
    CalcBook type(String place, String input) throws Exception {
        as(XPropertySet.class, cell(place)).setPropertyValue("FormulaLocal", input);
        return this;
    }

    /** As Ctrl+Shift+Enter does. */
    void typeArray(String place, String formula) throws Exception {
        as(XArrayFormulaRange.class, range(place)).setArrayFormula(formula);
    }

    /** A number, text or {@link Workbooks#ERROR}. */
    Object value(String place) throws Exception {
        return values(range(place))[0][0];
    }

    /** From A1 to the given cell. */
    Object[][] values(String sheet, int lastRow, int lastColumn) throws Exception {
        Object cells = as(XSpreadsheetDocument.class, document).getSheets().getByName(sheet);
        return values(as(XCellRange.class, cells).getCellRangeByPosition(0, 0, lastColumn, lastRow));
    }

    void calculateAll() {
        as(XCalculatable.class, document).calculateAll();
    }

    Path saveAs(Path file) throws Exception {
        PropertyValue filter = new PropertyValue();
        filter.Name = "FilterName";
        filter.Value = file.toString().endsWith(".ods") ? "calc8" : "Calc MS Excel 2007 XML";
        as(XStorable.class, document).storeToURL(file.toUri().toString(), new PropertyValue[] {filter});
        return file;
    }

    /** Clicks an item of the Ruinsheet menu. */
    void choose(RunningCalc calc, Action action) throws Exception {
        XFrame frame = as(XModel.class, document).getCurrentController().getFrame();
        frame.activate();
        as(XDispatchHelper.class, calc.service("com.sun.star.frame.DispatchHelper"))
                .executeDispatch(
                        as(XDispatchProvider.class, frame),
                        "service:org.ruinsheet.addin.calc.CalcMenu?" + action,
                        "_self",
                        0,
                        new PropertyValue[0]);
    }

    @Override
    public void close() throws Exception {
        as(XCloseable.class, document).close(true);
    }

    private static Object[][] values(XCellRange range) {
        Object[][] rows = as(XCellRangeData.class, range).getDataArray();
        for (Object[] row : rows) {
            Arrays.setAll(row, i -> AnyConverter.isVoid(row[i]) ? Workbooks.ERROR : row[i]);
        }
        return rows;
    }

    private XCell cell(String place) throws Exception {
        return range(place).getCellByPosition(0, 0);
    }

    private XCellRange range(String place) throws Exception {
        XNamedRanges names =
                as(XNamedRanges.class, as(XPropertySet.class, document).getPropertyValue("NamedRanges"));
        if (names.hasByName(place)) {
            return as(XCellRangeReferrer.class, names.getByName(place)).getReferredCells();
        }
        Object first = as(
                        XIndexAccess.class,
                        as(XSpreadsheetDocument.class, document).getSheets())
                .getByIndex(0);
        return as(XCellRange.class, first).getCellRangeByName(place);
    }
}
