package org.sdapprox.engine.scheme.conformance;

import java.util.List;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.solve.Models;

class LowerDimConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "lowerdim";
    }

    @Override
    double accuracy() {
        return 1e-4;
    }

    @Override
    List<SchemeSpec> variants() {
        return List.of(Models.spec("lowerdim(n = 32)"));
    }
}
