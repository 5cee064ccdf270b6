"""The reviewer's settings."""

from bbs_check.settings.files import (
    DEFAULT_FILE,
    for_schedule,
    load_settings,
    own_files,
    read_toml,
    toml_text,
    validated,
)
from bbs_check.settings.keys import Layout, Mail, MemberFacts, Nightly, Settings, Specification, Zones

__all__ = [
    "DEFAULT_FILE",
    "Layout",
    "Mail",
    "MemberFacts",
    "Nightly",
    "Settings",
    "Specification",
    "Zones",
    "for_schedule",
    "load_settings",
    "own_files",
    "read_toml",
    "toml_text",
    "validated",
]
