import type { Dialect, Hiding, Marks } from "./dialect.js";
import { hiddenByHugo } from "./hugo.js";

/** Keywords are often set in Emacs, where we cannot see them. */
const COMMON_STATES = /^(?:TODO|DRAFT|NEXT|WIP|IDEA|STARTED|DOING|IN-?PROGRESS|WAIT|WAITING|HOLD|SOMEDAY|REVIEW)$/;

/** A post is a heading with a file name, and is a draft until it is done. */
function unfinishedPost({ values, state }: Marks): Hiding | undefined {
  if (!state || !values("export_file_name").length) return undefined;
  const isOpen = state.isOpen || COMMON_STATES.test(state.word);
  return isOpen ? { as: "draft", why: `the post is marked ${state.word}`, line: state.line } : undefined;
}

/** The front matter that ox-hugo would write for Hugo. */
function frontMatter({ values }: Marks): Marks {
  const setting = (name: string) => [`hugo_${name}`, `export_hugo_${name}`, `export_hugo_${name}+`].flatMap(values);
  const custom = (key: string) =>
    setting("custom_front_matter").flatMap((field) => {
      const [outer, inner] = key.split(".");
      const pattern = inner ? `:${outer}\\s[^:]*\\(${inner}\\s+\\.\\s+"?(\\w+)` : `:${outer}\\s+(\\S+)`;
      const value = new RegExp(pattern, "i").exec(field.value)?.[1];
      return value ? { ...field, value } : [];
    });
  return { values: (key) => [...setting(key), ...custom(key)] };
}

export const oxHugo: Dialect = {
  name: "ox-hugo",
  setting: "ox-hugo",
  signs: { header: /^(?:#\+|[ \t]*:export_)hugo_(?:base_dir|section|bundle):/im },
  hides: (marks) => [unfinishedPost(marks), ...hiddenByHugo(frontMatter(marks))],
  tagKeys: ["hugo_tags", "export_hugo_tags", "export_hugo_tags+"],
};
