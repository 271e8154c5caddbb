/** The section of the status line that each segment takes after. */
const SECTIONS = { directory: "a", git_branch: "b", git_status: "c", cmd_duration: "y", time: "z", status: "error" };

/** A config that sets the palette, and styles each segment whose section has colours. */
export function paletteToml(name: string, colors: Record<string, string>): string {
  const rows = Object.entries(colors).map(([key, color]) => `${key} = "${color}"\n`);
  const styles = Object.entries(SECTIONS).map(([segment, section]) => {
    const sides = ["fg", "bg"].filter((side) => colors[`${section}_${side}`]);
    const style = sides.map((side) => `${side}:${section}_${side}`).join(" ");
    return style && `\n[${segment}]\nstyle = "${style}"\n`;
  });
  return `palette = "${name}"\n\n[palettes.${name}]\n${rows.join("")}${styles.join("")}`;
}
