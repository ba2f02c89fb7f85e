@echo off
rem Double-click: makes a private Python environment for xlcalc and adds its functions to Excel.
setlocal
chcp 65001 >nul
set "XLCALC_ENV=%LOCALAPPDATA%\xlcalc\env"
set "XLCALC_PYTHON="
for %%P in ("py -3" "python") do if not defined XLCALC_PYTHON (
    %%~P -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>nul && set "XLCALC_PYTHON=%%~P"
)
if not defined XLCALC_PYTHON goto no_python
if not exist "%~dp0..\pyproject.toml" goto not_unpacked

%XLCALC_PYTHON% -m venv "%XLCALC_ENV%" || goto failed
"%XLCALC_ENV%\Scripts\python.exe" -m pip install --disable-pip-version-check --upgrade "%~dp0.." || goto failed
"%XLCALC_ENV%\Scripts\python.exe" -m xlcalc install || goto failed
"%XLCALC_ENV%\Scripts\python.exe" -m xlcalc doctor || goto failed
echo.
echo Installed. Restart Excel. The command line is "%XLCALC_ENV%\Scripts\xlcalc.exe"
echo インストールが完了しました。Excel を再起動してください。
pause
exit /b 0

:no_python
echo Python 3.11 or later was not found. Install it from https://www.python.org/downloads/ and run this again.
echo It needs no administrator rights. Avoid the Microsoft Store's Python.
echo Python 3.11 以降が見つかりません。上記のサイトからインストールし、もう一度実行してください。
goto stop

:not_unpacked
echo Extract the whole ZIP file first, then run this from the extracted folder.
echo ZIP ファイルをすべて展開してから実行してください。
goto stop

:failed
echo.
echo The installation is not complete; the reason stands above. Close Excel and run this again.
echo インストールを完了できませんでした。上のメッセージを確認し、Excel を閉じてからもう一度実行してください。

:stop
pause
exit /b 1
