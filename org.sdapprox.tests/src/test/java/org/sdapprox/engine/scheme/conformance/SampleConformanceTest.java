package org.sdapprox.engine.scheme.conformance;

class SampleConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "sample";
    }

    @Override
    double accuracy() {
        return 2e-2;
    }
}
