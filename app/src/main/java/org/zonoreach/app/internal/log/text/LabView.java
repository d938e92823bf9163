package org.zonoreach.app.internal.log.text;

import java.util.Set;

/** Picks out the names and samples of a LabVIEW measurement file, each of whose segments has a block of settings. */
final class LabView {
    static final String SIGNATURE = "LabVIEW Measurement";

    /** The settings that a segment can start with. */
    private static final Set<String> SETTINGS =
            Set.of("Channels", "Notes", "Test_Name", "Test_Numbers", "Test_Series", "UUT_Name", "UUT_M/N", "UUT_S/N");

    private boolean inSamples;

    /** The signature is followed by the file's delimiter. */
    static char delimiter(String start) {
        return start.startsWith(SIGNATURE + ",") ? ',' : '\t';
    }

    /** Takes the rows in order. */
    boolean keeps(CellRow row) {
        String first = row.cell(0);
        inSamples = first.equals("X_Value") || (inSamples && !first.startsWith("***") && !SETTINGS.contains(first));
        return inSamples;
    }
}
