//! What can be told from an import path alone.

use std::path::Path;

/// The packages of Go 1.27's library that µGo does not have.
const GO_LIBRARY: &str = "\
    archive/tar archive/zip bufio bytes cmp compress/bzip2 compress/flate compress/gzip \
    compress/lzw compress/zlib container/heap container/list container/ring context crypto \
    crypto/aes crypto/cipher crypto/des crypto/dsa crypto/ecdh crypto/ecdsa crypto/ed25519 \
    crypto/elliptic crypto/fips140 crypto/hkdf crypto/hmac crypto/hpke crypto/md5 crypto/mldsa \
    crypto/mlkem crypto/mlkem/mlkemtest crypto/pbkdf2 crypto/rand crypto/rc4 crypto/rsa \
    crypto/sha1 crypto/sha256 crypto/sha3 crypto/sha512 crypto/subtle crypto/tls crypto/x509 \
    crypto/x509/pkix database/sql database/sql/driver debug/buildinfo debug/dwarf debug/elf \
    debug/gosym debug/macho debug/pe debug/plan9obj embed encoding encoding/ascii85 \
    encoding/asn1 encoding/base32 encoding/base64 encoding/binary encoding/csv encoding/gob \
    encoding/hex encoding/json encoding/json/jsontext encoding/json/v2 encoding/pem encoding/xml \
    errors expvar flag go/ast go/build go/build/constraint go/constant go/doc go/doc/comment \
    go/format go/importer go/parser go/printer go/scanner go/token go/types go/version hash \
    hash/adler32 hash/crc32 hash/crc64 hash/fnv hash/maphash html html/template image \
    image/color image/color/palette image/draw image/gif image/jpeg image/png index/suffixarray \
    io io/fs io/ioutil iter log log/slog log/syslog maps math/big math/cmplx \
    math/rand math/rand/v2 mime mime/multipart mime/quotedprintable net net/http net/http/cgi \
    net/http/cookiejar net/http/fcgi net/http/httptest net/http/httptrace net/http/httputil \
    net/http/pprof net/mail net/netip net/rpc net/rpc/jsonrpc net/smtp net/textproto net/url \
    os/exec os/signal os/user path path/filepath plugin reflect regexp regexp/syntax runtime \
    runtime/cgo runtime/coverage runtime/debug runtime/metrics runtime/pprof runtime/race \
    runtime/trace slices sort strconv strings structs sync sync/atomic syscall testing \
    testing/cryptotest testing/fstest testing/iotest testing/quick testing/slogtest \
    testing/synctest text/scanner text/tabwriter text/template text/template/parse time \
    time/tzdata unicode unicode/utf16 unicode/utf8 unique uuid weak";

pub fn is_in_go_library(path: &str) -> bool {
    GO_LIBRARY.split(' ').any(|known| known == path)
}

/// Why no package can have this path.
pub fn malformed(path: &str) -> Option<&'static str> {
    let parts: Vec<&str> = path.split('/').collect();
    Some(if path.starts_with('/') || Path::new(path).is_absolute() {
        "an import path cannot be absolute"
    } else if parts.iter().any(|&part| part == "." || part == "..") {
        "an import path cannot hold `.` or `..`"
    } else if parts.contains(&"") {
        "an import path cannot be empty, nor have an empty part"
    } else if path.contains(|c: char| {
        c.is_control() || c.is_whitespace() || "!\"#$%&'()*,:;<=>?[\\]^`{|}\u{FFFD}".contains(c)
    }) {
        "an import path cannot hold spaces or most punctuation"
    } else if path == "main" {
        "that is the path of the program itself"
    } else {
        return None;
    })
}

/// Go's rule that `a/internal/b` is only for `a` and the packages under it.
pub fn is_visible(path: &str, importer: &str) -> bool {
    let parts: Vec<&str> = path.split('/').collect();
    match parts.iter().rposition(|&part| part == "internal") {
        Some(at) => Path::new(importer).starts_with(parts[..at].join("/")),
        None => true,
    }
}
