// Runs a µGo WebAssembly module in Node: node host.cjs MODULE.wasm [ARGUMENT…]
"use strict";

const fs = require("node:fs");
const { Worker, isMainThread } = require("node:worker_threads");

/** What each value of the module's `ugo_panic_reason` means. */
const PANIC_REASONS = [
  "",
  "runtime error: integer divide by zero",
  "runtime error: negative shift amount",
];

const NEWLINE = 10;
const onTerminal = require("node:tty").isatty(1);
const output = { stream: 1, bytes: Buffer.alloc(65536), length: 0 };
const input = { bytes: Buffer.alloc(65536), length: 0, next: 0 };

/**
 * Repeats a read or a write for as long as the other end is not ready.
 * @param {() => number} transfer
 * @returns {number}
 */
function patiently(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** @returns {void} */
function flush() {
  try {
    for (let done = 0; done < output.length; ) {
      done += patiently(() =>
        fs.writeSync(output.stream, output.bytes, done, output.length - done),
      );
    }
    output.length = 0;
  } catch (error) {
    // A closed pipe means that the reader has all it wants, which is no error.
    if (error.code === "EPIPE") process.exit(0);
    fs.writeSync(2, `error: cannot write the output: ${error.message}\n`);
    process.exit(1);
  }
}

/** @param {number} byte @returns {void} */
function put(byte) {
  if (output.length === output.bytes.length) flush();
  output.bytes[output.length++] = byte;
  if (byte === NEWLINE && onTerminal) flush();
}

/** @param {string} ascii @returns {void} */
function write(ascii) {
  for (let i = 0; i < ascii.length; i++) put(ascii.charCodeAt(i));
}

/** @returns {string} the next byte, or "" at the end of the input */
function readByte() {
  if (input.next === input.length) {
    // We may be about to wait, so show the question first.
    flush();
    input.next = input.length = 0;
    try {
      input.length = patiently(() => fs.readSync(0, input.bytes));
    } catch (error) {
      if (!error.code) throw error;
    }
    if (input.length === 0) return "";
  }
  return String.fromCharCode(input.bytes[input.next++]);
}

/** @param {Buffer} into @returns {number} how many bytes there were, after waiting for one */
function readBytes(into) {
  if (readByte() === "") return 0;
  input.next--;
  const count = input.bytes.copy(into, 0, input.next, input.length);
  input.next += count;
  return count;
}

/** @param {number} index @param {Buffer} into @returns {number} its length, or -1 */
function argument(index, into) {
  const word = process.argv[2 + index];
  if (word === undefined) return -1;
  Buffer.from(word).copy(into);
  return Buffer.byteLength(word);
}

/** @returns {number} */
function readInt() {
  const refuse = () => panic("input: expected an integer that fits in 32 bits");
  let byte = readByte();
  while (/[ \t-\r]/.test(byte)) byte = readByte();
  if (byte === "") return 0;
  const sign = byte === "-" ? -1 : 1;
  if (byte === "-" || byte === "+") byte = readByte();
  let value = 0;
  do {
    value = value * 10 + sign * Number(byte);
    if (!/[0-9]/.test(byte) || value !== (value | 0)) refuse();
    byte = readByte();
  } while (/[^ \t-\r]/.test(byte));
  return value;
}

/** @param {number} status @returns {never} */
function exit(status) {
  flush();
  process.exit(status & 255);
}

/** @param {string} message one character for each byte @returns {never} */
function die(message) {
  flush();
  patiently(() => fs.writeSync(2, `${message}\n`, null, "latin1"));
  process.exit(2);
}

/** @param {string} message @returns {never} */
function panic(message) {
  die(`panic: ${message}`);
}

/** @param {string} path @returns {void} */
function run(path) {
  /** @type {(address: number, length: number) => Buffer} */
  const text = (address, length) => Buffer.from(wasm.memory.buffer, address, length);
  const env = {
    ugo_builtin_println: (n) => write(`${n}\n`),
    ugo_builtin_print_int: (n) => write(`${n}`),
    ugo_builtin_print_bool: (b) => write(b ? "true" : "false"),
    ugo_builtin_print_char: put,
    ugo_builtin_print_text: (address, length) => text(address, length).forEach(put),
    ugo_builtin_input: readInt,
    ugo_builtin_exit: exit,
    ugo_builtin_panic_int: (n) => panic(`${n}`),
    ugo_builtin_panic_text: (address, length) => panic(text(address, length).toString("latin1")),
    ugo_builtin_read_byte: () => readByte().codePointAt(0) ?? -1,
    ugo_builtin_read_bytes: (address, room) => readBytes(text(address, room)),
    ugo_builtin_argument: (index, address, room) => argument(index, text(address, room)),
    ugo_builtin_begin_error: () => {
      flush();
      output.stream = 2;
    },
    ugo_builtin_end_error: () => {
      flush();
      output.stream = 1;
    },
  };
  // JavaScript's `Math` has each function of C's that the library uses, under C's name.
  for (const name of Object.getOwnPropertyNames(Math)) env[`ugo_builtin_${name}`] = Math[name];
  const compiled = new WebAssembly.Module(fs.readFileSync(path));
  const wasm = new WebAssembly.Instance(compiled, { env }).exports;
  try {
    exit(wasm.main());
  } catch (error) {
    const reason = new DataView(wasm.memory.buffer).getInt32(wasm.ugo_panic_reason.value, true);
    if (reason !== 0) panic(PANIC_REASONS[reason]);
    // Either Node's stack ran out, or the one in the module's memory.
    if (error instanceof RangeError || /out of bounds/.test(error.message)) {
      die("fatal error: stack overflow");
    }
    throw error;
  }
}

if (isMainThread) {
  // Only a worker can be given a stack as deep as Go's.
  const resourceLimits = { stackSizeMb: 512 };
  const options = { argv: process.argv.slice(2), resourceLimits, stdout: true, stderr: true };
  new Worker(__filename, options).on("exit", (status) => process.exit(status));
} else {
  run(process.argv[2]);
}
