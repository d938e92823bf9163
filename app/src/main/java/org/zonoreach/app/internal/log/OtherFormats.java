package org.zonoreach.app.internal.log;

import java.util.Locale;
import org.zonoreach.app.internal.BadInputException;

/** Knows the files that are offered as logs but are not read, by their first bytes, and the line that converts each. */
final class OtherFormats {
    private static final String FILE = "$FILE";
    private static final String R_WORKSPACE = "an R workspace. Load it in R, and save the table with write.csv.";

    /** Each row has the start of a file, and the rest of a sentence about it. */
    private static final String[][] KINDS = {
        {"version https://git-lfs", "a Git LFS pointer, and not the data. Fetch them with: git lfs pull"},
        {"# Created by Octave", "in Octave's own format. Save it again with save -v7."},
        {"Octave-1-", "in Octave's own format. Save it again with save -v7."},
        {
            "\u00d0\u00cf\u0011\u00e0",
            "an old .xls workbook, or one with a password. Save it as a plain .xlsx, or as CSV."
        },
        {"PAR1", "a Parquet file. " + inPandas("parquet")},
        {"ARROW1\0", "a Feather file. " + inPandas("feather")},
        {"\u0080\4\u0095", "a Python pickle. Never load one that you do not trust. " + inPandas("pickle")},
        {"\u0080\5\u0095", "a Python pickle. Never load one that you do not trust. " + inPandas("pickle")},
        {
            "TDSm",
            "a LabVIEW TDMS file. Convert it in Python: nptdms.TdmsFile(\"$FILE\").as_dataframe().to_csv(\"log.csv\")"
        },
        {"X\n\0\0\0", "an R object. Convert it in R: write.csv(readRDS(\"$FILE\"), \"log.csv\")"},
        {"RDX2\n", R_WORKSPACE},
        {"RDX3\n", R_WORKSPACE},
        {"#ROSBAG", "a ROS bag. Export a topic: rostopic echo -p -b $FILE /TOPIC > log.csv"},
        {
            "MDF     ",
            "an MDF measurement. Convert it in Python: asammdf.MDF(\"$FILE\").to_dataframe().to_csv(\"log.csv\")"
        },
        {
            "SQLite format 3",
            "an SQLite database. Export a table: sqlite3 -csv -header $FILE \"select * from TABLE\" > log.csv"
        },
    };

    private OtherFormats() {}

    static void refuse(String file, String signature) {
        for (String[] kind : KINDS) {
            if (signature.startsWith(kind[0])) {
                // The line is there to be pasted, so a name that a shell or a string would act on stays out of it.
                boolean plain = file.matches("[\\w./-]+");
                throw new BadInputException(file + " is " + kind[1].replace(FILE, plain ? file : "FILE"));
            }
        }
        if (signature.stripLeading().toLowerCase(Locale.ROOT).startsWith("<!doctype html")) {
            throw new BadInputException(
                    file + " is a web page. Download the raw file, and not the page that shows it.");
        }
    }

    private static String inPandas(String format) {
        return "Convert it in Python: pandas.read_" + format + "(\"$FILE\").to_csv(\"log.csv\")";
    }
}
