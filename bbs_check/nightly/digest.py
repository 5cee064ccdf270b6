"""A run in a few lines, for the terminal and for e-mail."""

import os
import smtplib
import ssl
from collections import Counter
from email.message import EmailMessage
from email.utils import formatdate, make_msgid
from pathlib import Path
from typing import Any

from bbs_check.basics.printable import printable
from bbs_check.checking.verdicts import WORDS
from bbs_check.disk.folders import real
from bbs_check.settings import Mail

PASSWORD = "BBS_CHECK_SMTP_PASSWORD"
_LISTED = 40


def digest_lines(summary: dict[str, Any], out: Path) -> list[str]:
    """The first line is the subject."""
    if summary["error"]:
        return ["bbs-check: NOTHING WAS CHECKED", summary["error"], *summary["notes"]]
    files = summary["files"]
    tally = Counter(file["verdict"] for file in files)
    lines = [
        "bbs-check: "
        + ", ".join(f"{tally[verdict]} {words.lower()}" for verdict, words in WORDS.items() if tally[verdict])
    ]
    new, fixed, still = (sum(file[name] for file in files) for name in ("new", "fixed", "open"))
    lines.append(
        f"{sum(file['checked'] for file in files)} of {len(files)} files checked afresh. Findings: {new} new, "
        f"{fixed} fixed, {still} still open."
    )
    faulty = [file for file in files if file["error"]]
    notable = [
        file
        for file in files
        if not file["error"] and (file["new"] or file["fixed"] or file["verdict"] == "non_compliant")
    ]
    # Every file that was not checked is named, however many there are.
    for file in faulty + sorted(notable, key=lambda file: list(WORDS).index(file["verdict"]))[:_LISTED]:
        counts = f"{file['new']} new, {file['fixed']} fixed, {file['open']} still open"
        lines.append(f"  {file['path']}: {WORDS[file['verdict']].lower()}; {file['error'] or counts}")
    lines += [f"  and {len(notable) - _LISTED} more"] * (len(notable) > _LISTED)
    lines += [f"  {each['path']}: gone" for each in summary["gone"]]
    return [*lines, *summary["notes"], f"Index: {real(out) / 'index.html'}"]


def send_digest(lines: list[str], mail: Mail) -> dict[str, tuple[int, bytes]]:
    """Plain text over TLS, with the server's certificate verified. Returns the recipients that it refused.

    Raises OSError or ValueError if no one got it.
    """
    if mail.user and PASSWORD not in os.environ:
        raise ValueError(f"the environment variable {PASSWORD} is not set")
    message = EmailMessage()
    message["Subject"], message["From"], message["To"] = lines[0], mail.sender, ", ".join(mail.to)
    message["Date"], message["Message-ID"] = formatdate(localtime=True), make_msgid(domain="bbs-check.invalid")
    message.set_content("\n".join(map(printable, lines[1:])), cte="quoted-printable")
    context = ssl.create_default_context(cafile=mail.ca_file)
    direct = mail.security == "tls"
    with (
        smtplib.SMTP_SSL(mail.host, mail.port, timeout=30, context=context)
        if direct
        else smtplib.SMTP(mail.host, mail.port, timeout=30) as server
    ):
        if not direct:
            server.starttls(context=context)
        if mail.user:
            server.login(mail.user, os.environ[PASSWORD])
        return server.send_message(message)
