/** 1 January 2020, as a zip stores it. A `Date` would bring the time zone in. */
const FIXED_DATE = (((2020 - 1980) << 9) | (1 << 5) | 1) << 16;

/** The files inside one folder, as the IDE wants them. Uncompressed, so the bytes never vary. */
export async function zipFolder(
  folder: string,
  files: Readonly<Record<string, string>>,
): Promise<Uint8Array> {
  const { ZipWriter } = await import("@zip.js/zip.js/lib/zip-core-writer.js");
  const { readable, writable } = new TransformStream();
  const whole = new Response(readable).arrayBuffer();
  const zip = new ZipWriter(writable, {
    level: 0,
    rawLastModDate: FIXED_DATE,
    extendedTimestamp: false,
    // Java, and so the older IDE, refuses a descriptor after an uncompressed file.
    dataDescriptor: false,
    zip64: false,
    useWebWorkers: false,
  });
  await zip.add(`${folder}/`, undefined, { directory: true });
  for (const [path, text] of Object.entries(files)) {
    const content = new Blob([text]);
    const reader = { readable: content.stream(), size: content.size };
    await zip.add(`${folder}/${path}`, reader);
  }
  await zip.close();
  return new Uint8Array(await whole);
}
