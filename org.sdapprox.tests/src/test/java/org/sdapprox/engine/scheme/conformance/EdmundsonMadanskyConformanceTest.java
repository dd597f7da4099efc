package org.sdapprox.engine.scheme.conformance;

class EdmundsonMadanskyConformanceTest extends SchemeConformance {
    @Override
    String name() {
        return "edmundson_madansky";
    }

    @Override
    double accuracy() {
        return 1e-3;
    }
}
