//! Just enough of the DevTools protocol to use a page in headless Chromium.

use std::fs;
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use tempfile::TempDir;
use tungstenite::{Message, WebSocket};

const PATIENCE: Duration = Duration::from_secs(120);

pub struct Chromium {
    process: duct::Handle,
    socket: WebSocket<TcpStream>,
    session: Option<Value>,
    calls: u64,
    /// Exceptions, failed loads, and requests for anything but a file.
    pub problems: Vec<String>,
    _profile: TempDir,
}

#[track_caller]
fn wait<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        if let Some(result) = attempt() {
            return result;
        }
        assert!(Instant::now() < deadline, "gave up waiting for {what}");
        sleep(Duration::from_millis(50));
    }
}

impl Chromium {
    pub fn start(program: PathBuf) -> Chromium {
        let profile = TempDir::new().unwrap();
        let data = format!("--user-data-dir={}", profile.path().display());
        // Chromium's sandbox will not run as root, as in a container. It sees only our own pages,
        // and can look up no other host.
        let flags = [
            "--headless",
            "--no-sandbox",
            "--disable-background-networking",
            "--disable-component-update",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--remote-debugging-port=0",
            &data,
            "about:blank",
        ];
        let process = duct::cmd(program, flags)
            .stdout_null()
            .stderr_null()
            .unchecked()
            .start()
            .unwrap();
        let (address, path) = wait("Chromium to start", || {
            let text = fs::read_to_string(profile.path().join("DevToolsActivePort")).ok()?;
            let (port, path) = text.split_once('\n')?;
            Some((format!("127.0.0.1:{port}"), path.trim().to_owned()))
        });
        let stream = TcpStream::connect(&address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        let (socket, _) = tungstenite::client(format!("ws://{address}{path}"), stream).unwrap();
        let mut browser = Chromium {
            process,
            socket,
            session: None,
            calls: 0,
            problems: Vec::new(),
            _profile: profile,
        };

        let tab = browser.call("Target.createTarget", json!({ "url": "about:blank" }));
        let attached = browser.call(
            "Target.attachToTarget",
            json!({ "targetId": tab["targetId"], "flatten": true }),
        );
        browser.session = Some(attached["sessionId"].clone());
        for method in ["Runtime.enable", "Network.enable"] {
            browser.call(method, json!({}));
        }
        browser
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let mut call = json!({ "id": self.calls, "method": method, "params": params });
        if let Some(session) = &self.session {
            call["sessionId"] = session.clone();
        }
        self.socket.send(Message::text(call.to_string())).unwrap();
        loop {
            let reply: Value =
                serde_json::from_slice(&self.socket.read().unwrap().into_data()).unwrap();
            if reply["id"] == self.calls {
                assert!(reply["error"].is_null(), "{method}: {reply}");
                return reply["result"].clone();
            }
            let url = reply["params"]["request"]["url"].as_str();
            let foreign =
                url.is_some_and(|url| !url.starts_with("file:") && !url.starts_with("data:"));
            let missing = reply["params"]["errorText"] == "net::ERR_FILE_NOT_FOUND";
            if foreign || missing || reply["method"] == "Runtime.exceptionThrown" {
                self.problems.push(reply["params"].to_string());
            }
        }
    }

    #[track_caller]
    pub fn eval(&mut self, script: &str) -> Value {
        let params = json!({ "expression": script, "returnByValue": true, "awaitPromise": true });
        let reply = self.call("Runtime.evaluate", params);
        assert!(reply["exceptionDetails"].is_null(), "{script}: {reply}");
        reply["result"]["value"].clone()
    }

    #[track_caller]
    pub fn until(&mut self, condition: &str) {
        wait(condition, || (self.eval(condition) == true).then_some(()));
    }

    /// The text of each element that matches.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let script = format!(
            "[...document.querySelectorAll({})].map(e => e.textContent)",
            json!(selector)
        );
        serde_json::from_value(self.eval(&script)).unwrap()
    }

    pub fn device(&mut self, width: u32, height: u32, scheme: &str) {
        let metrics =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", metrics);
        let features = json!([{ "name": "prefers-color-scheme", "value": scheme }]);
        self.call(
            "Emulation.setEmulatedMedia",
            json!({ "features": features }),
        );
    }

    pub fn open(&mut self, book: &Path, page: &str) {
        // On Windows a path starts with a drive, and has backslashes.
        let folder = book.to_string_lossy().replace('\\', "/");
        for url in [
            "about:blank".to_owned(),
            format!("file:///{}/{page}", folder.trim_start_matches('/')),
        ] {
            self.call("Page.navigate", json!({ "url": url }));
        }
        self.until("location.protocol == 'file:' && document.readyState == 'complete'");
        self.eval("document.fonts.ready");
    }

    /// Moves the mouse over the element that `script` gives.
    pub fn point(&mut self, script: &str) -> Value {
        let mut at = self.eval(&format!(
            "{{ const e = {script}; e.scrollIntoView({{ block: 'nearest' }}); \
               const r = e.getBoundingClientRect(); ({{ x: r.left + 8, y: r.top + r.height / 2 }}) }}"
        ));
        at["type"] = "mouseMoved".into();
        self.call("Input.dispatchMouseEvent", at.clone());
        at
    }

    pub fn click(&mut self, script: &str) {
        let at = self.point(script);
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({ "type": kind, "x": at["x"], "y": at["y"], "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Presses a key: a character, or one with a name such as `ArrowDown`.
    pub fn press(&mut self, key: &str) {
        let text = if key.len() == 1 { key } else { "" };
        self.call(
            "Input.dispatchKeyEvent",
            json!({ "type": "keyDown", "key": key, "text": text }),
        );
        self.call(
            "Input.dispatchKeyEvent",
            json!({ "type": "keyUp", "key": key }),
        );
    }

    pub fn screenshot(&mut self, file: &Path) {
        let shot = self.call("Page.captureScreenshot", json!({}));
        fs::write(
            file,
            BASE64_STANDARD
                .decode(shot["data"].as_str().unwrap())
                .unwrap(),
        )
        .unwrap();
    }
}

impl Drop for Chromium {
    fn drop(&mut self) {
        // Asked first, so that it takes its helper processes with it.
        let _ = self
            .socket
            .send(Message::text(r#"{"id":0,"method":"Browser.close"}"#));
        let _ = self.process.wait_timeout(Duration::from_secs(10));
        let _ = self.process.kill();
    }
}
