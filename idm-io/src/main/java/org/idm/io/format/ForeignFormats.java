package org.idm.io.format;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.idm.api.notice.Refusal;

/** Formats that idm does not read, by their first bytes, each with the way out. */
final class ForeignFormats {
    private static final String FROM_R =
            "load it in R, and save the table with write.csv(x, \"trial.csv\", row.names = FALSE)";

    private static final List<Map.Entry<String, String>> KNOWN = List.of(
            Map.entry("\\$FL[23]", "an SPSS data file; in SPSS, export it with File > Export > CSV Data"),
            Map.entry(
                    "<stata_dta>|[\\x68-\\x73][\\x01\\x02]\\x01",
                    "a Stata data set; in Stata, run: export delimited trial.csv"),
            Map.entry(
                    "RD[ABX][23]\\n|[BX]\\n\\x00\\x00\\x00[\\x02\\x03]|A\\n[23]\\n\\d+\\n",
                    "an RDS or RData file of R; " + FROM_R),
            Map.entry("\\xfd7zXZ", "packed with xz; unpack it, or if it is an RDS or RData file, " + FROM_R),
            Map.entry("BZh\\d1AY", "packed with bzip2; unpack it, or if it is an RDS or RData file, " + FROM_R),
            Map.entry(
                    "\\x28\\xb5\\x2f\\xfd",
                    "packed with Zstandard; unpack it, or if it is an RDS or RData file, " + FROM_R),
            Map.entry(
                    "7z\\xbc\\xaf|Rar!\\x1a|.{257}ustar[\\x00 ]", "an archive of files; unpack it, and name the table"),
            Map.entry(
                    "PAR1[\\x00-\\x1f]",
                    "a Parquet file; export it as CSV, in R with write.csv(arrow::read_parquet(file), \"trial.csv\")"),
            Map.entry(
                    "ARROW1\\x00|FEA1\\x00",
                    "an Arrow or Feather file; export it as CSV, in R with write.csv(arrow::read_feather(file), \"trial.csv\")"),
            Map.entry(
                    "\\xd0\\xcf\\x11\\xe0",
                    "an old xls workbook, or an encrypted one; in Excel, save it as xlsx without a password, or as CSV"),
            Map.entry("\\*\\*COMPRESSED\\*\\*", "a SAS CPORT file; write it with the XPORT engine instead"),
            Map.entry("\\x00{12}\\xc2\\xea\\x81\\x63", "a SAS catalog of formats; name the sas7bdat file beside it"),
            Map.entry("SQLite format 3", "an SQLite database; export the table as CSV"),
            Map.entry(
                    "(?:\\xef\\xbb\\xbf)?\\s*<(?i:\\?xml|!doctype|html|table)",
                    "an HTML or XML document; if Excel opens it, save it there as xlsx or CSV"),
            Map.entry("%PDF", "a PDF document; save the table as CSV or xlsx"));

    private ForeignFormats() {}

    static void refuse(String start) {
        for (Map.Entry<String, String> format : KNOWN) {
            if (Pattern.compile(format.getKey(), Pattern.DOTALL).matcher(start).lookingAt()) {
                throw Refusal.UNREADABLE_FILE.of("this file is " + format.getValue());
            }
        }
    }
}
