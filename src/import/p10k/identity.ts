// The elements that name the user and the machine, by a template such as `%n@%m`.
import { decodeBackslashes } from "../zsh/backslashes.ts";
import { type Appearance, cellsOrLoss } from "./appearance.ts";
import { cellsOf, type Escapes, plainText, UNPAINTED } from "./cells.ts";
import type { Placed } from "./draft.ts";

function isShown({ icon, content }: Appearance): boolean {
  return icon.length + content.length > 0;
}

function fromTemplate(placed: Placed, state: string, icon: string | undefined, fallback: string): Appearance {
  const { settings, element, segment } = placed;
  const name = settings.nameFor([element, state], "TEMPLATE");
  const names: Readonly<Record<string, string>> =
    segment === "hostname" ? { m: "$hostname", M: "$hostname" } : { n: "$user", m: "$host", M: "$host" };
  const escapes: Escapes = (letter) => (Object.hasOwn(names, letter) ? { markup: names[letter] as string } : undefined);
  const template = decodeBackslashes(settings.text(name) ?? fallback);
  const isReadable = cellsOrLoss(settings, name, () => cellsOf([template, " "], UNPAINTED, escapes)).length > 0;
  return placed.appearance(state, { colors: "dark 3", icon, content: [isReadable ? template : fallback], escapes });
}

/** Translates the `context` and `user` elements. */
export function carryUser(placed: Placed): void {
  const isContext = placed.element === "CONTEXT";
  const inState = (state: string, icon: string): Appearance =>
    fromTemplate(placed, state, isContext ? undefined : icon, isContext ? "%n@%m" : "%n");
  const [local, remote, root] = [
    inState("DEFAULT", "USER"),
    inState(isContext ? "REMOTE" : "DEFAULT", "USER"),
    inState("ROOT", "ROOT"),
  ];
  const main = [local, remote].find(isShown) ?? root;
  placed.draw(main);
  placed.set({
    show_always: isShown(local),
    style_user: placed.styleOf(main),
    style_root: placed.styleOf(root),
    style_when:
      isShown(remote) && placed.styleOf(remote) !== placed.styleOf(main) ? { ssh: placed.styleOf(remote) } : undefined,
  });
  for (const [state, other] of [
    ["ROOT", root],
    ["REMOTE", remote],
  ] as const) {
    if (plainText(other.content) !== plainText(main.content)) {
      placed.settings.lose(
        `${placed.element}_${state}_${isShown(other) ? "TEMPLATE" : "CONTENT_EXPANSION"}`,
        "the text is the same for every user and connection",
      );
    }
  }
}

export function carryHost(placed: Placed): void {
  const [local, remote] = [fromTemplate(placed, "LOCAL", "HOST", "%m"), fromTemplate(placed, "REMOTE", "SSH", "%m")];
  placed.draw(isShown(local) ? local : remote);
  placed.set({
    ssh_only: !isShown(local),
    style_when: placed.styleOf(remote) === placed.styleOf(local) ? undefined : { ssh: placed.styleOf(remote) },
  });
}
