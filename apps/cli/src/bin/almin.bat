@echo off
rem Starts almin with the jars of lib\ and plugins\. JAVA_HOME chooses the Java, and ALMIN_OPTS adds options for it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem A site's own collector takes the place of almin's.
set "SITE="
set | findstr /r "^JAVA_TOOL_OPTIONS= ^JDK_JAVA_OPTIONS= ^_JAVA_OPTIONS= ^ALMIN_OPTS=" | findstr "+UseParallelGC +UseG1GC +UseZGC +UseShenandoahGC" >nul && set "SITE=-XX:-UseSerialGC"
"%JAVA%" "@%~dp0jvm.options" %SITE% "@%~dp0jit.options" %ALMIN_OPTS% -cp "%~dp0..\lib\*;%~dp0..\plugins\*" org.almin.cli.internal.Main %*
exit /b %ERRORLEVEL%
