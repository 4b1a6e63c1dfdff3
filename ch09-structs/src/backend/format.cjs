// `Printf`'s verbs, for the WebAssembly host.
"use strict";

/** @type {number[]} the code points at which being printable starts and stops, in turn */
const PRINTABLE_BOUNDS = require("./printable.json");

const [MINUS, PLUS, ZERO] = [1, 2, 4];
const BASES = { b: 2, o: 8, x: 16, X: 16 };

/** @param {number} value @returns {number} */
function codePoint(value) {
  const valid = value >= 0 && value <= 0x10ffff && (value < 0xd800 || value > 0xdfff);
  return valid ? value : 0xfffd;
}

/** @param {number} code @returns {boolean} */
function isPrintable(code) {
  return PRINTABLE_BOUNDS.filter((bound) => bound <= code).length % 2 === 1;
}
exports.isPrintable = isPrintable;

/** @param {number} code @param {boolean} asciiOnly @returns {string} */
function escape(code, asciiOnly) {
  const character = String.fromCodePoint(code);
  if (character === "'" || character === "\\") return `\\${character}`;
  if (isPrintable(code) && (code < 0x80 || !asciiOnly)) return character;
  if (code >= 7 && code <= 13) return `\\${"abtnvfr"[code - 7]}`;
  const [letter, digits] = code < 0x80 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${letter}${code.toString(16).padStart(digits, "0")}`;
}

/** @param {number} value @param {string} verb @param {number} flags @param {number} width @returns {string} */
function number(value, verb, flags, width) {
  const sign = value < 0 ? "-" : flags & PLUS ? "+" : "";
  const digits = Math.abs(value).toString(BASES[verb] ?? 10);
  // Zeros go between a number's sign and its digits.
  const length = (flags & (ZERO | MINUS)) === ZERO ? width - sign.length : 0;
  return sign + (verb === "X" ? digits.toUpperCase() : digits).padStart(length, "0");
}

/** @param {number} value @param {number} verbCode @param {number} flags @param {number} width @returns {string} */
exports.format = function (value, verbCode, flags, width) {
  const verb = String.fromCharCode(verbCode);
  let text;
  if (verb === "t") text = value ? "true" : "false";
  else if (verb === "c") text = String.fromCodePoint(codePoint(value));
  else if (verb === "q") text = `'${escape(codePoint(value), (flags & PLUS) !== 0)}'`;
  else text = number(value, verb, flags, width);

  const missing = Math.max(0, width - [...text].length);
  if (flags & MINUS) return text + " ".repeat(missing);
  return (flags & ZERO ? "0" : " ").repeat(missing) + text;
};
