@echo off
rem Starts almin with the jars of lib\ and plugins\. JAVA_HOME chooses the Java, and ALMIN_OPTS adds options for it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0jvm.options" "@%~dp0jit.options" %ALMIN_OPTS% -cp "%~dp0..\lib\*;%~dp0..\plugins\*" org.almin.cli.internal.Main %*
exit /b %ERRORLEVEL%
