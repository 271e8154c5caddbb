// Work, such as a fetch, that no segment waits for but that may change what the prompt shows.

let underWay = 0;
let listener: ((hasChanged: boolean) => void) | undefined;

/** `outcome` says whether the prompt may have changed. A failure counts as a change. */
export function awaitChange(outcome: Promise<boolean>): void {
  underWay++;
  const finish = (hasChanged: boolean): void => {
    underWay--;
    listener?.(hasChanged);
  };
  outcome.then(finish, () => finish(true));
}

export function isChangeAwaited(): boolean {
  return underWay > 0;
}

/** Sets the listener for awaited changes. A process has one session, so there is only one. */
export function onAwaitedChange(callback: (hasChanged: boolean) => void): void {
  listener = callback;
}
