package org.idm.core;

import java.io.IOException;
import java.util.stream.Stream;
import org.idm.reference.ReferenceValues;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ReferenceTest {
    @TestFactory
    Stream<DynamicTest> givenHazardsGiveTheReferenceValues() throws IOException {
        return ReferenceValues.of("laws.txt", options -> options.analysis().evaluate(options.spec()));
    }
}
