@echo off
rem Runs idm from its unpacked archive. JAVA_HOME chooses the Java, and IDM_OPTS passes options to it.
setlocal
set "IDM_HOME=%~dp0.."
set "IDM_JAVA=java"
if defined JAVA_HOME set "IDM_JAVA=%JAVA_HOME%\bin\java"
set "IDM_OWN_PLUGINS="
if exist "%IDM_HOME%\plugins\" set "IDM_OWN_PLUGINS=%IDM_HOME%\plugins"
"%IDM_JAVA%" -Xlog:disable -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -Xmn128m -XX:TieredStopAtLevel=1 %IDM_OPTS% "-Didm.plugins=%IDM_OWN_PLUGINS%" -cp "%IDM_HOME%\lib\*" org.idm.cli.Main %*
exit /b %ERRORLEVEL%
