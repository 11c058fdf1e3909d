"""What a check means: a page for editors that can show one, and a message for the others."""

from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from al_core.interface.language import Language
from al_core.interface.problems import Check
from al_core.interface.reference import check_page
from al_core.registry import LANGUAGE_IDS, language_named
from al_lsp.protocol import custom_params
from al_lsp.server import Server

EXPLAIN = "al.explain"
EXPLANATION = "al/explanation"


def register(server: Server) -> None:
    @server.feature(EXPLANATION)
    async def explanation(params: Any) -> dict[str, str]:
        arguments = custom_params(params)
        language_id = arguments.get("language")
        if not isinstance(language_id, str) or language_id not in LANGUAGE_IDS:
            raise JsonRpcInvalidParams(f"`language` must be one of {', '.join(LANGUAGE_IDS)}.")
        language = language_named(language_id)
        check = _check(language, arguments)
        return {"title": f"{check.code} ({language.name})", "markdown": check_page(language, check)}

    @server.command(EXPLAIN)
    async def explain(arguments: dict[str, Any]) -> str:
        check = _check(server.document_for_command(arguments).language, arguments)
        message = f"{check.code}: {check.summary} {check.explanation}"
        server.show(message)
        return message


def _check(language: Language, arguments: dict[str, Any]) -> Check[Any]:
    check = language.check_named(str(arguments.get("code")))
    if check is None:
        raise JsonRpcInvalidParams(f"`code` must name a check of {language.name}.")
    return check
