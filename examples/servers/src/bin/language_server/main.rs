//! A language server for Rust that talks over standard input and output. It gives semantic tokens, whole
//! and as deltas, and reports lexical errors as diagnostics.
//!
//! ```sh
//! cargo run --manifest-path examples/servers/Cargo.toml --bin language_server
//! ```
//!
//! This file has the protocol's messages, `document` applies edits, and `highlights` keeps the semantic
//! tokens.

mod document;
mod highlights;
#[path = "../../../../grammars/rust.rs"]
mod rust;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    PublishDiagnosticsParams, SemanticTokensDeltaParams, SemanticTokensParams,
    TextDocumentContentChangeEvent as Change, TextDocumentSyncKind, Uri,
};
use serde_json::{Value, from_value, json, to_value};

use crate::document::Document;
use crate::highlights::{Class, Highlights};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The documents that are open in the editor.
#[derive(Default)]
struct Server(HashMap<Uri, (Document, Highlights)>);

impl Server {
    fn open_document(&mut self, uri: &Uri) -> Result<&mut (Document, Highlights)> {
        self.0.get_mut(uri).ok_or_else(|| format!("{} is not open", uri.0).into())
    }

    /// The result of a request, or `None` if this server does not know its method.
    fn answer(&mut self, method: &str, params: Value) -> Result<Option<Value>> {
        Ok(Some(match method {
            "textDocument/semanticTokens/full" => {
                let SemanticTokensParams { text_document, .. } = from_value(params)?;
                to_value(self.open_document(&text_document.uri)?.1.whole())?
            }
            "textDocument/semanticTokens/full/delta" => {
                let params: SemanticTokensDeltaParams = from_value(params)?;
                let (_, highlights) = self.open_document(&params.text_document.uri)?;
                to_value(highlights.since(&params.previous_result_id))?
            }
            _ => return Ok(None),
        }))
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let (code, message) = match self.answer(&method, params) {
            Ok(Some(result)) => return Response::new_ok(id, result),
            Ok(None) => (ErrorCode::MethodNotFound, format!("unknown method {method}")),
            Err(error) => (ErrorCode::InvalidParams, error.to_string()),
        };
        Response::new_err(id, code as i32, message)
    }

    /// Acts on a notification. Returns the diagnostics of the document that it has changed.
    fn notice(&mut self, method: &str, params: Value) -> Result<Option<PublishDiagnosticsParams>> {
        let (uri, version) = match method {
            "textDocument/didOpen" => {
                let DidOpenTextDocumentParams { text_document: opened } = from_value(params)?;
                let document = Document::new(&opened.text);
                let highlights = Highlights::new(&document);
                self.0.insert(opened.uri.clone(), (document, highlights));
                (opened.uri, Some(opened.version))
            }
            "textDocument/didChange" => {
                let params: DidChangeTextDocumentParams = from_value(params)?;
                let uri = params.text_document.text_document_identifier.uri;
                let (document, highlights) = self.open_document(&uri)?;
                for change in params.content_changes {
                    let (range, text) = match change {
                        Change::TextDocumentContentChangePartial(it) => (Some(it.range), it.text),
                        Change::TextDocumentContentChangeWholeDocument(it) => (None, it.text),
                    };
                    let replaced = document.edit(range, &text);
                    highlights.replace(document, replaced.old, replaced.new);
                }
                (uri, Some(params.text_document.version))
            }
            "textDocument/didClose" => {
                let DidCloseTextDocumentParams { text_document: closed } = from_value(params)?;
                self.0.remove(&closed.uri);
                (closed.uri, None)
            }
            _ => return Ok(None),
        };
        let diagnostics = self.0.get(&uri).map_or(Vec::new(), |(it, _)| it.diagnostics());
        Ok(Some(PublishDiagnosticsParams { uri, version, diagnostics }))
    }
}

fn serve(connection: Connection) -> Result<()> {
    connection.initialize(json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::Incremental },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": Class::NAMES, "tokenModifiers": [] },
            "full": { "delta": true },
        },
    }))?;
    let mut server = Server::default();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => return Ok(()),
            Message::Request(request) => connection.sender.send(server.respond(request).into())?,
            Message::Notification(Notification { method, params }) => {
                match server.notice(&method, params) {
                    Ok(Some(diagnostics)) => {
                        let method = "textDocument/publishDiagnostics".to_owned();
                        connection.sender.send(Notification::new(method, diagnostics).into())?;
                    }
                    Ok(None) => {}
                    Err(error) => eprintln!("{method}: {error}"),
                }
            }
            Message::Response(_) => {}
        }
    }
    Err("the client left without asking the server to shut down".into())
}

fn main() -> Result<()> {
    let (connection, threads) = Connection::stdio();
    serve(connection)?;
    Ok(threads.join()?)
}
