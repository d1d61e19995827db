package org.ruinsheet.workbooks.kit;

import org.jspecify.annotations.Nullable;

/** Content that is a value whatever it looks like, such as a scenario called {@code =base}. */
public record Literal(@Nullable Object value) {}
