import { change, type Topic, turnOn, whole } from "../topic.ts";

export const FOLDER: Topic = {
  file: "folder",
  title: "The current folder",
  introduction: "These segments show where you are, and what is there.",
  examples: {
    directory: change(
      "This gives a long path that you often work in a short name.",
      'bookmarks = { "~/work/clients" = "clients" }',
      "clients/shop/src",
    ),
    dir_stack: turnOn(
      "This lists the folders that `popd` would return to.",
      'text = "$folders"\nseparator = ", "',
      "dirs ~/notes, /etc",
    ),
    files: turnOn("This counts the entries, and leaves the hidden ones out.", 'text = "$visible"', "files 2"),
    listing: whole(
      "This lists the folder, hidden names included, when you press Enter on an empty line.",
      '[magic_enter]\ndisabled = false\nformat = "$listing"\n\n[listing]\nshow_hidden = true',
      ".env       README.md  src",
    ),
    disk_usage: turnOn("This shows the space that is left.", 'text = "$free free"', "disk 120GiB free"),
    quota: turnOn(
      "This warns you from 80 percent of a quota, and gives the amounts.",
      'threshold = 80\ntext = "$used of $limit"',
      "quota 9MiB of 10MiB",
    ),
  },
};
