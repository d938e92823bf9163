@echo off
rem Starts Zonoreach from the jars in ..\lib.
rem   JAVA_HOME       the Java to use, 17 or newer (default: java on the PATH)
rem   ZONOREACH_OPTS  options for the JVM, such as -Xmx8g
setlocal DisableDelayedExpansion

if defined JAVA_HOME goto home
for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
goto found
:home
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
:found
if not exist "%JAVA%" (
    echo error: found no java. Install Java 17 or newer, or mend JAVA_HOME. 1>&2
    exit /b 2
)

set "JAR="
for %%F in ("%~dp0..\lib\zonoreach-app-*.jar") do set "JAR=%%~fF"
if not defined JAR (
    echo error: found no jars in the folder lib. Unpack the release again. 1>&2
    exit /b 2
)

"%JAVA%" --add-modules=jdk.incubator.vector -XX:MaxRAMPercentage=50 -XX:+DisplayVMOutputToStderr ^
    -Dsun.misc.unsafe.memory.access=allow -Djava.awt.headless=true %ZONOREACH_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%
