"""Runs clang-tidy on the given C++ files, in the batches of a unity build. Most of its time goes to system headers.

usage: tidy.py BUILD_FOLDER JOBS FILE...
"""

import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def batches(build: Path, wanted: set[Path]) -> tuple[list[dict[str, str]], set[Path]]:
    """Returns compile commands that reach the wanted files, and those that none reaches."""
    left = set(wanted)
    commands: list[dict[str, str]] = []
    for command in json.loads((build / "compile_commands.json").read_text()):
        file = Path(command["file"])
        text = "" if file in wanted else file.read_text()
        members = {Path(name) for name in re.findall(r'^#include "(/.*\.cpp)"', text, re.MULTILINE)} or {file}
        if left.isdisjoint(members):
            continue
        left -= members
        if file not in wanted:
            # The analyser looks into included source files only if the main file has this name.
            copy = build / "tidy" / f"UnifiedSource{len(commands)}.cpp"
            copy.write_text(re.sub(r"^#include.*", r"\g<0>  // NOLINT", text, flags=re.MULTILINE))
            command |= {"file": str(copy), "command": command["command"].replace(f"-c {file}", f"-c {copy}")}
        commands.append(command | {"member": str(min(members))})
    return commands, left


def tidy(folder: Path, command: dict[str, str]) -> bool:
    # In tests the analyser spends its time inside the frameworks' macros.
    in_tests = Path(command["member"]).is_relative_to(ROOT / "tests")
    flags = [f"--config-file={ROOT / '.clang-tidy'}", *(["--checks=-clang-analyzer-*"] if in_tests else [])]
    words = ["clang-tidy", "-p", str(folder), "--quiet", "--extra-arg=-fno-caret-diagnostics", *flags, command["file"]]
    result = subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    print(result.stdout, end="", flush=True)
    return result.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    folder = build / "tidy"
    folder.mkdir(exist_ok=True)
    commands, missed = batches(build, {Path(name).resolve() for name in sys.argv[3:]})
    for file in sorted(missed):
        print(f"{file} is in no target")
    listed = [{key: command[key] for key in ("directory", "command", "file")} for command in commands]
    (folder / "compile_commands.json").write_text(json.dumps(listed))
    with ThreadPoolExecutor(int(sys.argv[2])) as pool:
        passed = list(pool.map(lambda command: tidy(folder, command), commands))
    return 0 if all(passed) and not missed else 1


if __name__ == "__main__":
    sys.exit(main())
