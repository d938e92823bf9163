@echo off
rem Starts Zonoreach. In a checkout it first builds what has changed; as bin\zonoreach.cmd it runs the jars in ..\lib.
rem   JAVA_HOME       the Java to use, 17 or newer (default: java on the PATH)
rem   ZONOREACH_OPTS  options for the JVM, such as -Xmx8g
setlocal DisableDelayedExpansion
set "HERE=%~dp0"

if defined JAVA_HOME goto home
for %%J in (java.exe) do set "JAVA=%%~$PATH:J"
goto found
:home
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
:found
set "VERSION=0"
if exist "%JAVA%" for /f "tokens=4" %%V in ('call "%JAVA%" -fullversion 2^>^&1') do set "VERSION=%%~V"
for /f "delims=.-+" %%V in ("%VERSION%") do set /a "VERSION=%%V"
if %VERSION% lss 17 (
    echo error: found no Java 17 or newer. Install one, such as from https://adoptium.net, or mend JAVA_HOME. 1>&2
    exit /b 2
)

set "OPTIONS=%HERE%jvm.options"
set "JARS=%HERE%..\lib"
if not exist "%HERE%pom.xml" goto run
set "OPTIONS=%HERE%src\bin\jvm.options"
set "WORK=%HERE%app\target\launcher"
set "JARS=%WORK%\lib"
pushd "%HERE%"
call :build
popd
if not exist "%WORK%\built" exit /b 70

:run
set "JAR="
for /f "delims=" %%F in ('dir /b "%JARS%\zonoreach-app-*.jar" 2^>nul') do set "JAR=%JARS%\%%F"
if not defined JAR (
    echo error: found no jars in the folder lib. Unpack the release again, or in a checkout run mvn clean. 1>&2
    exit /b 2
)
"%JAVA%" "@%OPTIONS%" %ZONOREACH_OPTS% -jar "%JAR%" %*
exit /b %ERRORLEVEL%

rem The file "built" lists the time and size of each source as it was for the last build that succeeded.
:build
if not exist "%WORK%" mkdir "%WORK%"
set "LIST=%WORK%\sources.%RANDOM%"
for %%F in (pom.xml) do >"%LIST%" echo %%~tF %%~zF .
for %%M in (engine native-bridge app) do call :list %%M >>"%LIST%"
fc /b "%LIST%" "%WORK%\built" >nul 2>&1
if not errorlevel 1 goto done
echo Building Zonoreach. The first build downloads libraries and takes a few minutes. 1>&2
del /q "%WORK%\built" "%WORK%\checked" "%JARS%\zonoreach-*.jar" >nul 2>&1
call mvn -B -q -Dquick -Dmaven.test.skip -Plauncher -pl app -am package <nul 1>&2
if errorlevel 1 (
    echo error: the build failed. It needs a JDK, 17 or newer, Maven and Maven Central. 1>&2
) else (
    copy /b /y "%LIST%" "%WORK%\built" >nul
)
:done
del /q "%LIST%"
exit /b

:list
for %%F in (%1\pom.xml) do echo %%~tF %%~zF %1
for /r "%1\src\main" %%F in (*) do echo %%~tF %%~zF "%%F"
exit /b
