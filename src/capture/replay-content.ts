import { misuse } from "../common/arguments.js";
import { checkNotPath } from "../common/content.js";
import { fileError, type HdlxError, messageOf } from "../common/errors.js";
import type { Report } from "../diagnosis/report-builder.js";
import { checkReplayOptions, type ReplayOptions } from "./replay.js";
import { replayStream } from "./replay-stream.js";
import { type CaptureBytes, streamOf } from "./source.js";

function readError(name: string, error: unknown): HdlxError {
  return fileError(
    name,
    undefined,
    `cannot be read to its end (${messageOf(error)}). Open it again`,
  );
}

/** Replays a VCD, CSV or sigrok session from its text, or from its bytes, plain or gzipped. */
export async function replay(
  content: string | CaptureBytes,
  options: ReplayOptions = {},
): Promise<Report> {
  checkReplayOptions(options);
  checkNotPath("the capture", content);
  const stream = streamOf(
    typeof content === "string" ? new TextEncoder().encode(content) : content,
  );
  if (!stream) throw misuse("the capture", "text, bytes, a Blob or a stream of bytes", content);
  return replayStream(stream, options, {
    inflater: () => new DecompressionStream("gzip"),
    readError,
    pause: () => new Promise((resolve) => setTimeout(resolve)),
  });
}
