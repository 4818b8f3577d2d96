"""Fails if the folders of a crate import each other in a circle, directly or by way of a file.

At each level of a crate's tree, an import counts between the two siblings that hold its ends.
A name that the crate's root re-exports counts as one of the module that defines it. Comments and
unit tests do not count.
"""

import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from os.path import commonprefix
from pathlib import Path

ModulePath = tuple[str, ...]
Imports = dict[ModulePath, set[ModulePath]]

COMMENT_OR_STRING = re.compile(r"""//[^\n]*|'\\?"'|"(?:\\.|[^"\\])*\"""", re.DOTALL)
UNIT_TESTS = re.compile(r"#\[cfg\(test\)\]\s*mod \w+ \{.*", re.DOTALL)
TEST_FILE = re.compile(r"#\[cfg\(test\)\]\s*(?:pub\S* )?mod (\w+);")


def code_of(file: Path) -> str:
    return UNIT_TESTS.sub(
        "", COMMENT_OR_STRING.sub("", file.read_text(encoding="utf-8"))
    )


def paths_in(code: str) -> Iterator[ModulePath]:
    """Every path in `code`, with the braces of a `use` multiplied out."""
    prefixes: list[ModulePath] = [()]
    for path, opens, closes in re.findall(r"(\w+(?:::\w+)*)(::\{)?|(\})", code):
        segments = prefixes[-1] + tuple(path.split("::"))
        if opens:
            prefixes.append(segments)
        elif not closes:
            yield segments
        elif len(prefixes) > 1:
            prefixes.pop()


def modules_of(source: Path) -> dict[ModulePath, str]:
    """The code of each module under `source`, by its path in the crate."""
    modules = {}
    for file in source.rglob("*.rs"):
        path = file.relative_to(source).with_suffix("").parts
        is_root = path in [("lib",), ("main",)] or path[-1] == "mod"
        modules[path[:-1] if is_root else path] = code_of(file)
    tests = {
        (*path, name)
        for path, code in modules.items()
        for name in TEST_FILE.findall(code)
    }
    return {path: code for path, code in modules.items() if path not in tests}


def resolve(path: ModulePath, user: ModulePath) -> ModulePath:
    """`path`, as the module `user` writes it, from the crate's root."""
    if path[0] == "crate":
        return path[1:]
    ups = path.count("super")
    return user[: len(user) - ups] + tuple(it for it in path[ups:] if it != "self")


def imports_of(modules: dict[ModulePath, str]) -> Imports:
    uses = "".join(re.findall(r"\buse [^;]*;", modules.get((), "")))
    exported = (resolve(path, ()) for path in paths_in(uses))
    homes = {
        path[-1:]: path for path in exported if len(path) > 1 and path[:1] in modules
    }
    imports: Imports = defaultdict(set)
    for user, code in modules.items():
        for path in paths_in(code):
            if path[0] in ("crate", "super") and len(path) > 1:
                used = resolve(path, user)
                used = used if used[:1] in modules else homes.get(used[:1], ())
                depth = len(commonprefix([user, used]))
                if depth < min(len(user), len(used)) and used[: depth + 1] in modules:
                    imports[user[: depth + 1]].add(used[: depth + 1])
    return imports


def circle_through(start: ModulePath, imports: Imports) -> list[ModulePath] | None:
    """A shortest one."""
    routes = [[start]]
    seen: set[ModulePath] = set()
    for route in routes:
        for used in sorted(imports.get(route[-1], set()) - seen):
            if used == start:
                return [*route, start]
            seen.add(used)
            routes.append([*route, used])
    return None


def circles(source: Path) -> Iterator[str]:
    modules = modules_of(source)
    imports = imports_of(modules)
    for folder in sorted({path[:-1] for path in modules if len(path) > 1}):
        if circle := circle_through(folder, imports):
            yield f"{source}: " + " -> ".join("::".join(path) for path in circle)


def main() -> None:
    roots = subprocess.check_output(
        ["git", "ls-files", "*/src/lib.rs", "*/src/main.rs"], text=True
    )
    sources = sorted({Path(root).parent for root in roots.splitlines()})
    if found := [circle for source in sources for circle in circles(source)]:
        sys.exit("\n".join(["These modules import each other in a circle:", *found]))


if __name__ == "__main__":
    main()
