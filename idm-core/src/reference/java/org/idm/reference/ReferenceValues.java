package org.idm.reference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Results;
import org.idm.core.reference.Comparison;
import org.idm.core.reference.ReferenceCase;
import org.junit.jupiter.api.DynamicTest;

/** Holds a module to its own share of the cases that {@code idm validate} runs. */
public final class ReferenceValues {
    private ReferenceValues() {}

    public static Stream<DynamicTest> forEach(String file, Function<ReferenceCase, List<Comparison>> run)
            throws IOException {
        return ReferenceCase.parse(file, Files.readString(Path.of("src/main/reference", file))).stream()
                .map(reference -> DynamicTest.dynamicTest(
                        reference.command(),
                        () -> assertEquals(
                                List.of(),
                                run.apply(reference).stream()
                                        .filter(found -> !found.holds())
                                        .toList())));
    }

    public static Stream<DynamicTest> of(String file, Function<Options, Results> run) throws IOException {
        return forEach(file, reference -> reference.compare(run.apply(new Options(reference.command()))));
    }
}
