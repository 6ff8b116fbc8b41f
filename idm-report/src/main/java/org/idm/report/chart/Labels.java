package org.idm.report.chart;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.idm.api.text.Text;

/** Users' names, cut and broken to fit a chart. */
final class Labels {
    private Labels() {}

    /** Returns a text short enough for a chart. Its middle goes, as names tend to differ at their ends. */
    static String fit(String text, int length) {
        int[] points = Text.printable(text).codePoints().toArray();
        int tail = length / 2;
        return points.length <= length
                ? new String(points, 0, points.length)
                : new String(points, 0, length - tail - 1) + "…" + new String(points, points.length - tail, tail);
    }

    /** Breaks a name into at most four lines, at spaces where there are any. */
    static List<String> wrap(String text, int length) {
        return Pattern.compile("\\S.{0," + (length - 1) + "}(?= |$)|\\S.{0," + (length - 1) + "}")
                .matcher(fit(text, 3 * length))
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
