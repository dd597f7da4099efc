package org.sdapprox.engine.scheme.conformance;

class ExactConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "exact";
    }

    @Override
    double accuracy() {
        return 1e-12;
    }
}
