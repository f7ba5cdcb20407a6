export const MEGABYTE = 1024 * 1024;

/** Sizes past which input is refused at once, before it can exhaust memory. */
export const LIMITS = {
  modules: 1024,
  picturePixels: 64e6,
  animationFrames: 10_000,
  /** The WebP encoder needs every frame in memory at once. */
  animationPixels: 500e6,
  fontBytes: 32 * MEGABYTE,
  boardBytes: MEGABYTE,
  firmwareBytes: MEGABYTE,
  textBytes: MEGABYTE,
  captureTokenBytes: MEGABYTE,
  captureSignals: 250_000,
  /** A sigrok session is a zip file, which can unpack to any size. */
  sessionSampleBytes: 16 * 1024 * MEGABYTE,
  sessionMetadataBytes: MEGABYTE,
  sessionEntries: 50_000,
  /** A zip file is read from its end, so one that comes as a stream is held whole. */
  pipedSessionBytes: 256 * MEGABYTE,
} as const;
