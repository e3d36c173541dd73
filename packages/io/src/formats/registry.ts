import { InputError } from '../errors.js';
import type { Content } from '../input/bytes.js';
import { openingText } from '../input/text.js';
import type { Reader } from './reader.js';

interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Tells the format by how a file starts, for standard input and unfamiliar extensions. */
  readonly recognizes: (content: Content) => boolean;
  /** A format's code and its parser are loaded only when a file needs them. */
  readonly load: () => Promise<Reader>;
}

const FORMATS: readonly Format[] = [
  {
    name: 'GeoJSON and JSON Lines',
    extensions: ['geojson', 'json', 'jsonl', 'ndjson', 'geojsonl', 'geojsons'],
    // eslint-disable-next-line no-control-regex -- GeoJSON text sequences put a record separator before each value.
    recognizes: (content) => /^[\s\x1e]*([[{]|\/[/*]|$)/.test(openingText(content)),
    load: async () => (await import('./json.js')).readJson,
  },
];

/** A path's last part, split at its extension. A closing ".gz" is in neither half. */
export function splitName(path: string): { stem: string; extension: string } {
  const file = path.replace(/^.*[/\\]/s, '').replace(/\.gz$/i, '');
  const dot = file.lastIndexOf('.');
  return dot > 0
    ? { stem: file.slice(0, dot), extension: file.slice(dot + 1).toLowerCase() }
    : { stem: file, extension: '' };
}

function formatNamed(path: string): Format | undefined {
  const { extension } = splitName(path);
  return FORMATS.find(({ extensions }) => extensions.includes(extension));
}

/** Whether a file's name marks it as a format that can be read. */
export function hasKnownExtension(path: string): boolean {
  return formatNamed(path) !== undefined;
}

/** The reader for a file, by its extension or else by its first bytes. */
export async function readerFor(content: Content): Promise<Reader> {
  const format = formatNamed(content.name) ?? FORMATS.find(({ recognizes }) => recognizes(content));
  if (format) return format.load();
  const known = FORMATS.map(({ name }) => name).join(', ');
  throw new InputError('UNKNOWN_FORMAT', content.name, `the format is not known. The formats read are ${known}.`);
}
