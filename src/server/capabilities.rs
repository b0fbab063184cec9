//! What the client can do, and what the server offers in return.

use serde_json::Value;
use tower_lsp::lsp_types::*;

use super::features::{actions, assistance, decorations};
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
    pub nested_symbols: bool,
    pub prepares_rename: bool,
    pub fold_limit: Option<usize>,
}

impl Abilities {
    pub fn of(client: &ClientCapabilities) -> Abilities {
        let client = serde_json::to_value(client).unwrap_or_default();
        let can = |pointer: &str| client.pointer(pointer).is_some_and(|value| value == true || value.is_object());
        let number = |pointer: &str| client.pointer(pointer).and_then(Value::as_u64);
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
            nested_symbols: can("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            prepares_rename: can("/textDocument/rename/prepareSupport"),
            fold_limit: number("/textDocument/foldingRange/rangeLimit").map(|limit| limit as usize),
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
    let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    ServerCapabilities {
        position_encoding: Some(encoding(client.unit)),
        text_document_sync: Some(sync.into()),
        workspace: Some(WorkspaceServerCapabilities { workspace_folders: Some(folders), file_operations: None }),
        hover_provider: Some(true.into()),
        completion_provider: Some(assistance::completion_options()),
        signature_help_provider: Some(assistance::signature_options()),
        code_action_provider: Some(if client.action_literals { action_kinds.into() } else { true.into() }),
        execute_command_provider: (!client.action_literals).then_some(commands),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: None }),
        inlay_hint_provider: Some(OneOf::Left(true)),
        semantic_tokens_provider: Some(decorations::token_options().into()),
        definition_provider: Some(OneOf::Left(true)),
        declaration_provider: Some(DeclarationCapability::Simple(true)),
        type_definition_provider: Some(true.into()),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if client.prepares_rename { OneOf::Right(rename) } else { OneOf::Left(true) }),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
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
