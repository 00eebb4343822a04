export interface Download {
  text: Promise<string>;
  /** How much has arrived so far. */
  bytes: number;
}

const downloads = new Map<string, Download>();

/** Fetches one of the compiler's files, once. After a failure, the next call tries again. */
export function download(name: string): Download {
  const known = downloads.get(name);
  if (known) return known;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      started.bytes += chunk.length;
      controller.enqueue(chunk);
    },
  });
  const text = fetch(new URL(name, import.meta.url)).then((response) => {
    if (!response.ok) throw new Error(`${name}: status ${response.status}`);
    return new Response(response.body?.pipeThrough(counter)).text();
  });
  const started: Download = { text, bytes: 0 };
  downloads.set(name, started);
  text.catch(() => downloads.delete(name));
  return started;
}
