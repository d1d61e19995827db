package org.ruinsheet.workbooks.scenarios;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of a scenario file.
 *
 * @param inputs by the workbook's names; an input that is absent keeps the workbook's value, and null empties it
 */
public record Scenario(String name, Map<String, @Nullable Object> inputs) {}
