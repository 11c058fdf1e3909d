"""What the editor can do, read once from whatever it sent. Absent means unsupported."""

from dataclasses import dataclass

from al_core.text.columns import ENCODINGS


@dataclass(frozen=True)
class Client:
    encoding: str = "utf-16"
    markdown_hover: bool = False
    markdown_completion: bool = False
    label_details: bool = False
    related_information: bool = False
    unnecessary_tag: bool = False
    code_descriptions: bool = False
    code_action_literals: bool = False
    resolves_edits: bool = False
    applies_edits: bool = False
    versioned_edits: bool = False
    watches_files: bool = False
    prepares_rename: bool = False
    nested_symbols: bool = False
    gives_configuration: bool = False
    refreshes_lenses: bool = False
    refreshes_hints: bool = False
    refreshes_tokens: bool = False
    shows_progress: bool = False
    follows_tests: bool = False
    """It wants `al/testsChanged`, and handles the commands that need a prompt or a debugger."""
    command_links: bool = False
    """It follows `command:` links in a hover."""
    completes_on_request: bool = False
    """Typing a letter does not make it ask for completions."""


def read_capabilities(capabilities: object, options: object = None) -> Client:
    def value(path: str) -> object:
        found = capabilities
        for key in path.split("."):
            found = found.get(key) if isinstance(found, dict) else None
        return found

    def items(path: str) -> list[object]:
        found = value(path)
        return found if isinstance(found, list) else []

    def has(path: str) -> bool:
        return value(path) is True

    def has_option(name: str) -> bool:
        return isinstance(options, dict) and options.get(name) is True

    encodings = [each for each in items("general.positionEncodings") if each in ENCODINGS]
    diagnostics = "textDocument.publishDiagnostics"
    completion_formats = items("textDocument.completion.completionItem.documentationFormat")
    actions = "textDocument.codeAction"
    has_literals = bool(value(f"{actions}.codeActionLiteralSupport"))
    return Client(
        encoding=str(encodings[0]) if encodings else "utf-16",
        markdown_hover="markdown" in items("textDocument.hover.contentFormat"),
        markdown_completion="markdown" in completion_formats,
        label_details=has("textDocument.completion.completionItem.labelDetailsSupport"),
        related_information=has(f"{diagnostics}.relatedInformation"),
        unnecessary_tag=1 in items(f"{diagnostics}.tagSupport.valueSet"),
        code_descriptions=has(f"{diagnostics}.codeDescriptionSupport"),
        code_action_literals=has_literals,
        resolves_edits=has_literals
        and has(f"{actions}.dataSupport")
        and "edit" in items(f"{actions}.resolveSupport.properties"),
        applies_edits=has("workspace.applyEdit"),
        # Resource operations travel in `documentChanges` too. Neovim announces only those.
        versioned_edits=has("workspace.workspaceEdit.documentChanges")
        or bool(items("workspace.workspaceEdit.resourceOperations")),
        watches_files=has("workspace.didChangeWatchedFiles.dynamicRegistration"),
        prepares_rename=has("textDocument.rename.prepareSupport"),
        nested_symbols=has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
        gives_configuration=has("workspace.configuration"),
        refreshes_lenses=has("workspace.codeLens.refreshSupport"),
        refreshes_hints=has("workspace.inlayHint.refreshSupport"),
        shows_progress=has("window.workDoneProgress"),
        follows_tests=has("experimental.asciilaserTests"),
        command_links=has_option("commandLinks"),
        completes_on_request=has_option("completesOnRequest"),
        refreshes_tokens=has("workspace.semanticTokens.refreshSupport"),
    )
