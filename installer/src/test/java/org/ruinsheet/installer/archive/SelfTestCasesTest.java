package org.ruinsheet.installer.archive;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.ruinsheet.addin.catalog.FunctionCatalog;
import org.ruinsheet.addin.catalog.WorksheetFunction;

class SelfTestCasesTest {
    @Test
    void callEveryFunction() {
        assertThat(FunctionCatalog.all().stream().map(WorksheetFunction::name))
                .as("functions with no row in self-test.tsv")
                .filteredOn(name -> SelfTest.cases().stream()
                        .noneMatch(each -> each.formula().contains(name + "(")))
                .isEmpty();
    }

    @Test
    void knowTheirValuesWithoutRuinsheet() {
        assertThat(SelfTest.cases()).allSatisfy(each -> assertThat(each.known()).doesNotContain("RUIN."));
    }

    @Test
    void holdNoTextTooLongForExcel() {
        assertThat(SelfTest.cases())
                .allSatisfy(each -> assertThat(each.formula().split("\""))
                        .allSatisfy(part -> assertThat(part).hasSizeLessThan(256)));
    }
}
