import { type Schema, Validator } from "@cfworker/json-schema";
import {
  createScanner,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { checkContent, checkText } from "../common/arguments.js";
import { decodeFile } from "../common/decode.js";
import { type Fault, HdlxError, messageOf } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { lineAt, shorten } from "../common/text.js";
import type { PartLike } from "../parts/catalogue.js";
import { getPart } from "../parts/catalogue.js";
import { checkBoard } from "./board-check.js";
import type { Member } from "./board-keys.js";
import { isAnotherKind, membersOf, spellingOf, unknownKeyFaults } from "./board-keys.js";
import { BOARD_SCHEMA } from "./board-schema.js";
import { BoardError, type BoardSpec, describeKey, type KeyPath } from "./board-spec.js";

/** The parser recurses, and no board is nested anywhere near this deep. */
const MOST_DEPTH = 32;
const MOST_FAULTS = 50;

/** These say what the keys beside them mean. */
const DECIDING_KEYS = ["version", "type"];

/** What a value must itself be, leaving out what is inside it. */
function ownRules({
  properties: _,
  additionalProperties: __,
  items: ___,
  ...rules
}: Schema): Schema {
  return rules;
}

/** Walks the parsed file beside the schema, so that each fault has its key and its line. */
class BoardFileReader {
  readonly faults: Fault[] = [];
  private readonly offsets = new Map<string, number>();

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {}

  report(offset: number, cause: string): void {
    const { number, text } = lineAt(this.text, offset);
    this.faults.push({ file: this.file, line: number, cause, source: text });
    if (this.faults.length >= MOST_FAULTS) throw new HdlxError(this.faults);
  }

  reportKey(path: KeyPath, cause: string): void {
    // A pin that is not in the file came from a bus, or from a list that the modules share.
    const [parent, key] = [path.slice(0, -1), String(path.at(-1))];
    const places = [path, [...parent, key[0]], ["wires", key], ["wires", key[0]], parent];
    const offsets = places.map((place) => this.offsets.get(describeKey(place)));
    this.report(offsets.find((offset) => offset !== undefined) ?? 0, cause);
  }

  parse(): Node {
    const scanner = createScanner(this.text, true);
    for (let depth = 0; scanner.getPosition() < this.text.length; ) {
      scanner.scan();
      const token = this.text[scanner.getTokenOffset()];
      if (token === "{" || token === "[") depth++;
      else if ((token === "}" || token === "]") && depth > 0) depth--;
      if (depth > MOST_DEPTH) {
        this.report(scanner.getTokenOffset(), "nested too deep to be a board file");
        throw new HdlxError(this.faults);
      }
    }
    const errors: ParseError[] = [];
    const root = parseTree(this.text, errors, { allowTrailingComma: true });
    if (root && errors.length === 0) return root;
    const words = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
    this.report(errors[0].offset, `not JSON: ${words.toLowerCase()}. Check quotes and commas`);
    throw new HdlxError(this.faults);
  }

  read(node: Node, schema: Schema, path: KeyPath): unknown {
    this.offsets.set(describeKey(path), node.offset);
    const faultsBefore = this.faults.length;
    // What is inside a value of the wrong kind is not read: it could only add false faults.
    const isOpened = node.type === schema.type;
    let value: unknown = node.value ?? null;
    if (isOpened && node.type === "object") value = this.readObject(node, schema, path);
    else if (isOpened && node.type === "array") {
      const items = schema.items as Schema;
      value = node.children?.map((child, index) => this.read(child, items, [...path, index]));
    } else if (typeof value === "string") {
      const text = value.trim();
      value = spellingOf(text, schema.enum ?? []) ?? text;
    }
    const isExplained = this.faults.length > faultsBefore;
    if (!isExplained && !new Validator(ownRules(schema), "7").validate(value).valid) {
      this.reportKind(node, schema, path);
    }
    return value;
  }

  private reportKind(node: Node, schema: Schema, path: KeyPath): void {
    this.report(node.offset, `${describeKey(path) || "a board"} must be ${schema.description}`);
  }

  private readObject(node: Node, schema: Schema, path: KeyPath): object {
    const members = membersOf(node, schema);
    if (!this.isReadable(node, members, schema, path)) return {};
    const unknown = unknownKeyFaults(members, schema, path);
    const entries = new Map<string, unknown>();
    for (const member of members) {
      const { key, offset, value, rules } = member;
      const keyPath = [...path, shorten(key)];
      const cause = entries.has(key)
        ? `${describeKey(keyPath)} is given twice`
        : unknown.get(member);
      if (cause) this.report(offset, cause);
      else if (rules) entries.set(key, this.read(value, rules, keyPath));
    }
    return Object.fromEntries(entries);
  }

  /** Reports the one fault, if any, that leaves the rest of an object without a meaning. */
  private isReadable(node: Node, members: Member[], schema: Schema, path: KeyPath): boolean {
    const faultsBefore = this.faults.length;
    const deciding = members.find(
      ({ key }) => DECIDING_KEYS.includes(key) && schema.properties?.[key],
    );
    if (isAnotherKind(members, schema)) this.reportKind(node, schema, path);
    else if (deciding?.rules) this.read(deciding.value, deciding.rules, [...path, deciding.key]);
    return this.faults.length === faultsBefore;
  }
}

export interface BoardFile {
  readonly spec: BoardSpec;
  /** The same fault, with the file and the line. */
  locate(error: BoardError): HdlxError;
}

/** `part` takes the place of the board's own. */
export function readBoardFile(
  file: string,
  content: string | Uint8Array,
  part?: PartLike,
): BoardFile {
  const fitted = part === undefined ? undefined : getPart(part);
  const reader = new BoardFileReader(file, decodeFile(file, content, LIMITS.boardBytes));
  const spec = reader.read(reader.parse(), BOARD_SCHEMA as Schema, []) as BoardSpec;
  if (reader.faults.length > 0) throw new HdlxError(reader.faults);
  const locate = ({ path, message }: BoardError): HdlxError => {
    reader.reportKey(path, message);
    return new HdlxError(reader.faults);
  };
  try {
    getPart(spec.part);
    checkBoard(spec, fitted);
  } catch (error) {
    throw locate(error instanceof BoardError ? error : new BoardError(["part"], messageOf(error)));
  }
  return { spec, locate };
}

/** Reads a board file. Comments, trailing commas and keys in any case are fine. */
export function parseBoard(content: string | Uint8Array, file = "board.json"): BoardSpec {
  checkContent("the content", content);
  checkText("the file's name", file);
  return readBoardFile(file, content).spec;
}
