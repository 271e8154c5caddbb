import { type Topic, whole } from "../topic.ts";

export const YOUR_OWN: Topic = {
  file: "your-own",
  title: "Segments of your own",
  introduction:
    "You can make any number of these segments, each with a name that you choose. " +
    "[Your own segments](../custom-segments.md) has more examples.",
  examples: {
    custom: whole(
      "In a folder that has a TODO.md, this counts its open items.",
      `[custom.open_items]\ndetect_files = ["TODO.md"]\ncommand = "grep -c '^- ' TODO.md"\nsymbol = "to do "`,
      "to do 2",
    ),
    env_var: whole(
      "This shows `RAILS_ENV` while it is set.",
      '[env_var.RAILS_ENV]\nsymbol = "rails "',
      "rails staging",
    ),
    zsh: whole(
      "After `ticket=SHOP-42` in zsh, this shows that variable, though it is not exported.",
      '[zsh.ticket]\nvariable = "ticket"',
      "SHOP-42",
    ),
  },
};
