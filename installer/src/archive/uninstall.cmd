@echo off
rem Takes out what install.cmd added.
setlocal DisableDelayedExpansion
set "RUINSHEET_VERB=uninstall"
call "%~dp0install.cmd" %*
exit /b %ERRORLEVEL%
