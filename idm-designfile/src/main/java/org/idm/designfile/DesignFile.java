package org.idm.designfile;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.idm.api.InvalidInputException;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.designfile.json.DesignReader;
import org.idm.designfile.json.DesignWriter;
import org.idm.io.json.Json;
import org.idm.simulation.Simulation;
import org.idm.simulation.TrialDesign;

/**
 * A trial design with its unit of time, as the format {@code idm-design/1} holds it. Reading ends with a {@link CancellationException} if the thread is
 * interrupted, which it then stays. Immutable.
 */
public final class DesignFile {
    private final TrialDesign design;
    private final Optional<DesignReader> source;

    private DesignFile(TrialDesign design, Optional<DesignReader> source) {
        this.design = design;
        this.source = source;
    }

    /** Returns the file that holds a design. */
    public static DesignFile of(TrialDesign design) {
        return new DesignFile(design, Optional.empty());
    }

    /**
     * Reads a file, and the saved results and the life table that it names.
     *
     * @param file to whose folder those names are relative
     * @param catalog the families and measures, for arms that are given by medians
     * @throws InvalidInputException if a file cannot be read, or for an unknown key or an impossible value, which it names
     */
    public static DesignFile read(Path file, Catalog catalog) {
        return of(DesignReader.read(() -> Json.read(file), DesignReader.folderOf(file), catalog));
    }

    /**
     * Reads a stream to its end, as {@link #read(Path, Catalog)} does a file, and leaves it open.
     *
     * @param in the bytes of a file
     * @param name what messages call it
     * @param folder to which the names of files in it are relative; it does not confine them
     * @param catalog the families and measures, for arms that are given by medians
     */
    public static DesignFile read(InputStream in, String name, Path folder, Catalog catalog) {
        return of(DesignReader.read(() -> Json.read(in, name), folder, catalog));
    }

    private static DesignFile of(DesignReader read) {
        return new DesignFile(read.design, Optional.of(read));
    }

    /** Returns the design. */
    public TrialDesign design() {
        return design;
    }

    /** Returns the unit of its times, if the file states one. */
    public Optional<String> timeUnit() {
        return source.flatMap(read -> read.timeUnit);
    }

    /** Returns the simulation of the design. A unit that the file states takes the place of that of the analysis. */
    public Simulation simulation(Analysis analysis) {
        return Simulation.of(timeUnit().map(analysis::withTimeUnit).orElse(analysis), design);
    }

    /** Returns the file with another design, such as a solved one, and with the same unit of time and life table. */
    public DesignFile withDesign(TrialDesign other) {
        return new DesignFile(other, source);
    }

    /**
     * Writes the design. Hazards that were read as medians or from saved results are written so again; others are written out.
     *
     * @param out it is left open
     * @param folder where the file will lie; files within it are named relative to it, and others in full
     * @throws InvalidInputException before anything is written, if the format cannot hold the design
     * @throws IOException if the writer fails
     */
    public void write(Writer out, Path folder) throws IOException {
        Json.write(new DesignWriter(design, source, folder).members(), out);
    }

    /** Returns the design. */
    @Override
    public String toString() {
        return design.toString();
    }
}
