package org.idm.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.idm.api.DigitisedCurve;
import org.idm.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurveReaderTest {
    private static final String TWO = "arm,endpoint,time,survival/A,pfs,0,1/A,OS,0,1/A,pfs,1,0.5/A,OS,1,0.7";

    private static InputStream lines(String text) {
        return new ByteArrayInputStream(text.replace('/', '\n').getBytes(UTF_8));
    }

    private static List<DigitisedCurve> read(String text) {
        return CurveReader.read(lines(text), "curve");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0, 1/1.5, 0.75/12.25, 0.5",
                "0; 1/1,5; 0,75/12,25; 0,5",
                "0\t100/1,5\t75/12,25\t50",
                "0   1/1.5   7.5E-01/12.25   0.5",
                "Figure 2//Months,Alive (%)/0,100%/1.5,75%//12.25,50%",
                "time,survival,by,remark/0,1,me,/1.5,0.75,me,faint/12.25,0.5,me,",
                "OS,Months/1,0/0.75,1.5/0.5,12.25",
                "k,Tk,Sk/1,0,1/2,1.5,0.75/3,12.25,0.5",
                "x,Curve1/0,1/1.5,0.75/12.25,0.5"
            })
    void digitisersWriteOneCurveInManyWays(String text) {
        assertEquals(List.of(DigitisedCurve.of(new double[] {0, 1.5, 12.25}, new double[] {1, 0.75, 0.5})), read(text));
    }

    @Test
    void eachCurveGetsItsOwnNumbers() {
        List<DigitisedCurve> curves = CurveReader.withAtRisk(
                read(TWO), lines("endpoint;time;number/OS;0;1.200/OS;0,5;900/PFS;0;1.200"), "table");
        assertEquals(
                List.of("the PFS curve of A", "the OS curve of A"),
                curves.stream().map(DigitisedCurve::toString).toList());
        assertEquals(
                List.of(Map.of(0.0, 1200), Map.of(0.0, 1200, 0.5, 900)),
                curves.stream().map(DigitisedCurve::atRisk).toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t,s/0,NA/1,0.5/2,0.4|line 2: the survival is 'NA'",
                "t,s/0,1/1,0.5/end|line 4",
                "X,Y,X,Y/0,1,0,1/1,0.5,2,0.4|has 4 columns",
                "0;1/1.5;0,75|both decimal points and decimal commas",
                "endpoint,t,s/DFS,0,1/DFS,1,0.5|PFS or OS",
                "x,Curve1/0,1/1,0.5/x,Curve2/0,1/1,0.4|line 4 is a second header",
                "time,survival|no row"
            })
    void aCurveThatIsNotUnderstoodIsRefused(String text, String words) {
        String message =
                assertThrows(InvalidInputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(words), message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,number/0,10|belongs to several curves",
                "arm,endpoint,time,number/B,OS,0,10|belongs to no curve",
                "endpoint,time,number/OS,0,10|no numbers for the PFS curve of A",
                "endpoint,time,number/OS,0,10.5|is whole",
                "endpoint,time,number/OS,0,10/OS,0,11|given as 10 and as 11"
            })
    void aTableThatDoesNotMatchIsRefused(String text, String words) {
        String message = assertThrows(
                        InvalidInputException.class, () -> CurveReader.withAtRisk(read(TWO), lines(text), "table"))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
