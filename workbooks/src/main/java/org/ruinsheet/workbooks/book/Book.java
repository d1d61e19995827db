package org.ruinsheet.workbooks.book;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.workbooks.formula.Area;
import org.ruinsheet.workbooks.formula.Expression;
import org.ruinsheet.workbooks.formula.References;

/** A workbook's cells and names as they were read, and the inputs that have been changed since. */
public final class Book {
    /** In the grid of edits, a cell that was emptied. */
    private static final Object CLEARED = new Object();

    /** A range whose size has changed. */
    record Resize(Area from, Area to) {}

    private final List<Page> pages;
    private final Names names;
    private final BiFunction<String, Integer, Area> tables;
    private final List<Grid> edits = new ArrayList<>();
    private final List<Resize> resizes = new ArrayList<>();

    Book(List<Page> pages, Names names, BiFunction<String, Integer, Area> tables) {
        this.pages = pages;
        this.names = names;
        this.tables = tables;
        pages.forEach(page -> edits.add(new Grid()));
    }

    /** A book whose inputs can be changed without touching this one. */
    public Book copy() {
        Book copy = new Book(pages, new Names(names.all()), tables);
        IntStream.range(0, pages.size())
                .forEach(sheet -> copy.edits.set(sheet, edits.get(sheet).copy()));
        copy.resizes.addAll(resizes);
        return copy;
    }

    public int sheetCount() {
        return pages.size();
    }

    public String sheetName(int sheet) {
        return pages.get(sheet).name();
    }

    public boolean hasNoFormulas() {
        return formulas().isEmpty();
    }

    public boolean callsRuinsheet() {
        return formulas().stream().anyMatch(Formula::callsRuinsheet);
    }

    /** The user's own names. */
    public List<DefinedName> listedNames() {
        return names.all().stream().filter(DefinedName::listed).toList();
    }

    /** The cells at a fixed address on a named sheet; null for any other expression. */
    public @Nullable Area area(Expression expression) {
        if (expression instanceof Expression.Reference reference && reference.sheet() != null) {
            int sheet = sheet(reference.sheet());
            return sheet < 0 ? null : reference.area().onSheet(sheet);
        }
        return null;
    }

    /** Such as {@code Inputs!B2:C5}. */
    public String address(Area area) {
        return References.onSheet(sheetName(area.sheet()), area.address());
    }

    /** A sheet's index, or -1. */
    int sheet(String name) {
        for (int sheet = 0; sheet < pages.size(); sheet++) {
            if (sheetName(sheet).equalsIgnoreCase(name)) {
                return sheet;
            }
        }
        return -1;
    }

    Page page(int sheet) {
        return pages.get(sheet);
    }

    Names names() {
        return names;
    }

    Area tablePart(String text, int row) {
        return tables.apply(text, row);
    }

    /** The formulas that no input has replaced, sheet by sheet and row by row. */
    List<Formula> formulas() {
        return pages.stream()
                .flatMap(page -> page.formulas().stream())
                .filter(formula -> !isEdited(
                        formula.range().sheet(),
                        formula.range().firstRow(),
                        formula.range().firstColumn()))
                .toList();
    }

    /** What was put in a cell, or else what the file holds there. */
    @Nullable
    Object value(int sheet, int row, int column) {
        Object edit = edits.get(sheet).get(row, column);
        if (edit == null) {
            return pages.get(sheet).stored().get(row, column);
        }
        return CLEARED.equals(edit) ? null : edit;
    }

    void put(int sheet, int row, int column, @Nullable Object value) {
        edits.get(sheet).set(row, column, value == null ? CLEARED : value);
    }

    boolean isEdited(int sheet, int row, int column) {
        return edits.get(sheet).get(row, column) != null;
    }

    /** Visits a sheet's edited cells, row by row. */
    void forEachEdit(int sheet, Area.Visitor visitor) {
        edits.get(sheet).forEach(visitor);
    }

    boolean hasEdits() {
        return edits.stream().anyMatch(grid -> grid.height() > 0)
                || names.all().stream().anyMatch(DefinedName::changed);
    }

    /** From A1 to the last row and column that hold anything. */
    Area extent(int sheet) {
        Grid stored = pages.get(sheet).stored();
        Grid edited = edits.get(sheet);
        return new Area(
                sheet,
                0,
                0,
                Math.max(1, Math.max(stored.height(), edited.height())) - 1,
                Math.max(1, Math.max(stored.width(), edited.width())) - 1);
    }

    /** Notes a range's new size, and gives it to the names of exactly that range. */
    void resize(Area from, Area to) {
        resizes.add(new Resize(from, to));
        for (DefinedName name : names.all()) {
            // The name of one cell may mean a table's corner, so it stays.
            if (!from.isCell() && from.equals(area(name.definition()))) {
                move(name, to);
            }
        }
    }

    void move(DefinedName name, Area to) {
        names.put(name.redefined(new Expression.Reference(sheetName(to.sheet()), to.onSheet(0), true)));
    }

    List<Resize> resizes() {
        return resizes;
    }
}
