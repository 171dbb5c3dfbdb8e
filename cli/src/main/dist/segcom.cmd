@echo off
rem Starts segcom. JAVA_HOME picks the JVM, JAVA_OPTS gives it options, and SEGCOM_CLASSPATH adds
rem jars of chips.
setlocal
set "SEGCOM_HOME=%~dp0.."
set "SEGCOM_JAVA=java"
if defined JAVA_HOME set "SEGCOM_JAVA=%JAVA_HOME%\bin\java"
set "SEGCOM_JARS=%SEGCOM_HOME%\segcom.jar"
if defined SEGCOM_CLASSPATH set "SEGCOM_JARS=%SEGCOM_JARS%;%SEGCOM_CLASSPATH%"
"%SEGCOM_JAVA%" "@%SEGCOM_HOME%\jvm.options" %JAVA_OPTS% -cp "%SEGCOM_JARS%" segcom.internal.cli.Main %*
exit /b %ERRORLEVEL%
