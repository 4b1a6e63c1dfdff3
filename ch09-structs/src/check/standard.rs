//! The standard packages that have no source: each member is something that the
//! checker knows already. And what every standard package lacks, beside Go's.

use super::checked::{Callee, Type};
use super::fmt::Printer;
use super::intrinsic::Intrinsic;
use super::names::{Entity, predeclared};
use super::scope::Scope;

const BUILTIN: [&str; 8] = ["println", "print", "input", "exit", "panic", "len", "min", "max"];

const LACKED_IN_FMT: &str = "\
    Append Appendf Appendln Errorf FormatString Formatter Fprint Fprintf Fprintln Fscan Fscanf \
    Fscanln GoStringer Scan ScanState Scanf Scanln Scanner Sprint Sprintf Sprintln Sscan Sscanf \
    Sscanln State Stringer";

const LACKED_IN_OS: &str = "\
    Args Chdir Chmod Chown Chtimes Clearenv CopyFS Create CreateTemp DevNull DirEntry DirFS \
    Environ ErrClosed ErrDeadlineExceeded ErrExist ErrInvalid ErrNoDeadline ErrNoHandle \
    ErrNotExist ErrPermission ErrProcessDone Executable Expand ExpandEnv File FileInfo FileMode \
    FindProcess Getegid Getenv Geteuid Getgid Getgroups Getpagesize Getpid Getppid Getuid Getwd \
    Hostname Interrupt IsExist IsNotExist IsPathSeparator IsPermission IsTimeout Kill Lchown \
    Link LinkError LookupEnv Lstat Mkdir MkdirAll MkdirTemp ModeAppend ModeCharDevice ModeDevice \
    ModeDir ModeExclusive ModeIrregular ModeNamedPipe ModePerm ModeSetgid ModeSetuid ModeSocket \
    ModeSticky ModeSymlink ModeTemporary ModeType NewFile NewSyscallError O_APPEND O_CREATE \
    O_EXCL O_RDONLY O_RDWR O_SYNC O_TRUNC O_WRONLY Open OpenFile OpenInRoot OpenRoot PathError \
    PathListSeparator PathSeparator Pipe ProcAttr Process ProcessState ReadDir ReadFile Readlink \
    Remove RemoveAll Rename Root SEEK_CUR SEEK_END SEEK_SET SameFile Setenv Signal StartProcess \
    Stat Stderr Stdin Stdout Symlink SyscallError TempDir Truncate Unsetenv UserCacheDir \
    UserConfigDir UserHomeDir WriteFile";

const LACKED_IN_MATH: &str = "Erf Erfc Erfcinv Erfinv FMA Gamma J0 J1 Jn Lgamma Y0 Y1 Yn";

pub fn members(package: &str) -> Scope {
    let members = match package {
        "fmt" => vec![
            ("Print", Entity::Printer(Printer::FmtPrint)),
            ("Println", Entity::Printer(Printer::FmtPrintln)),
            ("Printf", Entity::Printer(Printer::FmtPrintf)),
        ],
        "os" => vec![("Exit", Entity::Function(Callee::Exit))],
        "builtin" => {
            BUILTIN.into_iter().filter_map(|name| Some((name, predeclared(name)?))).collect()
        }
        "unsafe" => vec![
            ("Pointer", Entity::Type(Type::UnsafePointer)),
            ("Sizeof", Entity::Intrinsic(Intrinsic::Sizeof)),
            ("Alignof", Entity::Intrinsic(Intrinsic::Alignof)),
            ("Offsetof", Entity::Intrinsic(Intrinsic::Offsetof)),
            ("Add", Entity::Intrinsic(Intrinsic::Add)),
        ],
        _ => Vec::new(),
    };
    members.into_iter().map(|(name, entity)| (name.into(), entity)).collect()
}

/// The rest of the package, in Go 1.27. Knowing these names tells a missing feature
/// from a misspelling, and `import . "fmt"` declares them all.
pub fn lacked(package: &str) -> Vec<&'static str> {
    match package {
        "fmt" => LACKED_IN_FMT.split(' ').collect(),
        "os" => LACKED_IN_OS.split(' ').collect(),
        "unsafe" => vec!["Slice", "SliceData", "String", "StringData"],
        "math" => LACKED_IN_MATH.split(' ').collect(),
        _ => Vec::new(),
    }
}
