// Fresh memory costs several times as much to fill as memory that has been used, so large buffers go round.

const SPARES = 2;
/** An index grows a little at a time. */
const HEADROOM = 1.05;
let spares: Buffer[] = [];

/** A buffer of at least this size, with any content. */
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
