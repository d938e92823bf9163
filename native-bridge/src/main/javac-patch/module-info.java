/**
 * Seen by javac alone, and never shipped. It describes the JDK's module without its "incubating" mark, whose warning
 * Java 17 cannot switch off, so that every other warning can still fail the build.
 */
module jdk.incubator.vector {
    exports jdk.incubator.vector;
}
