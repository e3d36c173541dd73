/** In characters: about what a pipe holds. */
const CHUNK_LENGTH = 1 << 16;

/** Many short texts as fewer, longer ones. Each is read only when a chunk needs it. */
export function* inChunks(texts: Iterable<string>): Generator<string> {
  let chunk = '';
  for (const text of texts) {
    chunk += text;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk) yield chunk;
}
