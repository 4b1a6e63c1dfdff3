//! `cargo book serve`: the built book over HTTP, to this computer alone.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::net::Ipv4Addr;
use std::path::{Component, Path};
use std::sync::RwLock;
use std::thread;
use std::time::Duration;

use anyhow::{Result, anyhow};
use percent_encoding::percent_decode_str;
use tiny_http::{Header, Response, Server};

use crate::repo::walk;
use crate::site::Site;

/// An open page asks here which build is the latest, and reloads when it is not its own.
const VERSION_PATH: &str = "/-/version";

pub fn serve(site: &Site, port: u16) -> Result<()> {
    let server = Server::http((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}; try another `--port`"))?;
    let mut seen = fingerprint(&site.root);
    let out = site.build(None, &[], false)?;
    println!(
        "The book is at http://{} (Ctrl+C stops it)",
        server.server_addr()
    );

    // Locked for writing during a build, when the folder is half empty.
    let version = RwLock::new(seen);
    thread::scope(|scope| {
        scope.spawn(|| {
            for request in server.incoming_requests() {
                let Ok(version) = version.read() else { return };
                let response = respond(&out, request.url(), *version);
                drop(version);
                // The browser may have gone, which is its own affair.
                let _ = request.respond(response);
            }
        });
        loop {
            thread::sleep(Duration::from_millis(500));
            let now = fingerprint(&site.root);
            if now == seen {
                continue;
            }
            seen = now;
            let mut version = version.write().map_err(|_| anyhow!("the server failed"))?;
            match site.build(None, &[], false) {
                Ok(_) => {
                    *version = now;
                    eprintln!("Rebuilt the book");
                }
                Err(error) => eprintln!("error: {error:#}"),
            }
        }
    })
}

/// A number that changes when a file in one of the repository's folders does. The root's own
/// files are left out: that is where a reader saves examples and builds executables.
fn fingerprint(root: &Path) -> u64 {
    let mut hasher = DefaultHasher::new();
    for file in walk(root).filter(|file| file.depth() > 1) {
        let modified = file.metadata().ok().and_then(|data| data.modified().ok());
        (file.path(), modified).hash(&mut hasher);
    }
    hasher.finish()
}

fn respond(out: &Path, url: &str, version: u64) -> Response<std::io::Cursor<Vec<u8>>> {
    let path = percent_decode_str(url.split('?').next().unwrap_or_default()).decode_utf8_lossy();
    if path == VERSION_PATH {
        return Response::from_string(version.to_string());
    }
    let index = if path.ends_with('/') {
        "index.html"
    } else {
        ""
    };
    let name = format!("{}{index}", path.trim_start_matches('/'));
    let inside = Path::new(&name)
        .components()
        .all(|step| matches!(step, Component::Normal(_)));
    let (status, name, mut body) = match inside.then(|| fs::read(out.join(&name))) {
        Some(Ok(body)) => (200, name.as_str(), body),
        _ => (
            404,
            "404.html",
            fs::read(out.join("404.html")).unwrap_or_default(),
        ),
    };
    let kind = match name.rsplit('.').next().unwrap_or_default() {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css",
        "js" => "text/javascript",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "woff2" => "font/woff2",
        _ => "application/octet-stream",
    };
    if name.ends_with(".html") && name != "toc.html" {
        body.extend(reload_script(version).into_bytes());
    }
    let mut response = Response::from_data(body).with_status_code(status);
    for header in [("Content-Type", kind), ("Cache-Control", "no-cache")] {
        response.add_header(Header::from_bytes(header.0, header.1).expect("an ASCII header"));
    }
    response
}

fn reload_script(version: u64) -> String {
    format!(
        "<script>(async function poll() {{
            const latest = await fetch('{VERSION_PATH}').then(r => r.text(), () => '{version}');
            if (latest === '{version}') setTimeout(poll, 1000); else location.reload();
        }})()</script>"
    )
}
