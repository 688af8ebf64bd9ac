@echo off
rem Runs Recourse on a Java runtime, 17 or later.
rem JAVA_HOME picks the runtime, and JAVA_OPTS adds JVM options such as -Xmx1g.
rem RECOURSE_CLASSPATH adds your own problem readers and recourse functions.
setlocal
set "RECOURSE_JAVA=java"
if defined JAVA_HOME set "RECOURSE_JAVA=%JAVA_HOME%\bin\java.exe"
set "RECOURSE_JARS=%~dp0..\lib\*"
if defined RECOURSE_CLASSPATH set "RECOURSE_JARS=%RECOURSE_JARS%;%RECOURSE_CLASSPATH%"
"%RECOURSE_JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -cp "%RECOURSE_JARS%" dev.recourse.cli.Main %*
exit /b %ERRORLEVEL%
