const WHEN = "2020-01-01T00:00:00Z";

/** With these variables, every commit has the same id at each run. */
export const FIXED_COMMITS = {
  GIT_AUTHOR_DATE: WHEN,
  GIT_COMMITTER_DATE: WHEN,
  JJ_TIMESTAMP: WHEN,
  JJ_USER: "test",
  JJ_EMAIL: "test@example.com",
  HGUSER: "test",
};
