package org.ruinsheet.workbooks.templates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ruinsheet.workbooks.templates.TemplateBooks.assertRows;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ruinsheet.addin.catalog.Version;
import org.ruinsheet.workbooks.cli.UserBook;

/** Against the tables of Castañer, Claramunt and Lefèvre ("bivariate") and of the multirisk stop-loss paper. */
class StopLossTemplateTest {
    private static UserBook book;

    @BeforeAll
    static void calculate(@TempDir Path folder) throws IOException {
        book = new UserBook(TemplateBooks.create("stop-loss", folder));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @CsvSource(delimiter = '|', textBlock = """
            bivariate 1 | ruin_either            |  0 | 6e-5   | 0.5175
            bivariate 1 | ruin_cedent            |  0 | 6e-5   | 0.4760
            bivariate 1 | ruin_reinsurer         |  0 | 6e-5   | 0.2871
            bivariate 1 | ruin_both              |  0 | 6e-5   | 0.2455
            bivariate 3 | ruin_gross             |  0 | 6e-5   | 0.5412
            multirisk 1 | cedent_premium         |  0 | 2e-6   | 0.798119
            multirisk 1 | reinsurer_premium      |  0 | 2e-6   | 0.251881
            bivariate 1 | table_either           |  0 | 6e-5   | 0.7362 0.6825 0.6663 0.6602 0.6581; 0.7065 0.6225 0.5785 0.5654 0.5607
            bivariate 1 | table_either           | 25 | 6e-5   | 0.6834 0.5649 0.4587 0.4192 0.3961
            bivariate 1 | table_both             | 25 | 6e-5   | 0.3600 0.3107 0.2152 0.1558 0.0799
            bivariate 1 | table_cedent           |  3 | 6e-5   | 0.6577 0.6577; 0.5596 0.5596
            bivariate 1 | table_reinsurer        | 10 | 6e-5   | 0.6566 0.4887 0.2871 0.1882 0.0891
            bivariate 2 | table_solvent          |  0 | 6e-5   | 0.5842 0.4568 0.4346 0.3797 0.3420; 0.6787 0.5252 0.5022 0.4419 0.4035
            bivariate 2 | table_solvent          | 25 | 6e-5   | 0.8746 0.8069 0.7612 0.7262 0.7025
            bivariate 3 | table_gross            |  4 | 6e-5   | 0.6416; 0.3213 0.4550
            bivariate 3 | table_net              |  4 | 6e-5   | 0.6577; 0.2353 0.3698
            bivariate 4 | table_difference       |  0 | 6e-5   | 0.1462 0.1425 0.0897 0.0619 0.0301
            bivariate 4 | table_relative         | 25 | 6e-5   | 0.5034 0.3879 0.2382 0.1667 0.0813
            bivariate 5 | best_premium           |  4 | 1e-9   | 0.37 0.36 0.2 0.01; 0.5 0.45 0.2 0.07
            bivariate 5 | best_premium_survival  |  0 | 1e-6   | 0.463902 0.576772 0.618062
            bivariate 6 | best_reserves          | 12 | 1e-6   | 0.35 0.45 0.334697; 0.55 0.45 0.305965
            bivariate 6 | best_reserves_survival |  0 | 1e-6   | 0.415458 0.520096; 0.517466 0.568782; 0.597644 0.612810; 0.632158 0.652593
            multirisk 1 | layer_premiums         | 12 | 2e-6   | 0.909166 0.140834; 0.838675 0.211325; 0.766944 0.283056
            multirisk 1 | layer_losses           |  1 | 2e-6   | 0.077457
            multirisk 1 | layer_loadings         |  0 | 2e-6   | 0.045802 0.035151 0.024763 0.006809 0.032617 0.018566 0.042658 0.038110 0.032676
            multirisk 2 | lower_any              | 15 | 1.1e-4 | 0.5360 0.3936 0.3100 0.2994 0.2920
            multirisk 2 | upper_any              | 15 | 1.1e-4 | 0.5392 0.3964 0.3124 0.3017 0.2941
            multirisk 2 | lower_cedent           |  4 | 1.1e-4 | 0.5143; 0.3698
            multirisk 2 | upper_cedent           |  4 | 1.1e-4 | 0.5177; 0.3724
            multirisk 2 | lower_reinsurer        |  0 | 1.1e-4 | 0.5360 0.3209 0.1072 0.0773 0
            multirisk 2 | upper_reinsurer        |  0 | 1.1e-4 | 0.5392 0.3234 0.1087 0.0784 0
            """)
    void holdsThePapersTables(String table, String name, int skipped, double tolerance, String figures) {
        assertRows(book, name, skipped, tolerance, figures);
    }

    @Test
    void saysTheAnswerInWordsAndRecordsHowItWasFound() {
        assertThat(book.rows("Overview").toString())
                .contains(
                        "Within 5 periods",
                        "is ruined is 51.8%",
                        "lowers the cedent's own risk of ruin from 54.1% to 47.6%")
                .contains(
                        "StopLoss(retention=0.8, limit=0.7)",
                        "Lattice(span=0.01, rounding=down)",
                        "Ruinsheet " + Version.current());
    }
}
