@echo off
rem Put SPDP in this user's Start menu and let it open .spdp files. With --remove, undo that.
setlocal
set "PROGRAM=%~dp0spdp-gui.exe"
set "SHORTCUT=%APPDATA%\Microsoft\Windows\Start Menu\Programs\SPDP.lnk"
set "CLASSES=HKCU\Software\Classes"
if "%~1"=="--remove" goto remove
if not exist "%PROGRAM%" goto unpack

reg add "%CLASSES%\.spdp" /ve /d SPDP.Project /f >nul || goto failed
reg add "%CLASSES%\SPDP.Project" /ve /d "SPDP project" /f >nul || goto failed
rem The path stays inside one pair of quotes, so that an ampersand in it is no command.
reg add "%CLASSES%\SPDP.Project\DefaultIcon" /ve /d "%PROGRAM%,0" /f >nul || goto failed
powershell -NoProfile -Command "$ErrorActionPreference = 'Stop'; $q = [char]34; $null = New-Item -Force 'HKCU:\Software\Classes\SPDP.Project\shell\open\command' -Value ($q + $env:PROGRAM + $q + ' ' + $q + '%%1' + $q); $link = (New-Object -ComObject WScript.Shell).CreateShortcut($env:SHORTCUT); $link.TargetPath = $env:PROGRAM; $link.Save()" || goto failed
echo SPDP is in your Start menu, and opens .spdp files. Run this again if you move the folder.
pause
exit /b 0

:remove
reg delete "%CLASSES%\.spdp" /f >nul 2>&1
reg delete "%CLASSES%\SPDP.Project" /f >nul 2>&1
if exist "%SHORTCUT%" del "%SHORTCUT%"
echo SPDP is no longer registered.
exit /b 0

:unpack
echo Unpack the whole archive first, then run this file from the unpacked folder.
:failed
echo SPDP could not be registered.
pause
exit /b 1
