"""The Windows path under Wine. Only tools/wine/run.sh runs these; they are one story, and depend on their order."""

import json
import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import ezdxf
import openpyxl
import pytest
from support import ROOT, all_values, fill, saved_values

from xlcalc.books.audit.check import check_book
from xlcalc.books.write.filled import Filled
from xlcalc.cells import FUNCTIONS
from xlcalc.sheets import template

USER = "山田 太郎"
HOME = rf"C:\users\{USER}"
PROJECT = rf"{HOME}\Downloads\xlcalc-main (1)"
ENV = rf"{HOME}\AppData\Local\xlcalc\env"
PYTHON = rf"{ENV}\Scripts\python.exe"
ADD_IN = rf"{HOME}\AppData\Roaming\Microsoft\Excel\XLSTART\xlcalc.xlam"
KA = pytest.approx(0.2973, abs=5e-5)  # Coulomb's formula for φ = 30°, δ = 20°
# The mounts live only as long as this namespace.
ENTER = """root=$1; shift; mount -t proc proc "$root/proc"
for device in null zero random urandom; do mount --bind /dev/$device "$root/dev/$device"; done
exec chroot "$root" /usr/bin/env -i -C /work "$@" """


class Windows:
    def __init__(self, root):
        self.root, self.prefix = root, root / "work" / "prefix"
        self.locale, self.pythons = "ja_JP", ["3.12"]

    def path(self, windows_path):
        return self.prefix / "drive_c" / windows_path[3:].replace("\\", "/")

    def command(self, program, *arguments, wheels="wheels"):
        variables = {
            "HOME": "/root",
            "PATH": "/usr/bin",
            "USER": USER,
            "LC_ALL": f"{self.locale}.UTF-8",
            "WINEPREFIX": "/work/prefix",
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml,winedbg.exe=",
            "WINEPATH": ";".join(rf"Z:\work\pythons\{version}" for version in self.pythons),
            "XDG_RUNTIME_DIR": "/tmp",
            "PIP_COMPILE": "0",
            "PIP_NO_INDEX": "1",
            "PIP_FIND_LINKS": rf"Z:\work\{wheels}",
        }
        settings = [f"{name}={value}" for name, value in variables.items()]
        return [
            "unshare",
            "--mount",
            "bash",
            "-ec",
            ENTER,
            "-",
            self.root,
            *settings,
            f"/usr/lib/wine/{program}",
            *arguments,
        ]

    def run(self, *arguments, program="wine64", **more):
        """Status and output. Into a file, as Wine's services would hold a pipe open."""
        with tempfile.TemporaryFile() as output:
            command = self.command(program, *arguments, **more)
            done = subprocess.run(command, input=b"\r\n", stdout=output, stderr=output, timeout=1200)
            output.seek(0)
            text = output.read().decode(errors="replace")
        print(text)
        return done.returncode, text

    def double_click(self, name, **more):
        return self.run("cmd", "/c", "call", rf"{PROJECT}\install\{name}", **more)

    def excel(self, what):
        status, text = self.run(PYTHON, rf"{PROJECT}\tests\wine_excel.py", what, rf"{HOME}\Documents")
        assert status == 0
        return json.loads(text.splitlines()[-1])

    def stop(self):
        self.run("-k", program="wineserver64")
        self.run("-w", program="wineserver64")

    @contextmanager
    def holding(self, path):
        """Keeps a file open, and shares it with nobody."""
        code = "import _winapi, sys; _winapi.CreateFile(sys.argv[1], 1 << 31, 0, 0, 3, 0, 0); print('held', flush=True); input()"
        command = self.command("wine64", r"Z:\work\pythons\3.12\python.exe", "-c", code, path)
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        with subprocess.Popen(command, **pipes) as holder:
            assert b"held" in holder.stdout.readline()
            try:
                yield
            finally:
                holder.stdin.write(b"\r\n")
                holder.stdin.flush()
                holder.wait(60)


