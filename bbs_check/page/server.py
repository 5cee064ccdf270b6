"""The routes, and the guards on them. It listens on loopback, and answers only the page that has its token."""

import logging
import secrets
from contextlib import suppress
from io import BytesIO
from typing import Any, Self
from urllib.parse import quote

from flask import Flask, Response, abort, jsonify, request, send_file
from waitress.server import create_server
from werkzeug.exceptions import HTTPException

from bbs_check.basics.errors import UserError
from bbs_check.basics.printable import printable
from bbs_check.disk.limits import FILE_BYTES, TOO_LARGE
from bbs_check.page.worker import Worker
from bbs_check.page.workspace import Workspace
from bbs_check.reports.rendering import render

LOOPBACK = "127.0.0.1"
_THREADS, _LONGEST_FORM = 8, 1024**2
_POLICY = (
    "default-src 'none'; script-src 'nonce-{}'; style-src 'unsafe-inline'; img-src 'self' data:; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_NO_TOKEN = "Open the address that bbs-check printed when it started."
_KINDS = {"pdf": "application/pdf", "html": "text/html", "xlsx": "application/octet-stream"}


class Server:
    worker: Worker

    def __init__(self, workspace: Workspace, port: int) -> None:
        self.workspace, self.token, self._nonce = workspace, secrets.token_urlsafe(24), secrets.token_urlsafe(16)
        app = Flask(__name__, static_folder=None)
        app.before_request(self._guard)
        app.after_request(self._headers)
        app.register_error_handler(UserError, lambda error: self._refusal(str(error), 400))
        app.register_error_handler(HTTPException, lambda error: self._refusal(error.description, error.code))
        app.get("/", endpoint="page")(
            lambda: render("page/shell.html", nonce=self._nonce, most_bytes=FILE_BYTES, too_large=TOO_LARGE)
        )
        app.get("/progress", endpoint="progress")(lambda: jsonify(self.worker.progress))
        app.get("/show/<name>")(self._show)
        app.get("/plan")(self._plan)
        app.post("/do/<name>")(self._do)
        app.post("/cancel")(self._cancel)
        app.post("/receive")(self._receive)
        app.post("/download")(self._download)
        logging.getLogger("waitress").setLevel(logging.ERROR)
        try:
            self._server: Any = create_server(
                app, host=LOOPBACK, port=port, threads=_THREADS, max_request_body_size=2 * FILE_BYTES, ident="bbs-check"
            )
        except OSError as error:
            raise UserError(f"Port {port} cannot be used ({error.strerror}). Leave out --port.") from None
        self._hosts = [f"{name}:{self._server.effective_port}" for name in (LOOPBACK, "localhost")]
        self.address, self.worker = f"http://{self._hosts[0]}/?token={self.token}", Worker(workspace)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.worker.stop()
        self._server.close()

    def run(self) -> None:
        with suppress(KeyboardInterrupt):
            self._server.run()

    def _guard(self) -> None:
        """Another site may point its own name at this computer, or have the reviewer's browser send a request."""
        host = request.headers.get("Host")
        if host not in self._hosts or request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            abort(403, "This page answers only itself.")
        given = request.headers.get("X-Token") or request.args.get("token", "")
        if not secrets.compare_digest(given.encode("utf-8", "replace"), self.token.encode()):
            abort(403, _NO_TOKEN)

    def _headers(self, response: Response) -> Response:
        response.headers["Content-Security-Policy"] = _POLICY.format(self._nonce)
        response.headers.update({"X-Content-Type-Options": "nosniff", "Referrer-Policy": "same-origin"})
        response.cache_control.no_store = True
        return response

    def _refusal(self, words: str, status: int) -> Response:
        return Response("\n".join(map(printable, words.split("\n"))), status, mimetype="text/plain")

    def _form(self) -> dict[str, str]:
        request.max_content_length = _LONGEST_FORM
        form = request.get_json()
        if not isinstance(form, dict) or not all(isinstance(own, str) for own in form.values()):
            abort(400, "The form is not understood.")
        return form

    def _show(self, name: str) -> Response:
        return jsonify(self.worker.do("show", request.args.to_dict() | {"view": name}))

    def _plan(self) -> Response:
        return Response(self.worker.do("plan", request.args.to_dict()), mimetype="image/png")

    def _do(self, name: str) -> Response:
        return jsonify(self.worker.do("decide", self._form() | {"decision": name}))

    def _cancel(self) -> Response:
        self.worker.cancel()
        return jsonify("Cancelled.")

    def _receive(self) -> Response:
        name = request.args.get("name", "")
        if (request.content_length or 0) > FILE_BYTES:
            abort(413, f"{name}: {TOO_LARGE}.")
        return jsonify(self.workspace.receive(name, request.get_data()))

    def _download(self) -> Response:
        name, data, notes = self.worker.do("download", self._form())
        response = send_file(BytesIO(data), _KINDS[name.rpartition(".")[2]], as_attachment=True, download_name=name)
        response.headers["X-Notes"] = quote(" ".join(notes), errors="replace")
        response.headers["X-Name"] = quote(name, errors="replace")
        return response
