package org.sdapprox.engine.scheme.conformance;

import java.util.List;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.solve.Models;

class BoxConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "box";
    }

    @Override
    double accuracy() {
        return 1e-12;
    }

    @Override
    List<SchemeSpec> variants() {
        return List.of(Models.spec("box(fraction = 0.8)"));
    }
}
