package org.idm.nonparametric;

import java.io.IOException;
import java.util.stream.Stream;
import org.idm.reference.ReferenceValues;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ReferenceTest {
    @TestFactory
    Stream<DynamicTest> colonGivesTheReferenceValues() throws IOException {
        return ReferenceValues.of(
                "nonparametric.txt", options -> options.analysis().run(options.trial()));
    }
}
