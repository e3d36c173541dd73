import { realpathSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';

/**
 * Names files in the record. A key is the way to a file from a home folder, with links to folders resolved. So it does
 * not depend on the working directory or on spelling, and it stays when the home and the files move together.
 */
export class FileKeys {
  private readonly home: string;
  private readonly folders = new Map<string, string>();
  private readonly prefixes = new Map<string, string>();

  constructor(home: string) {
    this.home = realPath(home);
  }

  /** The keys for an index file, which is at home where it really lies. */
  static beside(index: string): FileKeys {
    return new FileKeys(dirname(realPath(index)));
  }

  /** A folder's path from the root, through no link. */
  realFolder(folder: string): string {
    const real = this.folders.get(folder) ?? realPath(folder);
    this.folders.set(folder, real);
    return real;
  }

  keyOf(file: string): string {
    const folder = dirname(file);
    let prefix = this.prefixes.get(folder);
    if (prefix === undefined) {
      const way = relative(this.home, this.realFolder(folder)).replaceAll(sep, '/');
      this.prefixes.set(folder, (prefix = way && `${way}/`));
    }
    return prefix + basename(file);
  }

  pathOf(key: string): string {
    return resolve(this.home, key);
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** The folders that hold a path, from its own outwards. */
export function* foldersAround(path: string): Generator<string> {
  for (let inner = path; dirname(inner) !== inner; inner = dirname(inner)) yield dirname(inner);
}
