@echo off
rem Double-click: removes the add-in from Excel, and the environment that install.bat made.
setlocal
chcp 65001 >nul
set "XLCALC_ENV=%LOCALAPPDATA%\xlcalc\env"
if not exist "%XLCALC_ENV%\Scripts\python.exe" goto done
"%XLCALC_ENV%\Scripts\python.exe" -m xlcalc uninstall || goto failed
rmdir /s /q "%XLCALC_ENV%"
rmdir "%LOCALAPPDATA%\xlcalc" 2>nul

:done
echo xlcalc is not installed any more.
echo xlcalc を削除しました。
pause
exit /b 0

:failed
echo Close Excel and run this again.
echo Excel を閉じてから、もう一度実行してください。
pause
exit /b 1
