import { isNo, isNotNo } from "../dialects/dialect.js";
import type { Marks } from "../syntax/fields.js";

const isNever = (value: string) => isNo(value) || /^["']?never["']?$/i.test(value.trim());

/** Whether Quartz, Digital Garden or Hugo would make the page, and list it nowhere. */
export function isUnlisted(marks: Marks): boolean {
  const valuesOf = (...keys: string[]) => keys.flatMap(marks.values).map(({ value }) => value);
  return valuesOf("unlisted", "dg-hide").some(isNotNo) || valuesOf("build.list", "_build.list").some(isNever);
}
