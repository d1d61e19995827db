package org.ruinsheet.workbooks.book;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationConstraint;
import org.apache.poi.ss.usermodel.DataValidationConstraint.OperatorType;
import org.apache.poi.ss.usermodel.DataValidationConstraint.ValidationType;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.workbooks.formula.Area;
import org.ruinsheet.workbooks.formula.Values;
import org.ruinsheet.workbooks.tables.Numbers;

/**
 * A sheet's data validation, where it is a fixed list or a comparison with fixed numbers.
 *
 * @param message what the spreadsheet would tell someone who broke it
 */
record Rule(Area area, Predicate<Object> allows, String message) {
    static List<Rule> of(XSSFSheet sheet, int index) {
        List<Rule> rules = new ArrayList<>();
        for (DataValidation validation : sheet.getDataValidations()) {
            Predicate<Object> test = test(validation.getValidationConstraint());
            if (test != null
                    && validation.getShowErrorBox()
                    && validation.getErrorStyle() == DataValidation.ErrorStyle.STOP) {
                String message = Objects.requireNonNullElse(
                        validation.getErrorBoxText(), "The cell's data validation refuses it.");
                for (CellRangeAddress range : validation.getRegions().getCellRangeAddresses()) {
                    rules.add(new Rule(BookReader.area(index, range), test, message));
                }
            }
        }
        return rules;
    }

    private static @Nullable Predicate<Object> test(DataValidationConstraint constraint) {
        int type = constraint.getValidationType();
        String first = Objects.toString(constraint.getFormula1(), "");
        if (type == ValidationType.LIST && first.matches("\"[^\"]*\"")) {
            List<String> choices =
                    List.of(first.substring(1, first.length() - 1).split(",", -1));
            return value -> choices.stream()
                    .anyMatch(choice ->
                            choice.strip().equalsIgnoreCase(Values.text(value)) || value.equals(Numbers.typed(choice)));
        }
        Double low = Numbers.typed(first);
        Double high = Numbers.typed(Objects.toString(constraint.getFormula2(), first));
        if ((type != ValidationType.DECIMAL && type != ValidationType.INTEGER) || low == null || high == null) {
            return null;
        }
        return value -> value instanceof Double number
                && (type == ValidationType.DECIMAL || number == Math.rint(number))
                && compares(number, constraint.getOperator(), low, high);
    }

    private static boolean compares(double number, int operator, double low, double high) {
        return switch (operator) {
            case OperatorType.BETWEEN -> number >= low && number <= high;
            case OperatorType.NOT_BETWEEN -> number < low || number > high;
            case OperatorType.EQUAL -> number == low;
            case OperatorType.NOT_EQUAL -> number != low;
            case OperatorType.GREATER_THAN -> number > low;
            case OperatorType.LESS_THAN -> number < low;
            case OperatorType.GREATER_OR_EQUAL -> number >= low;
            default -> number <= low;
        };
    }
}
