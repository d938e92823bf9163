package org.zonoreach.app.internal.log.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns one column's dates and times of day into seconds.
 *
 * <p>Only a date that starts with the year is worked out. Of any other, such as 01/02/2026, day and month cannot be
 * told apart, so a change of date just counts as a long gap.
 */
final class Timestamps {
    static final int DAY = 86_400;

    /** Loaded only for a cell that could be a time. */
    private static final class Forms {
        static final String DATE = "(?:(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)"
                + "|(?<elapsed>\\d{1,5}) days?(?=,? )"
                + "|(?<date>\\d\\d?[-/. ](?:\\d\\d?|\\p{L}{3,9})[-/. ]\\d{2,4}))";
        static final String CLOCK =
                "(?<hour>\\d{1,4}):(?<minute>\\d\\d)(?::(?<second>\\d\\d))?(?<fraction>[.,]\\d+|:\\d{3,9})?"
                        + " ?(?<half>[AP]M)? ?(?:Z|UTC|(?<sign>[-+])(?<zoneHour>\\d\\d):?(?<zoneMinute>\\d\\d)?)?";
        static final Pattern STAMP =
                Pattern.compile(DATE + "?(?:(?:^|[T/_-]|,? +)" + CLOCK + ")?", Pattern.CASE_INSENSITIVE);
    }

    private String lastDate = "";
    private long day;
    private long firstDay = Long.MIN_VALUE;

    static boolean looksLikeOne(String cell) {
        return cell.length() >= 4
                && CellSyntax.isDigit(cell.charAt(0))
                && Forms.STAMP.matcher(cell).matches();
    }

    /** Seconds from the start of the first day seen, or NaN if the cell is no time that we can place. */
    double seconds(String cell) {
        Matcher stamp = Forms.STAMP.matcher(cell);
        if (cell.isEmpty() || !stamp.matches() || (stamp.group("date") != null && stamp.group("hour") == null)) {
            return Double.NaN;
        }
        if (stamp.group("year") != null) {
            try {
                day = LocalDate.of(part(stamp, "year"), part(stamp, "month"), part(stamp, "day"))
                        .toEpochDay();
            } catch (DateTimeException e) {
                return Double.NaN;
            }
        } else if (stamp.group("elapsed") != null) {
            day = part(stamp, "elapsed");
        } else if (stamp.group("date") != null && !stamp.group("date").equals(lastDate)) {
            lastDate = stamp.group("date");
            day += 2;
        }
        firstDay = firstDay == Long.MIN_VALUE ? day : firstDay;
        return (day - firstDay) * (double) DAY + timeOfDay(stamp);
    }

    private static double timeOfDay(Matcher stamp) {
        String written = stamp.group("fraction");
        double fraction = written == null ? 0 : Double.parseDouble("0." + written.substring(1));
        int hour = part(stamp, "hour");
        if (written != null && stamp.group("second") == null) {
            // A stopwatch's minutes and seconds, as in 02:07.5.
            return hour * 60 + part(stamp, "minute") + fraction;
        }
        if (stamp.group("half") != null) {
            hour = hour % 12 + (stamp.group("half").equalsIgnoreCase("PM") ? 12 : 0);
        }
        int zone =
                (part(stamp, "zoneHour") * 60 + part(stamp, "zoneMinute")) * ("-".equals(stamp.group("sign")) ? -1 : 1);
        return (hour * 60 + part(stamp, "minute") - zone) * 60 + part(stamp, "second") + fraction;
    }

    private static int part(Matcher stamp, String name) {
        return stamp.group(name) == null ? 0 : Integer.parseInt(stamp.group(name));
    }
}
