package org.sdapprox.engine.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.multistage.path.PathSummary.Member;
import org.sdapprox.engine.solve.outcomes.OutcomeSummary;

class FanFamilyTest {
    private static Member member(String text) {
        String[] parts = text.split("@", -1);
        return new Member(
                Integer.parseInt(parts[1]),
                OutcomeSummary.Entry.of(parts[0], new double[] {1}, new double[] {1}, 0, Double.POSITIVE_INFINITY)
                        .orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x[1,1]@1 x[1,2]@2 x[2,1]@1 x[2,2]@2             | x[1,t]:1,2 x[2,t]:1,2
            x[0,'a,]']@1 x[1,'a,]']@2 y@2 z[5]@3            | x[t-1,'a,]']:1,2
            x[jan,a]@1 x[feb,a]@2 x[jan,b]@1 x[feb,b]@2     | x[*,a]:1,2 x[*,b]:1,2
            x[1]@1 x[2]@1 x[3]@2 x[4]@2                     | x[*]:1,1.5,2,2.5
            x[1,a]@1 x[1,b]@2 x[2,a]@3 x[2,b]@4             | x[*,*]:1,2,3,4
            o[1]@1 o[1]@2 o[2]@2 o[2]@3 o[3]@3              | o[t]:1,2,3 o[t-1]:2,3
            h[2]-o[1]@2 h[3]-o[2]@3                         | h[t]-o[t-1]:2,3
            """)
    void membersThatDifferOnlyInTimeFormASeries(String members, String series) {
        assertEquals(
                series,
                FanFamily.of(Stream.of(members.split(" "))
                                .map(FanFamilyTest::member)
                                .toList())
                        .stream()
                        .flatMap(family -> family.fans().stream())
                        .map(fan -> fan.ribs().stream()
                                .map(rib -> Words.number(rib.time()))
                                .collect(Collectors.joining(",", fan.name() + ":", "")))
                        .collect(Collectors.joining(" ")));
    }
}
