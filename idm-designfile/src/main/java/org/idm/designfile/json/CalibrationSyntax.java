package org.idm.designfile.json;

import java.util.Map;
import java.util.function.IntFunction;
import org.idm.api.Clock;
import org.idm.api.InvalidInputException;
import org.idm.api.text.Text;
import org.idm.simulation.Calibration;

/** The shapes and the target of a calibration, which design files and the command line write alike. */
public final class CalibrationSyntax {
    private CalibrationSyntax() {}

    public static Calibration shaped(Calibration calibration, String subject, double[] shapes, Clock clock) {
        if (shapes.length != 0 && shapes.length != 3) {
            throw new InvalidInputException(subject + " takes three numbers, for 0->1, 0->2 and 1->2");
        }
        IntFunction<String> family = i -> shapes.length == 0 ? "exponential" : "weibull(shape=" + shapes[i] + ")";
        return calibration.withFamilies(family.apply(0), family.apply(1), family.apply(2), clock);
    }

    public static Map.Entry<String, Double> goal(String subject, String text) {
        // A measure's settings have equals signs too.
        int equals = text.lastIndexOf('=');
        String value = text.substring(equals + 1).strip();
        if (equals < 1 || !Text.isNumber(value)) {
            throw new InvalidInputException(subject + " takes MEASURE=VALUE, such as pearson=0.6, not '" + text + "'");
        }
        return Map.entry(text.substring(0, equals).strip(), Double.parseDouble(value));
    }
}
