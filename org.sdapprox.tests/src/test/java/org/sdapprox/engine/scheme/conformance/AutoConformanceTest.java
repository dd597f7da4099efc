package org.sdapprox.engine.scheme.conformance;

class AutoConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "auto";
    }

    @Override
    double accuracy() {
        return 1e-12;
    }
}
