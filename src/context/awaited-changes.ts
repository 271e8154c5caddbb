// Work in another process, such as a fetch, that no segment waits for but that may change what the prompt shows.

let underWay = 0;
let listener: (() => void) | undefined;

export function awaitChange(ended: Promise<unknown>): void {
  underWay++;
  const finish = (): void => {
    underWay--;
    listener?.();
  };
  ended.then(finish, finish);
}

export function isChangeAwaited(): boolean {
  return underWay > 0;
}

/** Sets the listener for awaited changes. A process has one session, so there is only one. */
export function onAwaitedChange(callback: () => void): void {
  listener = callback;
}
