"""Checks that a Mach-O file has a code signature, and that it fits every page of the file.

macOS on arm64 kills a process that maps a page without one. A tool that edits a file after the
linker has signed it leaves a signature that is present and wrong, so this hashes the pages anew.
"""

import hashlib
import struct
import sys
from pathlib import Path

LC_CODE_SIGNATURE = 0x1D
CODE_DIRECTORY_SLOT = 0
SHA_256 = 2


def signature(image: bytes) -> tuple[int, bytes]:
    """Where the signature starts, and its bytes."""
    (commands,) = struct.unpack_from("<I", image, 16)
    at = 32
    for _ in range(commands):
        kind, size, start, length = struct.unpack_from("<4I", image, at)
        if kind == LC_CODE_SIGNATURE:
            return start, image[start : start + length]
        at += size
    raise ValueError("it has no signature")


def code_directory(blobs: bytes) -> bytes:
    (count,) = struct.unpack_from(">I", blobs, 8)
    for slot, start in struct.iter_unpack(">2I", blobs[12 : 12 + 8 * count]):
        if slot == CODE_DIRECTORY_SLOT:
            return blobs[start:]
    raise ValueError("its signature has no code directory")


def check(image: bytes) -> None:
    start, blobs = signature(image)
    directory = code_directory(blobs)
    at, limit, size, kind, page_bits = struct.unpack_from(">I12xIBBxB", directory, 16)
    if kind != SHA_256 or limit != start:
        raise ValueError("its signature is not a SHA-256 of all that precedes it")
    page = 1 << page_bits
    for offset in range(0, limit, page):
        digest = hashlib.sha256(image[offset : min(offset + page, limit)]).digest()
        if digest != directory[at : at + size]:
            raise ValueError(f"its signature does not fit the page at {offset:#x}")
        at += size


if __name__ == "__main__":
    try:
        check(Path(sys.argv[1]).read_bytes())
    except ValueError as fault:
        sys.exit(f"error: {sys.argv[1]}: {fault}.")
