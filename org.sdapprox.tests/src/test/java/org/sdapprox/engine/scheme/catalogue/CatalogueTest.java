package org.sdapprox.engine.scheme.catalogue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.scheme.SchemeEntry;

class CatalogueTest {
    @Test
    void fillsInDefaults() {
        assertEquals(
                "sample(n = 1024, sequence = lhs)",
                Catalogue.parse(" sample ( sequence=lhs ) ", Location.NONE).toString());
    }

    @Test
    void readsItsOwnUsageLines() {
        for (SchemeEntry entry : Catalogue.entries()) {
            assertEquals(
                    entry.usage(), Catalogue.parse(entry.usage(), Location.NONE).toString());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "simple                  | unknown-scheme",
                "sample(n = 3            | bad-scheme",
                "sample(100)             | unknown-option",
                "exact(n = 1)            | unknown-option",
                "sample(n = 0)           | bad-option",
                "sample(n = 2.5)         | bad-option",
                "sample(n = NaN)         | bad-option",
                "sample(n = 1, n = 2)    | bad-option",
                "sample(sequence = grid) | bad-option",
            })
    void refusesMistakesWhereTheyStand(String text, String code) {
        Location where = new Location("model.sp", 3, 19, 6);
        ModelException failure = assertThrows(ModelException.class, () -> Catalogue.parse(text, where));
        assertEquals(code, failure.diagnostics().get(0).code());
        assertEquals(where, failure.diagnostics().get(0).location());
    }
}
