package org.sdapprox.engine.scheme.conformance;

class JensenConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "jensen";
    }

    @Override
    double accuracy() {
        return 1e-3;
    }
}
