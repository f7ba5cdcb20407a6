// The files that a script sees. Each is read from the disk when it is first asked for, since a
// script may lie in a huge folder. What the script writes stays in memory.
import fs from "node:fs";
import path from "node:path";
import { decodeFile } from "../../common/decode.js";
import { HdlxError } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { adaptSource } from "../../firmware/micropython/adapt-source.js";
import { readLimited } from "../files.js";

interface MemoryNode {
  node_ops: {
    lookup(parent: MemoryNode, name: string): MemoryNode;
    readdir(node: MemoryNode): string[];
  };
  contents: Uint8Array;
  usedBytes: number;
}

/** The part of Emscripten's file system that is used here. */
export interface MemoryFileSystem {
  readonly root: MemoryNode;
  mkdir(path: string): MemoryNode;
  readonly filesystems: {
    MEMFS: { createNode(parent: MemoryNode, name: string, mode: number, device: 0): MemoryNode };
  };
}

const { S_IFDIR, S_IFREG } = fs.constants;

export function readSource(file: string): string {
  return decodeFile(file, readLimited(file, LIMITS.firmwareBytes), LIMITS.firmwareBytes);
}

function readForScript(file: string): Uint8Array {
  return file.endsWith(".py")
    ? new TextEncoder().encode(adaptSource(readSource(file)))
    : readLimited(file, LIMITS.fontBytes);
}

export class ScriptFiles {
  /** The folder on the disk for each one that is mounted in the root. */
  private readonly mounts = new Map<string, string>();

  /** `home` is the script's folder, which is the root, as on a board. */
  constructor(
    private readonly memory: MemoryFileSystem,
    private readonly home: string,
    private readonly onUnreadable: (error: HdlxError) => never,
  ) {
    this.mirror(memory.root, home, readForScript);
  }

  /** Gives the path that the script knows the folder by. */
  mount(name: string, folder: string, read = readForScript): string {
    this.mounts.set(name, folder);
    this.mirror(this.memory.mkdir(`/${name}`), folder, read);
    return `/${name}`;
  }

  onDisk(scriptPath: string): string {
    const [first, ...rest] = scriptPath.split("/").filter(Boolean);
    return path.join(this.mounts.get(first) ?? path.join(this.home, first), ...rest);
  }

  private mirror(node: MemoryNode, folder: string, read: typeof readForScript): void {
    const inMemory = node.node_ops;
    // A file that the script removes must not come back.
    const copied = new Set<string>();
    node.node_ops = {
      ...inMemory,
      lookup: (parent, name) => {
        const file = path.join(folder, name);
        if (copied.has(name) || !fs.existsSync(file)) return inMemory.lookup(parent, name);
        copied.add(name);
        return this.copy(parent, file, read);
      },
      readdir: (self) => {
        const uncopied = fs.readdirSync(folder).filter((name) => !copied.has(name));
        return [...new Set([...inMemory.readdir(self), ...uncopied.sort()])];
      },
    };
  }

  private copy(parent: MemoryNode, file: string, read: typeof readForScript): MemoryNode {
    const isFolder = fs.statSync(file).isDirectory();
    const mode = (isFolder ? S_IFDIR : S_IFREG) | 0o777;
    const node = this.memory.filesystems.MEMFS.createNode(parent, path.basename(file), mode, 0);
    if (isFolder) {
      this.mirror(node, file, read);
      return node;
    }
    try {
      node.contents = new Uint8Array(read(file));
    } catch (error) {
      if (error instanceof HdlxError) this.onUnreadable(error);
      throw error;
    }
    node.usedBytes = node.contents.length;
    return node;
  }
}
