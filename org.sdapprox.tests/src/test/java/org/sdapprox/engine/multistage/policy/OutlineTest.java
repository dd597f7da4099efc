package org.sdapprox.engine.multistage.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class OutlineTest {
    @Test
    void anotherDivisionOfTheModelIsNamed() {
        Outline stored = Outline.read(new Fields(new Outline(List.of("held[2] - owed[2]"), 2, "a").json()));
        assertEquals(Optional.empty(), stored.difference(new Outline(List.of("held[2]-owed[2]"), 2, "a")));
        assertEquals(
                Optional.of("hands on held[2] - owed[2] in the file, and held[2] and owed[2] here"),
                stored.difference(new Outline(List.of("held[2]", "owed[2]"), 2, "a")));
        assertEquals(
                Optional.of("has 2 nodes in the file, and 3 here"),
                stored.difference(new Outline(stored.states(), 3, "a")));
        assertTrue(stored.difference(new Outline(stored.states(), 2, "b")).isPresent());
    }
}
