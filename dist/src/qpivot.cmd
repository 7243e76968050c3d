@echo off
rem Runs qpivot. QPIVOT_JAVA_OPTS adds JVM options, such as -Xmx8g. JAVA_HOME chooses the JVM.
setlocal DisableDelayedExpansion
set "QPIVOT_LIB=%~dp0lib"
set "QPIVOT_JAVA=java"
if defined JAVA_HOME set "QPIVOT_JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem A JVM that cannot start exits with 1, which would claim that the problem has no optimum.
"%QPIVOT_JAVA%" %QPIVOT_JAVA_OPTS% --dry-run -jar "%QPIVOT_LIB%\qpivot-cli.jar" >nul 2>&1
if not "%ERRORLEVEL%"=="0" goto refused

"%QPIVOT_JAVA%" "-Djava.library.path=%QPIVOT_LIB%\cuda" "@%QPIVOT_LIB%\jvm.options" %QPIVOT_JAVA_OPTS% -jar "%QPIVOT_LIB%\qpivot-cli.jar" %*
exit /b %ERRORLEVEL%

:refused
>&2 echo qpivot: "%QPIVOT_JAVA%" cannot start; install Java 17 or later, or check JAVA_HOME and QPIVOT_JAVA_OPTS
exit /b 2
