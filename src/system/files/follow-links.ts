const MAX_LINKS = 40;

/** Resolves an absolute path one name at a time. `targetOf` gives what a link holds, and nothing for any other entry. */
export function followLinks(path: string, targetOf: (folder: string, name: string) => string | undefined): string {
  const names = path.split("/");
  let resolved = "";
  let links = 0;
  for (let name = names.shift(); name !== undefined; name = names.shift()) {
    if (name === "..") resolved = resolved.slice(0, Math.max(0, resolved.lastIndexOf("/")));
    else if (name && name !== ".") {
      const target = targetOf(resolved, name);
      if (target === undefined) resolved += `/${name}`;
      else if (++links > MAX_LINKS) return path;
      else names.unshift(...target.split("/"));
      if (target?.[0] === "/") resolved = "";
    }
  }
  return resolved || "/";
}
