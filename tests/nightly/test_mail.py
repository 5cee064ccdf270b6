import socket
import ssl
from email import message_from_bytes, policy

import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from bbs_check.nightly.digest import PASSWORD
from tests.nightly.test_nightly import OUT


class Inbox:
    def __init__(self):
        self.messages = []

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("left"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"


def test_mail(night, monkeypatch, capsys):
    authority, context, inbox = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH), Inbox()
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path("ca.pem")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    server = Controller(
        inbox,
        hostname="127.0.0.1",
        port=port,
        tls_context=context,
        require_starttls=True,
        auth_required=True,
        authenticator=lambda server, session, envelope, mechanism, login: AuthResult(
            success=login.password == b"secret", handled=False
        ),
    )
    mail = {"host": "127.0.0.1", "port": port, "sender": "qa@example.com", "to": ["site@example.com"], "user": "qa"}
    server.start()
    try:
        for password, more in (("wrong", {"ca_file": "ca.pem"}), ("secret", {})):
            monkeypatch.setenv(PASSWORD, password)
            assert night(nightly={"mail": mail | more})["exit_code"] == 1
            assert (
                "could not be mailed" in capsys.readouterr().out
                and (OUT / "index.html").is_file()
                and not inbox.messages
            )
        night(nightly={"mail": mail | {"ca_file": "ca.pem", "to": ["site@example.com", "left@example.com"]}})
    finally:
        server.stop()
    (message,) = inbox.messages
    assert (
        message["Subject"] == "bbs-check: 1 not compliant, 1 compliant" and "block a/bad.xlsx" in message.get_content()
    )
    assert "refused the digest for left@example.com: 550" in max((OUT / "logs").iterdir()).read_text()
