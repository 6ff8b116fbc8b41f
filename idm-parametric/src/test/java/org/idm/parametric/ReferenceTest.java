package org.idm.parametric;

import java.io.IOException;
import java.util.stream.Stream;
import org.idm.reference.ReferenceValues;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ReferenceTest {
    @TestFactory
    Stream<DynamicTest> colonGivesTheReferenceValues() throws IOException {
        return ReferenceValues.of(
                "parametric.txt", options -> options.analysis().run(options.trial()));
    }
}
