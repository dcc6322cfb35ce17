"""Reading and writing users' files: the one place that knows about encodings."""

import codecs
import os
import re
import secrets
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import Error, error_at, nearest

PathLike = str | os.PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\u00ad\u200e\u200f\u202a-\u202e]|\x1a\\s*\\Z")
_LINE_END = re.compile("\r+\n|[\r\x0b\x0c\x85\u2028\u2029]")
CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def bundled(folder: str) -> Path:
    """The `grammars` or `notebooks` folder: inside the package when installed, else beside it."""
    inside = Path(__file__).parent / "bundled" / folder
    return inside if inside.is_dir() else Path(__file__).parent.parent / folder


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """The text of `data`, and a note if its encoding had to be guessed."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if not marked and data.count(0) > len(data) // 5:
        marked = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    declared = re.match(rb"<\?xml[^>]*encoding=.([\w-]+)", data)
    chosen = encoding or marked or (declared[1].decode() if declared else "utf-8")
    try:
        return data.decode(chosen), None
    except LookupError:
        raise Error(f"There is no encoding {chosen!r}. Try utf-8, cp1252 or cp1250.") from None
    except UnicodeError as error:
        valid = data.decode("utf-8", "ignore")
        damaged = sum(not character.isascii() for character in valid) >= len(data) - len(valid.encode())
        if encoding or marked or damaged:
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise Error(
                f"Line {line} is not {chosen} text. Retype it, or name the file's encoding."
            ) from None
    try:
        guess, text = "Windows-1252", data.decode("cp1252")
    except UnicodeError:
        guess, text = "Latin-1", data.decode("latin-1")
    example = re.findall(r"\S{0,20}[^\x00-\x7f]\S{0,20}|$", text)[0]
    return text, (
        f'The file is not UTF-8, so it was read as {guess}. If "{example}" looks wrong, '
        "name the encoding, as in encoding='cp1250' or --encoding cp1250."
    )


def tidy(text: str, first_line: int = 1) -> str:
    """Undo what editors and the clipboard do to text: line ends, invisible marks, split accents."""
    text = unicodedata.normalize("NFC", _LINE_END.sub("\n", _INVISIBLE.sub("", text)))
    if found := CONTROL.search(text):
        start = text.rfind("\n", 0, found.start()) + 1
        raise error_at(
            text.count("\n", 0, start) + first_line,
            text[start : found.end() + 40].partition("\n")[0],
            found.start() - start,
            f"character U+{ord(found[0]):04X} is not text. Save the file as plain text, in UTF-8.",
        )
    return text


def read_bytes(path: PathLike) -> bytes:
    try:
        return Path(path).expanduser().read_bytes()
    except FileNotFoundError:
        folder = Path(path).parent
        guess = nearest(Path(path).name, (p.name for p in folder.glob("*")), 0.8)
        hint = f"Did you mean {folder / guess}?" if guess else f"The working folder is {Path.cwd()}."
        raise Error(f"There is no file {path}. {hint}") from None
    except (OSError, ValueError, RuntimeError) as error:
        raise Error(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from None


@contextmanager
def naming(path: PathLike) -> Iterator[None]:
    """Says which file an error is in."""
    try:
        yield
    except Error as error:
        raise Error(f"{path}: {error}") from None


def read_text(path: PathLike, encoding: str | None, warn: Callable[[str], object]) -> str:
    data = read_bytes(path)
    with naming(path):
        text, note = decode(data, encoding)
        if note:
            warn(note)
        return tidy(text)


def write_whole(contents: dict[Path, str | bytes]) -> None:
    """Replace the files only once all of them are written, so that a failure loses nothing."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            if os.path.isdir(path):
                raise Error(f"Cannot write {path}: it is a folder. Give the name of a file.")
            target = path.expanduser().resolve()
            drafts[target] = target.with_name(f".{secrets.token_hex(6)}.draft")
            drafts[target].write_bytes(content.encode() if isinstance(content, str) else content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        missing = isinstance(error, FileNotFoundError | NotADirectoryError)
        raise Error(
            f"Cannot write {path}: {'there is no such folder' if missing else error.strerror}."
        ) from None
    finally:
        for draft in drafts.values():
            if os.path.exists(draft):
                draft.unlink()
