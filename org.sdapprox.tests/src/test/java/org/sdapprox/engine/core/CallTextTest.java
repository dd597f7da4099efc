package org.sdapprox.engine.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sdapprox.engine.core.CallText.Argument;

class CallTextTest {
    @Test
    void readsArgumentsByPositionAndByName() {
        CallText call = CallText.read(" walk ( 0.5,\n along = {d[1, 2], e}, ) ").orElseThrow();
        assertEquals("walk", call.name());
        assertEquals(
                List.of(
                        new Argument("0.5", Optional.empty(), "0.5"),
                        new Argument("along = {d[1, 2], e}", Optional.of("along"), "{d[1, 2], e}")),
                call.arguments());
        assertTrue(call.endsWithComma());
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "exact()", "exact( )"})
    void theBracketsMayBeEmptyOrAbsent(String text) {
        assertEquals(List.of(), CallText.read(text).orElseThrow().arguments());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "(n = 1)", "sample(n = 1", "sample(n = 1) more", "two words"})
    void refusesOtherForms(String text) {
        assertEquals(Optional.empty(), CallText.read(text));
    }
}
