//! A running `whytype lsp`, and the messages to and from it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStderr, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use serde_json::{Value, json};

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Wire {
    child: Child,
    incoming: Receiver<Value>,
    /// What has arrived and not been taken yet, in order.
    pub inbox: Vec<Value>,
    last_id: u64,
}

impl Wire {
    pub fn start(mut command: Command) -> Wire {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(child.stdout.take().unwrap());
        let (sender, incoming) = channel();
        std::thread::spawn(move || std::iter::from_fn(|| read(&mut output)).try_for_each(|next| sender.send(next)));
        Wire { child, incoming, inbox: Vec::new(), last_id: 0 }
    }

    pub fn process_id(&self) -> u32 {
        self.child.id()
    }

    /// The standard error of a command for which it was piped.
    pub fn take_stderr(&mut self) -> ChildStderr {
        self.child.stderr.take().unwrap()
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.child.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    /// Sends anything at all under a correct header.
    pub fn send_body(&mut self, body: impl AsRef<[u8]>) {
        let body = body.as_ref();
        self.send_bytes(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// Sends a request, and gives its id without waiting.
    pub fn ask(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        self.send_body(json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": params }).to_string());
        self.last_id
    }

    /// The whole response, with its `result` or `error`.
    pub fn response(&mut self, id: impl Into<Value>) -> Value {
        let id: Value = id.into();
        self.take(|message| message.get("method").is_none() && message["id"] == id)
    }

    /// The result of a request that must succeed.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let mut response = self.response(id);
        assert!(response.get("result").is_some(), "{method}: {response}");
        response["result"].take()
    }

    /// Waits for a request from the server, answers it, and gives its parameters.
    pub fn answer(&mut self, method: &str, result: Value) -> Value {
        let mut request = self.take(|message| message["method"] == method);
        self.send_body(json!({ "jsonrpc": "2.0", "id": request["id"], "result": result }).to_string());
        request["params"].take()
    }

    /// Takes the first message that `is_wanted`, waiting for it if need be.
    pub fn take(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        if let Some(index) = self.inbox.iter().position(&is_wanted) {
            return self.inbox.remove(index);
        }
        loop {
            match self.incoming.recv_timeout(PATIENCE) {
                Ok(message) if is_wanted(&message) => return message,
                Ok(message) => self.inbox.push(message),
                Err(error) => panic!("{error}; the last message was {:?}", self.inbox.last()),
            }
        }
    }

    pub fn close_input(&mut self) {
        self.child.stdin = None;
    }

    /// Waits for the server to end by itself.
    pub fn exit_status(&mut self) -> Option<i32> {
        loop {
            match self.incoming.recv_timeout(PATIENCE) {
                Ok(message) => self.inbox.push(message),
                Err(RecvTimeoutError::Disconnected) => return self.child.wait().unwrap().code(),
                Err(RecvTimeoutError::Timeout) => panic!("the server is still running"),
            }
        }
    }
}

impl Drop for Wire {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn read(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&bytes| bytes > 0)?;
    }
    let length = header.strip_prefix("Content-Length: ").expect("only messages are written").trim().parse().unwrap();
    let mut body = vec![0; length];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}
