"""Set pcfgviz up in .venv, then open the course or run the tests.

python run.py [JUPYTERLAB OPTIONS]     open JupyterLab on the first lesson
python run.py test [PYTEST OPTIONS]    run the tests, the notebooks and the browser tests
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "pcfgviz-installed"


def set_up() -> None:
    """Install once, and again only if the dependencies change or the folder moves."""
    lists = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "requirements.txt"))
    wanted = hashlib.sha256(lists + os.fsencode(ROOT)).hexdigest()
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text(encoding="ascii") == wanted:
        return
    print("Installing pcfgviz into .venv. This happens once and takes a minute or two.", flush=True)
    if not PYTHON.exists() or subprocess.run([PYTHON, "-m", "pip", "-V"], capture_output=True).returncode:
        try:
            venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"Could not make {VENV}: {error}\nOn Debian or Ubuntu, install python3-venv first.")
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", "requirements.txt"]
    if run(install):
        sys.exit("The installation failed: pip's reason is above. Run this command again to retry.")
    STAMP.write_text(wanted, encoding="ascii")


def run(arguments: list[str]) -> int:
    # With .venv first on PATH, notebooks get its kernel and its commands.
    path = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    process = subprocess.Popen([str(PYTHON), *arguments], cwd=ROOT, env={**os.environ, "PATH": path})
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            continue  # the child got Ctrl-C too, and decides when to stop


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is run before anything checks the version
        sys.exit("pcfgviz needs Python 3.11 or later; this is " + sys.version.split()[0] + ".")
    testing = arguments[:1] == ["test"]
    if arguments and not testing and (arguments[0] in ("-h", "--help") or arguments[0][:1] != "-"):
        print(__doc__)
        return 0 if arguments[0] in ("-h", "--help") else 2
    set_up()
    if testing:
        notebooks = ["--nbval", "--nbval-current-env", "--nbval-sanitize-with", "tests/nbval.cfg"]
        return run(["-m", "pytest", *notebooks, "-n", "2", "--dist", "loadfile", *arguments[1:]])
    return run(["-m", "pcfgviz", "lab", "notebooks", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
