"""The settings file, and the files that it names."""

import tomllib
from collections.abc import Mapping
from pathlib import Path, PurePath
from typing import Any

from pydantic import ValidationError

from bbs_check.basics.errors import UserError
from bbs_check.disk.folders import path_fits
from bbs_check.settings.keys import OwnSettings, Settings

DEFAULT_FILE = "bbs-check.toml"


def own_files(settings: Settings) -> list[Path]:
    """The reviewer's files, which a result depends on and no report may replace."""
    sections: list[Settings | OwnSettings] = [settings, *settings.schedule]
    own = [path for each in sections for path in (each.members, each.previous, each.submission.logo)]
    return [path for path in (*own, settings.waivers, *settings.drawings) if path]


def for_schedule(settings: Settings, path: PurePath) -> Settings:
    """With each [[schedule]] that fits laid over them, the later over the earlier."""
    for own in (own for own in settings.schedule if path_fits(path, own.files)):
        submission = settings.submission.model_copy(update=own.submission.model_dump(exclude_unset=True))
        files = own.model_dump(include={"members", "previous"}, exclude_none=True)
        settings = settings.model_copy(update=files | {"submission": submission})
    return settings.model_copy(update={"schedule": ()}) if settings.schedule else settings


def validated(values: Mapping[str, Any], source: str) -> Settings:
    try:
        return Settings.model_validate(values)
    except ValidationError as error:
        first = error.errors()[0]
        where = ".".join(str(part + 1 if isinstance(part, int) else part) for part in first["loc"])
        cause = first["msg"].removeprefix("Value error, ")
        raise UserError(f"{source}: {where + ': ' if where else ''}{cause}") from None


def toml_text(path: Path) -> str:
    """Notepad and PowerShell add a byte-order mark, and the latter writes UTF-16."""
    data = path.read_bytes()
    return data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(toml_text(path))
    except OSError as error:
        raise UserError(f"{path}: cannot be opened ({error.strerror}).") from None
    except UnicodeDecodeError:
        raise UserError(f"{path}: is not UTF-8 text. Save it again as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise UserError(f"{path}: {error}. Text needs quotes; write a Windows path in 'single quotes'.") from None


def load_settings(config: Path | None = None, **flags: Any) -> Settings:
    """Settings from `config`, else from the working directory's file, with the flags laid over them."""
    flags = {key: value for key, value in flags.items() if value is not None}
    validated(flags, "Option")
    path = config or Path(DEFAULT_FILE)
    if config is None and not path.is_file():
        return validated(flags, "Option")
    values = read_toml(path)
    validated(values, str(path))
    mail = values.get("nightly", {}).get("mail", {})
    sections = [values, *values.get("schedule", ())]
    files = [(own, key) for own in sections for key in ("members", "waivers", "previous")]
    for section, key in [*files, *((own.get("submission", {}), "logo") for own in sections), (mail, "ca_file")]:
        if key in section:
            section[key] = None if key in flags else path.parent / section[key]
    values["drawings"] = [path.parent / each for each in values.get("drawings", ())]
    return validated(values | flags, str(path))
