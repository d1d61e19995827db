package org.ruinsheet.installer.archive;

import com.exceljava.jinx.ExcelArgument;
import java.util.List;
import java.util.Locale;
import org.ruinsheet.addin.catalog.FunctionCatalog;
import org.ruinsheet.addin.catalog.Resources;
import org.ruinsheet.addin.catalog.WorksheetFunction;

/** Writes docs/functions.md from the annotations. */
final class FunctionReference {
    private static final String INTRODUCTION = "org/ruinsheet/installer/archive/functions-introduction.md";

    private FunctionReference() {}

    /** As in {@code RUIN.PROB(model, reserves, horizon, [event], [method])}. */
    static String usage(WorksheetFunction function) {
        List<String> names =
                arguments(function).stream().map(ExcelArgument::value).toList();
        return function.name() + "(" + String.join(", ", names)
                + (names.size() < function.arguments().size() ? ", ...)" : ")");
    }

    /** The arguments, less the repeats of numbered ones such as {@code key2}. */
    static List<ExcelArgument> arguments(WorksheetFunction function) {
        return function.arguments().stream()
                .filter(argument -> !argument.value().matches("\\[?(key|value)(?!1]?$)\\d+]?"))
                .toList();
    }

    static String markdown() {
        StringBuilder page = new StringBuilder(Resources.text(INTRODUCTION));
        page.append("\n| Function | Result |\n|---|---|\n");
        for (WorksheetFunction function : FunctionCatalog.all()) {
            String anchor = function.name().replace(".", "").toLowerCase(Locale.ROOT);
            page.append("| [" + function.name() + "](#" + anchor + ") | "
                    + cell(function.annotation().description()) + " |\n");
        }
        for (WorksheetFunction function : FunctionCatalog.all()) {
            page.append("\n## " + function.name() + "\n\n    " + usage(function) + "\n\n"
                    + function.annotation().description() + "\n");
            if (!function.arguments().isEmpty()) {
                page.append("\n| Argument | Meaning |\n|---|---|\n");
            }
            for (ExcelArgument argument : arguments(function)) {
                page.append("| `" + argument.value() + "` | " + cell(argument.description()) + " |\n");
            }
        }
        return page.toString();
    }

    private static String cell(String text) {
        return text.replace("|", "\\|");
    }
}
