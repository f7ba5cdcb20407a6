// How a run shares the page's one thread.

/** A timer would wait 4 ms or more, which a run that is behind cannot spare. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  }).finally(() => port1.close());
}

/** Lets the page draw and take input, for at least this long. */
export function giveWay(waitMs = 0): Promise<unknown> {
  return waitMs > 1 ? new Promise((resolve) => setTimeout(resolve, waitMs)) : nextTask();
}

/** For a page that is hidden. */
export function untilShown(): Promise<unknown> {
  return new Promise((resolve) =>
    document.addEventListener("visibilitychange", resolve, { once: true }),
  );
}
