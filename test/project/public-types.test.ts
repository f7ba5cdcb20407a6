// Follows every name in the built declarations, starting from what each entry point exports.
import { SyntaxKind } from "typescript/ast";
import { API, ModuleKind, SymbolFlags } from "typescript/sync";
import { afterAll, expect, test } from "vitest";
import { projectFile, readProjectFile } from "../support/scratch.js";

const { exports } = JSON.parse(readProjectFile("package.json"));
const ENTRIES = Object.fromEntries(
  Object.entries(exports)
    .filter(([, file]) => file.endsWith(".js"))
    .map(([name, file]) => [name.replace(".", "hdlx"), projectFile(file.replace(/js$/, "d.ts"))]),
);
const NAMED_TYPE =
  SymbolFlags.Interface | SymbolFlags.TypeAlias | SymbolFlags.Class | SymbolFlags.Enum;

const api = new API();
afterAll(() => api.close());
const program = api.createProgram(Object.values(ENTRIES), { module: ModuleKind.NodeNext });
const { checker } = program.getProject();

const original = (symbol) =>
  symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

const exportsOf = (entry) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRIES[entry])))
    .map(original);

const ownDeclarations = (symbol) =>
  symbol.declarations
    .map((handle) => handle.resolve())
    .filter((node) => node.getSourceFile().fileName.startsWith(projectFile("dist")));

function namesIn(node) {
  // `keyof typeof TABLE` shows the table's keys, and nothing of its values.
  const isKeyOf = node.operator === SyntaxKind.KeyOfKeyword;
  if (isKeyOf && node.type.kind === SyntaxKind.TypeQuery) return [];
  const names = node.kind === SyntaxKind.Identifier ? [node] : [];
  node.forEachChild((child) => void names.push(...namesIn(child)));
  return names;
}

/** The package's own types that these symbols lead to, however deep. */
function typesBehind(symbols) {
  const reached = new Set(symbols);
  for (const symbol of reached) {
    const named = checker.getSymbolAtLocation(ownDeclarations(symbol).flatMap(namesIn));
    for (const found of named.filter(Boolean).map(original)) {
      if (found.flags & (NAMED_TYPE | SymbolFlags.Variable | SymbolFlags.Function))
        reached.add(found);
    }
  }
  return [...reached].filter((type) => type.flags & NAMED_TYPE && ownDeclarations(type).length > 0);
}

test("the search finds a type that is only nested in another", () => {
  const getPart = exportsOf("hdlx").filter(({ name }) => name === "getPart");
  expect(typesBehind(getPart).map(({ name }) => name)).toContain("Timing");
});

test.each(Object.keys(ENTRIES))("every type in a signature of %s can be imported", (entry) => {
  const importable = new Set([...exportsOf(entry), ...exportsOf("hdlx")]);
  const missing = typesBehind(exportsOf(entry)).filter((type) => !importable.has(type));
  const fileOf = (type) => ownDeclarations(type)[0].getSourceFile().fileName.split("/dist/").pop();
  expect(missing.map((type) => `${type.name} in ${fileOf(type)}`)).toEqual([]);
});
