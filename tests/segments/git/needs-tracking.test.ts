// Counting commits can be slow, so it is done only for a format that shows something of the remotes.
import { expect, test } from "bun:test";
import { needsTracking } from "../../../segments/git/repository-state.ts";
import { gitStatus } from "../../../segments/git/status.ts";

test("the variables that need the remotes are known, in either spelling", () => {
  const expected = `ahead_behind ahead_count behind_count upstream_remote upstream_branch push_ahead push_behind
    push_ahead_count push_behind_count push_remote local_only upstream_gone summary flags`.split(/\s+/);
  const names = Object.keys(gitStatus.variables);
  expect(names.filter((name) => needsTracking(`$${name}`))).toEqual(expected);
  expect(names.filter((name) => needsTracking(`([\${${name}}](red))`))).toEqual(expected);
});

test.each([
  ["[x]($upstream_style)", true],
  ["[x](bold ${push_style})", true],
  ["summary: $modified, full speed ahead", false],
  ["\\$flags", false],
])("%s needs them: %p", (format, isNeeded) => expect(needsTracking(format)).toBe(isNeeded));
