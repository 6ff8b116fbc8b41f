@echo off
rem Runs idm from its unpacked archive. JAVA_HOME chooses the Java, and IDM_OPTS passes options to it.
setlocal DisableDelayedExpansion
set "IDM_HOME=%~dp0.."

if defined JAVA_HOME goto fromHome
set "IDM_JAVA="
rem The path alone is searched, and never the working directory.
for %%j in (java.exe) do set "IDM_JAVA=%%~$PATH:j"
goto check
:fromHome
rem JAVA_HOME is often set with quotes around it.
set "IDM_JAVA=%JAVA_HOME:"=%\bin\java.exe"
:check
if not defined IDM_JAVA goto noJava
if not exist "%IDM_JAVA%" goto noJava

rem Java refuses to start with two collectors.
set "IDM_GC=-XX:+UseSerialGC -Xmn64m"
set | "%SystemRoot%\System32\findstr.exe" /r /i "^IDM_OPTS=.*+Use.*GC ^JAVA_TOOL_OPTIONS=.*+Use.*GC ^JDK_JAVA_OPTIONS=.*+Use.*GC ^_JAVA_OPTIONS=.*+Use.*GC" > nul && set "IDM_GC="
rem Only the few small loops of power repay the optimising compiler.
set "IDM_COMPILER=-XX:TieredStopAtLevel=1"
if "%~1"=="power" set "IDM_COMPILER="
set "IDM_OWN_PLUGINS="
if exist "%IDM_HOME%\plugins\" set "IDM_OWN_PLUGINS=%IDM_HOME%\plugins"

rem idm writes UTF-8. The console's own code page is put back afterwards; in some languages chcp ends it with a full stop.
rem chcp would swallow piped data, so it gets no input.
set "IDM_PAGE="
for /f "tokens=2 delims=:." %%p in ('%SystemRoot%\System32\chcp.com ^< nul 2^> nul') do set "IDM_PAGE=%%p"
if defined IDM_PAGE "%SystemRoot%\System32\chcp.com" 65001 < nul > nul
"%IDM_JAVA%" -Xlog:disable %IDM_GC% -XX:MaxRAMPercentage=60 %IDM_COMPILER% -Didm.console=true -Djdk.console=java.base %IDM_OPTS% "-Didm.plugins=%IDM_OWN_PLUGINS%" -cp "%IDM_HOME%\lib\*" org.idm.cli.Main %*
set "IDM_STATUS=%ERRORLEVEL%"
if defined IDM_PAGE "%SystemRoot%\System32\chcp.com" %IDM_PAGE% < nul > nul
exit /b %IDM_STATUS%

:noJava
>&2 echo idm: needs Java 17 or later; install it, or set JAVA_HOME
exit /b 2
