//! What the client can do, and what the server offers in return.

use serde_json::Value;
use tower_lsp::lsp_types::*;

use super::features::actions;
use super::features::assistance;
use crate::text::Unit;

/// What the client can do.
#[derive(Default)]
pub struct Abilities {
    pub unit: Unit,
    pub hover_markdown: bool,
    pub completion_markdown: bool,
    pub completion_label_details: bool,
    pub signature_markdown: bool,
    pub parameter_offsets: bool,
    pub action_literals: bool,
    pub versioned_edits: bool,
    pub configuration: bool,
    pub watches_files: bool,
    pub refreshes_lenses: bool,
    pub refreshes_hints: bool,
    pub refreshes_tokens: bool,
}

impl Abilities {
    pub fn of(client: &ClientCapabilities) -> Abilities {
        let client = serde_json::to_value(client).unwrap_or_default();
        let can = |pointer: &str| client.pointer(pointer).is_some_and(|value| value == true || value.is_object());
        let list = |pointer: &str| client.pointer(pointer).and_then(Value::as_array).into_iter().flatten();
        let prefers_markdown = |pointer: &str| list(pointer).next().is_some_and(|format| format == "markdown");
        let is_offered = |unit: &Unit| list("/general/positionEncodings").any(|name| name == encoding(*unit).as_str());
        Abilities {
            unit: [Unit::Byte, Unit::Char].into_iter().find(is_offered).unwrap_or(Unit::Utf16),
            hover_markdown: prefers_markdown("/textDocument/hover/contentFormat"),
            completion_markdown: prefers_markdown("/textDocument/completion/completionItem/documentationFormat"),
            completion_label_details: can("/textDocument/completion/completionItem/labelDetailsSupport"),
            signature_markdown: prefers_markdown(
                "/textDocument/signatureHelp/signatureInformation/documentationFormat",
            ),
            parameter_offsets: can(
                "/textDocument/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            action_literals: can("/textDocument/codeAction/codeActionLiteralSupport"),
            versioned_edits: can("/workspace/workspaceEdit/documentChanges"),
            configuration: can("/workspace/configuration"),
            watches_files: can("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            refreshes_lenses: can("/workspace/codeLens/refreshSupport"),
            refreshes_hints: can("/workspace/inlayHint/refreshSupport"),
            refreshes_tokens: can("/workspace/semanticTokens/refreshSupport"),
        }
    }
}

pub fn offered(client: &Abilities) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    let folders =
        WorkspaceFoldersServerCapabilities { supported: Some(true), change_notifications: Some(OneOf::Left(true)) };
    let action_kinds = CodeActionOptions { code_action_kinds: Some(actions::KINDS.into()), ..Default::default() };
    let commands = ExecuteCommandOptions { commands: vec![actions::APPLY_EDIT.into()], ..Default::default() };
    ServerCapabilities {
        position_encoding: Some(encoding(client.unit)),
        text_document_sync: Some(sync.into()),
        workspace: Some(WorkspaceServerCapabilities { workspace_folders: Some(folders), file_operations: None }),
        hover_provider: Some(true.into()),
        completion_provider: Some(assistance::completion_options()),
        signature_help_provider: Some(assistance::signature_options()),
        code_action_provider: Some(if client.action_literals { action_kinds.into() } else { true.into() }),
        execute_command_provider: (!client.action_literals).then_some(commands),
        ..Default::default()
    }
}

fn encoding(unit: Unit) -> PositionEncodingKind {
    match unit {
        Unit::Byte => PositionEncodingKind::UTF8,
        Unit::Utf16 => PositionEncodingKind::UTF16,
        Unit::Char => PositionEncodingKind::UTF32,
    }
}
