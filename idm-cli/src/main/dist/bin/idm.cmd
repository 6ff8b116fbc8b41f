@echo off
rem Runs idm from its unpacked archive. JAVA_HOME chooses the Java, and IDM_OPTS passes options to it.
setlocal
set "IDM_HOME=%~dp0.."
set "IDM_JAVA=java"
if defined JAVA_HOME set "IDM_JAVA=%JAVA_HOME%\bin\java"
rem Java refuses to start with two collectors.
set "IDM_GC=-XX:+UseSerialGC -Xmn128m"
set | findstr /r /i "^IDM_OPTS=.*+Use.*GC ^JAVA_TOOL_OPTIONS=.*+Use.*GC ^JDK_JAVA_OPTIONS=.*+Use.*GC ^_JAVA_OPTIONS=.*+Use.*GC" > nul && set "IDM_GC="
set "IDM_OWN_PLUGINS="
if exist "%IDM_HOME%\plugins\" set "IDM_OWN_PLUGINS=%IDM_HOME%\plugins"
"%IDM_JAVA%" -Xlog:disable %IDM_GC% -XX:MaxRAMPercentage=60 -XX:TieredStopAtLevel=1 %IDM_OPTS% "-Didm.plugins=%IDM_OWN_PLUGINS%" -cp "%IDM_HOME%\lib\*" org.idm.cli.Main %*
exit /b %ERRORLEVEL%
