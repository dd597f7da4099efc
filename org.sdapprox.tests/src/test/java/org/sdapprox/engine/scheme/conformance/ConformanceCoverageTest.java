package org.sdapprox.engine.scheme.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Modifier;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

class ConformanceCoverageTest {
    @Test
    void everySchemeInheritsTheSuite() {
        List<String> covered = ReflectionSupport.findAllClassesInPackage(
                        getClass().getPackageName(),
                        type -> SchemeConformance.class.isAssignableFrom(type)
                                && !Modifier.isAbstract(type.getModifiers()),
                        name -> name.contains("Test"))
                .stream()
                .map(type -> ((SchemeConformance) ReflectionSupport.newInstance(type)).name())
                .toList();
        assertEquals(
                List.of(),
                Catalogue.entries().stream()
                        .map(SchemeEntry::name)
                        .filter(name -> !covered.contains(name))
                        .toList(),
                "these schemes need a subclass of SchemeConformance");
    }
}
