// A pool of buffers for indexes. Filling new memory takes several times as long as filling memory that was used before.

const SPARES = 2;
/** How much larger than asked for a new buffer is, so that it still fits when the index has grown a little. */
const HEADROOM = 1.05;
let spares: Buffer[] = [];

/** Returns a buffer of at least this size, whose content is undefined. */
export function borrowBuffer(size: number): Buffer {
  spares.sort((one, other) => one.length - other.length);
  const at = spares.findIndex((spare) => spare.length >= size && spare.length <= 2 * size * HEADROOM);
  return (at < 0 ? undefined : spares.splice(at, 1)[0]) ?? Buffer.allocUnsafeSlow(Math.ceil(size * HEADROOM));
}

export function returnBuffer(buffer: Buffer): void {
  spares = [buffer, ...spares].slice(0, SPARES);
}

export function dropSpareBuffers(): void {
  spares = [];
}
