import { existsSync } from "node:fs";
import Module from "node:module";
import { join, sep } from "node:path";
import { projectRoot } from "../project.js";
import { projectRequire, requirePeer } from "../require.js";

const packageName = "swipt-workbook";

/**
 * Lets cells in any folder import "swipt-workbook" and the packages installed beside it, with their types.
 * A package in the notebook's own node_modules still comes first.
 */
export function lendProjectModules(folder: string): void {
  lendToCompiler(folder);
  lendToRequire();
}

/** The compiler is shown the packages as if they were in `folder`/node_modules, where it can name their types. */
function lendToCompiler(folder: string): void {
  type FileSystem = Record<string, (path: string, ...rest: unknown[]) => unknown>;
  const { sys } = requirePeer<{ sys: FileSystem }>("@tslab/typescript-for-tslab");
  const withSlashes = (path: string): string => path.replaceAll(sep, "/");
  const local = `${withSlashes(join(folder, "node_modules"))}/`;
  const follow = (path: string): string => {
    if (!path.startsWith(local)) return path;
    const [name, ...rest] = path.slice(local.length).split("/");
    // Every package under @types is loaded unasked, and tslab brings the one that suits its compiler.
    if (name === "@types" || existsSync(local + name)) return path;
    // tslab's compiler ignores "exports", but dist/ has the same shape as the entry points.
    const target = name === packageName ? join(projectRoot, "dist") : join(projectRoot, "node_modules", name);
    return withSlashes(join(target, ...rest));
  };
  for (const method of ["fileExists", "directoryExists", "readFile"]) {
    const original = sys[method];
    sys[method] = (path, ...rest) => original(follow(path), ...rest);
  }
}

function lendToRequire(): void {
  const loader = Module as unknown as { _resolveFilename(id: string, ...rest: unknown[]): string };
  const resolve = loader._resolveFilename;
  let retrying = false;
  loader._resolveFilename = (id, ...rest) => {
    try {
      return resolve.call(Module, id, ...rest);
    } catch (error) {
      if (retrying || id.startsWith(".")) throw error;
      retrying = true;
      try {
        return projectRequire.resolve(id);
      } catch {
        throw error;
      } finally {
        retrying = false;
      }
    }
  };
}
