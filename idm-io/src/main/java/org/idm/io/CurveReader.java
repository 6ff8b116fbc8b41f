package org.idm.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.idm.api.DigitisedCurve;
import org.idm.api.InvalidInputException;
import org.idm.api.Trial;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.curve.CurveTable;
import org.idm.io.file.InputFiles;
import org.idm.io.format.SheetChoice;
import org.idm.io.table.WholeSheet;

/**
 * Reads digitised Kaplan-Meier curves, and the tables of numbers at risk under them, from text or xlsx. A file has the time first and the value second, with any
 * header or none. Columns {@code arm} and {@code endpoint} tell several curves apart.
 */
public final class CurveReader {
    private CurveReader() {}

    /** Reads the curves in a file. */
    public static List<DigitisedCurve> read(Path file) {
        return InputFiles.read(file, in -> curves(in, file.toString()));
    }

    /**
     * Reads the curves in a stream, and leaves it open.
     *
     * @param in the bytes of a file
     * @param name what messages call it
     */
    public static List<DigitisedCurve> read(InputStream in, String name) {
        return InputFiles.read(in, name, stream -> curves(stream, name));
    }

    /**
     * Returns curves with their numbers at risk.
     *
     * @param curves as {@link #read(Path)} gives them
     * @param file the table, with the same arms and endpoints
     */
    public static List<DigitisedCurve> withAtRisk(List<DigitisedCurve> curves, Path file) {
        return InputFiles.read(file, in -> tabled(curves, in, file.toString()));
    }

    /**
     * The same for a table in a stream, which is left open.
     *
     * @param curves as {@link #read(Path)} gives them
     * @param in the bytes of a file
     * @param name what messages call it
     */
    public static List<DigitisedCurve> withAtRisk(List<DigitisedCurve> curves, InputStream in, String name) {
        return InputFiles.read(in, name, stream -> tabled(curves, stream, name));
    }

    private static Map<CurveTable.Label, List<CurveTable.Entry>> table(InputStream in, CurveTable.Value value)
            throws IOException {
        return CurveTable.read(
                WholeSheet.of(InputFiles.bytesOf(in), new SheetChoice(null, Setting.SHEET), CurveTable::score), value);
    }

    private static List<DigitisedCurve> curves(InputStream in, String name) throws IOException {
        try {
            List<DigitisedCurve> curves = new ArrayList<>();
            table(in, CurveTable.Value.SURVIVAL).forEach((label, points) -> {
                Refusal.INVALID_DATA.unless(
                        points.size() > 1, points.get(0).place() + " is the only point of its curve");
                DigitisedCurve curve = DigitisedCurve.of(
                                points.stream()
                                        .mapToDouble(CurveTable.Entry::time)
                                        .toArray(),
                                points.stream()
                                        .mapToDouble(CurveTable.Entry::value)
                                        .toArray())
                        .withArm(label.arm().isEmpty() ? Trial.ALL : label.arm());
                curves.add(label.endpoint().isEmpty() ? curve : curve.withEndpoint(label.endpoint()));
            });
            return List.copyOf(curves);
        } catch (InvalidInputException e) {
            throw e.reworded(name + ": ", e.content());
        }
    }

    private static List<DigitisedCurve> tabled(List<DigitisedCurve> curves, InputStream in, String name)
            throws IOException {
        try {
            Map<CurveTable.Label, List<CurveTable.Entry>> table = table(in, CurveTable.Value.NUMBER);
            List<DigitisedCurve> tabled = new ArrayList<>(curves);
            table.forEach((label, entries) -> {
                List<DigitisedCurve> matches =
                        curves.stream().filter(curve -> fits(label, curve)).toList();
                Refusal.CONFLICT.unless(
                        matches.size() == 1,
                        entries.get(0).place() + " belongs to " + (matches.isEmpty() ? "no curve" : "several curves")
                                + "; the table needs the same arms and endpoints as "
                                + Text.list(curves.stream()
                                        .map(DigitisedCurve::toString)
                                        .toList()));
                int index = curves.indexOf(matches.get(0));
                for (CurveTable.Entry entry : entries) {
                    Refusal.INVALID_DATA.unless(
                            entry.value() == Math.rint(entry.value()),
                            entry.place() + ": a number at risk is whole, not " + Text.exact(entry.value()));
                    tabled.set(index, tabled.get(index).withAtRisk(entry.time(), (int) entry.value()));
                }
            });
            curves.forEach(curve -> Refusal.CONFLICT.unless(
                    table.keySet().stream().anyMatch(label -> fits(label, curve)), "it has no numbers for " + curve));
            return List.copyOf(tabled);
        } catch (InvalidInputException e) {
            throw e.reworded(name + ": ", e.content());
        }
    }

    private static boolean fits(CurveTable.Label label, DigitisedCurve curve) {
        return (label.arm().isEmpty() || label.arm().equals(curve.arm()))
                && (label.endpoint().isEmpty()
                        || label.endpoint().equals(curve.endpoint().orElse("")));
    }
}