@pytest.fixture(scope="module")
def windows():
    machine = Windows(Path(os.environ["XLCALC_WINE"]))
    shutil.rmtree(machine.prefix, ignore_errors=True)
    assert machine.run("wineboot", "--init")[0] == 0
    project = machine.path(PROJECT)
    for folder in ("xlcalc", "install", "tests"):
        shutil.copytree(ROOT / folder, project / folder, ignore=shutil.ignore_patterns("__pycache__", "data"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, project)
    yield machine
    machine.stop()


def test_a_python_that_cannot_work_is_named_with_what_to_get(windows):
    windows.pythons = ["3.10"]
    status, text = windows.double_click("install.bat")
    assert (status, "older than 3.11" in text, "64-bit" in text, "Close Excel" in text) == (1, True, True, False)
    assert windows.double_click("doctor.bat")[0] == 1


def test_install_passes_over_that_python_and_doctor_calls_a_function(windows):
    windows.pythons = ["3.10", "3.12"]
    status, text = windows.double_click("install.bat")
    assert (status, "FAULT" in text, "ok     The server starts" in text) == (0, False, True)
    assert windows.run(rf"{ENV}\Scripts\xlcalc.exe", "calc", "KP_RANKINE(30)")[1].strip() == "3"


def test_every_function_that_wine_can_run(windows):
    three = pytest.approx(3)
    assert windows.excel("functions") == {
        "called": sum(not name.startswith("DYNAMIC_") for name in FUNCTIONS),
        "wrong": {},
        "range": [[three], [{"error": 2036}], [three], [{"error": 2015}]],
    }


def test_the_commands_of_the_ribbon(windows):
    folder = windows.path(rf"{HOME}\Documents")
    (folder / "wall.xlsx").write_bytes(Filled(template("cantilever"), "ja", {"Hu": 1.5}).to_bytes())
    (folder / "forged.xlsx").write_bytes(fill(openpyxl.load_workbook(folder / "wall.xlsx"), Hu=6, verdict="OK"))
    walls = openpyxl.Workbook()
    walls.active.title = "Sheet1"
    for row in (["name", "Hu"], ["低い擁壁", 1.5], ["高い擁壁", 6]):
        walls.active.append(row)
    walls.save(folder / "walls.xlsx")
    clicks = [
        ("new", "L型擁壁", None),
        ("fresh", "このブックの入力値から作成（すべり円を再探索）", "forged.xlsx"),
        ("audit", "計算書の点検", "forged.xlsx"),
        ("sized", "断面の自動設計", "wall.xlsx"),
        ("list", "一括照査（基準ブックを指定）", "walls.xlsx"),
        ("drawn", "断面図の出力", "forged.xlsx"),
        ("functions", "関数一覧", None),
        ("self-test", "動作確認", None),
        ("refused", "計算書の点検", "walls.xlsx"),
    ]
    (folder / "clicks.json").write_text(json.dumps(clicks))
    messages = windows.excel("commands")
    assert [name for name, said in messages.items() if said] == ["sized", "drawn", "refused"]
    assert "擁壁 A.xlsx は xlcalc の計算書ではありません" in messages["refused"][0]
    assert [check_book(folder / f"{name}.xlsx").status for name in ("new", "sized")] == [0, 0]
    assert [saved_values(folder / "fresh.xlsx")(name) for name in ("Hu", "verdict")] == [6, "NG"]
    audit = openpyxl.load_workbook(folder / "audit.xlsx").active
    assert (audit["C3"].value[:2], "警告" in all_values(folder / "audit.xlsx")) == ("NG", True)
    listed = openpyxl.load_workbook(folder / "list.xlsx").active
    assert [(row[0], row[2]) for row in listed.values][1:] == [("低い擁壁", "OK"), ("高い擁壁", "NG")]
    drawing = ezdxf.readfile(folder / "断面.dxf")
    assert ("判定：NG" in messages["drawn"][0], drawing.audit().has_errors) == (True, False)
    assert any(text.dxf.text.startswith("判定：NG") for text in drawing.query("TEXT"))
    assert "xlcalc 関数一覧" in all_values(folder / "functions.xlsx")
    assert "xlcalc 動作確認" in all_values(folder / "self-test.xlsx")
    assert not list(windows.path(rf"{HOME}\AppData\Local\Temp").glob("xlcalc-*"))


def test_a_closed_pipe_ends_a_command_quietly(windows):
    code = (
        "import subprocess as s, sys; p = s.Popen([sys.executable, '-m', 'xlcalc', 'calc', '1'], stdout=s.PIPE, stderr=s.PIPE); "
        "p.stdout.close(); print(p.stderr.read(), p.wait())"
    )
    assert windows.run(PYTHON, "-c", code)[1].strip() == "b'' 1"


def test_doctor_reads_the_rules_that_intune_sets(windows):
    key = r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
    rules = "92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B=1|d4f940ab-401b-4efc-aadc-ad5f3c50688a=2"
    assert windows.run("reg", "add", key, "/v", "ASRRules", "/d", rules, "/f")[0] == 0
    status, text = windows.double_click("doctor.bat")
    windows.run("reg", "delete", key, "/f")
    assert (status, text.count("FAULT"), "FAULT  No Defender rule stops Win32" in text) == (1, 1, True)


def test_a_failed_upgrade_leaves_the_old_installation_working(windows):
    windows.pythons = ["3.13"]
    status, text = windows.double_click("install.bat", wheels="pythons")  # as without a network
    assert (status, "unchanged" in text) == (1, True)
    assert windows.excel("one") == {"python": [3, 12], "result": KA}


def test_an_upgrade_that_fails_at_its_last_step_is_undone(windows):
    with windows.holding(ADD_IN):
        status, text = windows.double_click("install.bat")
    assert (status, "Close Excel" in text, "unchanged" in text) == (1, True, True)
    assert windows.excel("one") == {"python": [3, 12], "result": KA}


def test_an_upgrade_to_a_newer_python(windows):
    assert windows.double_click("install.bat")[0] == 0
    assert windows.excel("one") == {"python": [3, 13], "result": KA}
    assert sorted(path.name for path in windows.path(ENV).parent.iterdir()) == ["env", "folders.json"]


def test_a_japanese_user_name_on_an_english_windows(windows):
    windows.stop()
    windows.locale = "en_US"
    assert windows.run(PYTHON, "-c", "import locale; print(locale.getencoding())")[1].strip() == "cp1252"
    assert windows.run(PYTHON, "-m", "xlcalc", "install")[0] == 0
    assert windows.double_click("doctor.bat")[0] == 0
    assert windows.excel("one")["result"] == KA
    # Without TMP in the launch line the server dies, and doctor's call shows it.
    code = (
        "from xlcalc.addin import doctor, excel, host; line = excel.launch_line; "
        "excel.launch_line = lambda h: line(h).replace('os.environ', '{}'); print(doctor.excel_answers(host.Host()).passed)"
    )
    assert windows.run(PYTHON, "-c", code)[1].strip() == "False"


def test_a_locked_add_in_is_not_called_absent(windows):
    with windows.holding(ADD_IN):
        status, text = windows.run(PYTHON, "-m", "xlcalc", "uninstall")
        assert (status, "Close Excel" in text) == (2, True)
        assert windows.double_click("uninstall.bat")[0] == 1
    assert (windows.path(ADD_IN).exists(), windows.path(PYTHON).exists()) == (True, True)


def test_uninstall_leaves_nothing_even_of_a_broken_environment(windows):
    add_in, home = windows.path(ADD_IN), windows.path(ENV).parent
    spare, data = home.with_name("spare"), add_in.read_bytes()
    shutil.copytree(home, spare, copy_function=os.link)
    assert windows.double_click("uninstall.bat")[0] == 0
    assert (add_in.exists(), home.exists()) == (False, False)

    spare.rename(home)
    add_in.parent.mkdir(parents=True, exist_ok=True)
    add_in.write_bytes(data)
    (home / "env" / "pyvenv.cfg").write_text("home = C:\\gone\n")
    status, text = windows.double_click("doctor.bat")
    assert (status, "double-click install.bat" in text) == (1, True)
    assert windows.double_click("uninstall.bat")[0] == 0
    assert (add_in.exists(), home.exists()) == (False, False)
